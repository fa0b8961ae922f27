/* Response files: an argument @FILE stands for the words in FILE. */
#ifndef UW_CC_RESPONSE_H
#define UW_CC_RESPONSE_H

#include "support/vector.h"

#include <stdbool.h>

/* Appends the arguments, which end in NULL, with response files expanded as
 * Clang expands them. Returns false if one is left for Clang alone to judge: it
 * cannot be read, could be read only once, or includes itself. */
bool uw_expand_responses(uw_arena *arena, char **arguments, uw_strings *words);

#endif
