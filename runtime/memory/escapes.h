/* Finds what code out of sight can get hold of. */
#ifndef UW_MEMORY_ESCAPES_H
#define UW_MEMORY_ESCAPES_H

#include "memory/bindings.h"

/* Lets that code write what it can reach, and returns for each pointer that
 * exists now whether its value may reach that code. */
const bool *uw_pt_find_escapes(uw_arena *arena, uw_bindings *bindings);

#endif
