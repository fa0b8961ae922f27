/* Objects at rest: members that a constructor forgets and a later call reads.
 * docs/objects-at-rest.md describes the whole. */
#ifndef UW_CHECKER_REST_REST_H
#define UW_CHECKER_REST_REST_H

#include "checker/draft.h"
#include "checker/world.h"

/* Adds to the drafts of the path search, which are in `arena`. No other thread
 * may be at work. */
void uw_check_objects_at_rest(uw_worker *worker, uw_arena *arena,
                              uw_drafts *drafts);

#endif
