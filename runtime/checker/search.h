/* The search for one path that answers a question, within one function. */
#ifndef UW_CHECKER_SEARCH_H
#define UW_CHECKER_SEARCH_H

#include "checker/walk.h"

typedef struct uw_search uw_search;

/* `key` is the question, with its formulas. The search lives in `arena`. */
uw_search *uw_search_new(uw_worker *worker, uw_arena *arena,
                         const uw_words *key);

/* Returns the question that must be answered before the search can go on, or
 * NULL once it has ended. */
const uw_words *uw_search_run(uw_search *search);

/* The last path of a search that has ended, and what the search came to. */
uw_walk *uw_search_walk(uw_search *search);
uw_answer uw_search_outcome(const uw_search *search);

#endif
