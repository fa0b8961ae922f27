/* An answer with its whole witness as plain bytes, in which stamps stand for
 * ids. Its conditions are left out, since only other searches read those. */
#ifndef UW_CHECKER_REUSE_FROZEN_H
#define UW_CHECKER_REUSE_FROZEN_H

#include "checker/reuse/stamps.h"
#include "support/file.h"

uw_bytes uw_freeze(uw_arena *arena, const uw_stamps *stamps,
                   const uw_answer *answer);

/* The program must have all the stamps that the answer rests on. */
uw_answer *uw_thaw(uw_arena *arena, const uw_stamps *stamps, uw_bytes frozen);

#endif
