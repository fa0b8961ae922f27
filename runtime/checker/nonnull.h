/* A pointer that has been dereferenced is not null, whether by the function
 * itself or by a callee that is sure to do so. */
#ifndef UW_CHECKER_NONNULL_H
#define UW_CHECKER_NONNULL_H

#include "checker/walk.h"

/* Whether a constraint says that something that could be a pointer is 0. */
bool uw_says_null(const uw_walk *w, uw_constraint c);

/* A pointer that the instruction dereferences and that the path may take for
 * null, or 0. */
uw_term_id uw_contested_pointer(uw_walk *w, uint32_t index);

/* The path has just taken in a pointer, at a store or a return. False if it
 * takes that for null, though arithmetic has made it or the rest of the block
 * dereferences it. */
bool uw_assume_pointer(uw_walk *w, uw_ref pointer, uint32_t index);

#endif
