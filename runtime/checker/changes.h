/* What a call may do to the memory that a path's constraints name, where the
 * callee is not asked. The handover is NULL for unknown code. */
#ifndef UW_CHECKER_CHANGES_H
#define UW_CHECKER_CHANGES_H

#include "checker/handover.h"

/* Forgets the call's result, and the memory that it is known to write. */
bool uw_forget_outcome(uw_walk *w, uint32_t inst, const uw_handover *h,
                       uw_source source);

/* Passes what it may write by ways that no summary tells of. A condition that
 * is tested on both sides of a call is expected to stay. */
bool uw_pass_doubtful(uw_walk *w, uint32_t call, const uw_handover *h);

#endif
