/* Which functions may fail to return, and which never do. */
#ifndef UW_MEMORY_STOPS_H
#define UW_MEMORY_STOPS_H

#include "memory/calls.h"

/* How often a function ends the program, jumps out or loops for ever. A loop
 * counts only if no path returns. */
enum uw_stopping { UW_NEVER, UW_SOMETIMES, UW_ALWAYS };

/* A uw_stopping for each entity. */
const uint8_t *uw_find_stops(uw_arena *arena, const uw_calls *calls);

#endif
