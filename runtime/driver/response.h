/* Response files: an argument @FILE stands for the words in FILE. */
#ifndef UW_DRIVER_RESPONSE_H
#define UW_DRIVER_RESPONSE_H

#include "support/error.h"
#include "support/vector.h"

/* The words of a response file's text, which they are left in. */
uw_strings uw_split_response(uw_arena *arena, char *text);

/* Appends the arguments, with response files expanded as GCC and Clang expand
 * them in `directory`, which is NULL for here. A file stays as its @FILE, and
 * the result is false, if it cannot be read, could be read only once, or
 * includes itself. */
bool uw_expand_responses(uw_arena *arena, const char *directory,
                         uw_strings arguments, uw_strings *words,
                         uw_error *error);

#endif
