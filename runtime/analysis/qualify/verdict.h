/* Stage two's interface: the verdict on one candidate in one calling context.
 */
#ifndef UW_ANALYSIS_QUALIFY_VERDICT_H
#define UW_ANALYSIS_QUALIFY_VERDICT_H

#include "analysis/draft.h"
#include "analysis/qualify/query.h"

typedef struct uw_job {
  uw_candidate candidate;
  const uw_site *chain; /* the calls from the root down to the candidate */
  uint32_t chain_length;
  uint32_t lifts; /* how many of those are more than allocation wrappers */

  uw_drafts drafts;         /* in the worker's results */
  bool outlives, untouched; /* as in uw_query */
  bool exhausted;
  uint64_t steps; /* of its last search */
} uw_job;

void uw_judge(const uw_survey *survey, uw_worker *worker, uw_job *job);

/* The chain with one more call at its start. */
const uw_site *uw_extend_chain(uw_arena *arena, uw_site call,
                               const uw_site *chain, uint32_t length);

/* Tells the story of a hit, in the worker's results. */
uw_draft uw_explain(uw_query *q, const uw_hit *hit, uw_level level);

#endif
