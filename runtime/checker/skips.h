/* Where a witness passes by a write of the bits that it leaves unwritten. */
#ifndef UW_CHECKER_SKIPS_H
#define UW_CHECKER_SKIPS_H

#include "checker/summary.h"
#include "paths/outline.h"

/* Whether a step is a call that returns, though its callee may write the bit.
 */
bool uw_call_skips_write(const uw_track *track, const uw_step *step);

/* Whether another way out of the branch of an edge leads to a write or a merge
 * of the track's objects, before the ways meet again. */
bool uw_edge_skips_write(const uw_outline *outline, const uw_track *track,
                         const uw_step *step, int64_t bit);

#endif
