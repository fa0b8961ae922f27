/* Constraints as plain words, which belong to no table of terms. Summaries are
 * made of them, and equal words mean equal constraints. */
#ifndef UW_PATHS_FORMULA_H
#define UW_PATHS_FORMULA_H

#include "paths/constraint.h"

typedef UW_VECTOR(int64_t) uw_words;

/* Appends a formula of `count` constraints. Their reasons are not kept. */
void uw_write_formula(const uw_conjunction *set, const uw_constraint *items,
                      uint32_t count, uw_words *words);

/* Reads the formula at `*cursor`, and moves past it. Each leaf goes through
 * `leaves`, if that is given. Returns how many constraints it has, which is at
 * most UW_CONSTRAINT_ROOM. They are not in normal form until they are assumed.
 */
uint32_t uw_read_formula(uw_conjunction *set, const int64_t **cursor,
                         const uw_rewriter *leaves, uw_constraint *items);

#endif
