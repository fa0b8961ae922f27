/* Where a witness passes by a write of the bits that it leaves unwritten. */
#ifndef UW_CHECKER_SKIPS_H
#define UW_CHECKER_SKIPS_H

#include "checker/summary.h"

/* Whether a step is a call that returns, though its callee may write the bit.
 */
bool uw_call_skips_write(const uw_track *track, const uw_step *step);

#endif
