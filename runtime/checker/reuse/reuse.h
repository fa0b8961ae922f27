/* Reuse of answers from earlier checks.
 *
 * An answer depends only on what its search has looked at: functions, lists of
 * callers, tracks, what callees may write, and other answers. That is its
 * basis. An answer about a candidate is kept with its basis, and a later check
 * takes it without a search if all of that is still true of the program.
 *
 * All of this does nothing unless the check's options have a store. */
#ifndef UW_CHECKER_REUSE_REUSE_H
#define UW_CHECKER_REUSE_REUSE_H

#include "checker/world.h"

/* Once the tracks are solved. */
void uw_begin_reuse(uw_arena *arena, uw_world *world);

/* Once all is asked: hands the store its new contents, if there are any. */
void uw_end_reuse(uw_arena *arena, const uw_worker *workers, unsigned count);

/* For a question with no formula: its earlier answer, or NULL. */
const uw_answer *uw_earlier_answer(uw_worker *worker,
                                   const uw_question *question);
void uw_keep_answer(uw_worker *worker, const uw_answer *answer);

/* Around each search. Searches nest. */
void uw_begin_basis(uw_worker *worker);
const struct uw_basis *uw_end_basis(uw_worker *worker,
                                    const uw_question *question);

/* The search at hand, if there is one, has looked at this. */
void uw_rest_on_answer(uw_worker *worker, const uw_answer *answer);
void uw_rest_on_body(uw_worker *worker, uint32_t function);
void uw_rest_on_callers(uw_worker *worker, uint32_t function);
void uw_rest_on_write(uw_worker *worker, uint32_t function, bool of_global,
                      uint32_t target, bool may);

#endif
