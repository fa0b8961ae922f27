/* What the check could not see or decide, by the number of objects at stake. */
#ifndef UW_CHECKER_BLIND_SPOTS_H
#define UW_CHECKER_BLIND_SPOTS_H

#include "checker/verdict.h"

void uw_list_blind_spots(uw_arena *scratch, const uw_atlas *atlas,
                         const uw_verdict *verdicts, uint32_t count,
                         uw_findings *findings);

#endif
