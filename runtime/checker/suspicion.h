/* Which ways out of a branch are suspect, and why.
 *
 * Programs keep invariants that no search sees, such as "this list is never
 * empty". A suspect condition raises its doubt only if it stays a guess about
 * the program's own data: not if the path shows it, if the program tests for it
 * elsewhere, or if input decides it. */
#ifndef UW_CHECKER_SUSPICION_H
#define UW_CHECKER_SUSPICION_H

#include "checker/walk.h"

/* Makes the tag for the way from the terminator at the position to block `to`.
 * Returns false if the path ends there. */
bool uw_vet_guess(uw_walk *w, uint32_t to, uw_term_id condition, uw_tag *tag);

/* Whether a loop may write the fact at an index. */
bool uw_loop_fills(uw_walk *w, const uw_loop *loop, const uw_fact *fact);

#endif
