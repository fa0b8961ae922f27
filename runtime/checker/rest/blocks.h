/* Heap arrays about which a path needs no guess. */
#ifndef UW_CHECKER_REST_BLOCKS_H
#define UW_CHECKER_REST_BLOCKS_H

#include "checker/world.h"

/* Whether a lenient answer about a born track may count as a strict one, if
 * `uw_is_no_guess` says so. This much takes no search. */
bool uw_may_need_no_guess(const uw_world *world, const uw_track *track);

bool uw_is_no_guess(uw_worker *worker, const uw_track *track,
                    const uw_answer *answer);

#endif
