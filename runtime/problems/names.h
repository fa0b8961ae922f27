/* Lists of names as the outputs show them. */
#ifndef UW_PROBLEMS_NAMES_H
#define UW_PROBLEMS_NAMES_H

#include "support/vector.h"

/* The names as `{a, b}`. */
const char *uw_set_text(uw_arena *arena, const uw_strings *names);

/* Sorts names so that `x@9` comes before `x@10`. */
void uw_sort_names(uw_strings *names);

#endif
