/* Which branches of a witness decide that its bit stays unwritten. */
#ifndef UW_CHECKER_DECIDING_H
#define UW_CHECKER_DECIDING_H

#include "checker/summary.h"
#include "paths/outline.h"

/* The other ways to the end of one answer's path. */
typedef struct uw_detours uw_detours;

/* `bit` is the unwritten one of the track's subject. */
const uw_detours *uw_find_detours(uw_arena *arena, const uw_outline *outline,
                                  const uw_track *track,
                                  const uw_answer *answer, int64_t bit);

/* Whether an edge of that path is one of those branches. */
bool uw_is_deciding(const uw_detours *detours, const uw_step *edge);

#endif
