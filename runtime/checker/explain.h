/* Turns a witness into a warning and its notes. */
#ifndef UW_CHECKER_EXPLAIN_H
#define UW_CHECKER_EXPLAIN_H

#include "checker/draft.h"
#include "checker/world.h"

/* Both make the draft in the worker's results. */
uw_draft uw_explain(uw_worker *worker, const uw_answer *answer, uw_level level,
                    uw_doubt doubt);

/* For a read that no search has decided, the witness is tabulation's: the
 * origin, and the calls that lead to a read of the cell. */
uw_draft uw_explain_undecided(uw_worker *worker, const uw_track *track,
                              const uw_candidate_read *read);

#endif
