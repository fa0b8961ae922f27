/* The verdict on one candidate: a born track with reads. */
#ifndef UW_CHECKER_VERDICT_H
#define UW_CHECKER_VERDICT_H

#include "checker/draft.h"
#include "checker/world.h"

typedef struct uw_verdict {
  const uw_track *track;
  uw_drafts drafts; /* in the worker's results */
  bool undecided;
} uw_verdict;

void uw_judge(uw_worker *worker, uw_verdict *verdict);

#endif
