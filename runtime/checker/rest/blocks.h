/* Heap blocks about which a path needs no guess. */
#ifndef UW_CHECKER_REST_BLOCKS_H
#define UW_CHECKER_REST_BLOCKS_H

#include "checker/world.h"

/* The doubt that does not apply to a read of a born track, if there is one. */
uw_doubt uw_void_doubt(const uw_world *world, const uw_track *track,
                       const uw_candidate_read *read);

/* Whether a lenient answer has a path with no other doubt. */
bool uw_has_only_doubt(uw_worker *worker, const uw_answer *answer,
                       uw_doubt allowed);

#endif
