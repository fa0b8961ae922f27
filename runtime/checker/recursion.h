/* Summaries of a cycle of tracks, as a least fixed point.
 *
 * A question says how many trips round the cycle its path may make, and is
 * asked with none first. A call that would need one more is presumed to be
 * refuted. An answer that presumes only its own question is final, since the
 * shortest path that answers a question never asks that question again. Any
 * other is asked again with one more trip. */
#ifndef UW_CHECKER_RECURSION_H
#define UW_CHECKER_RECURSION_H

#include "checker/walk.h"

/* As uw_look_up, for a question about a track that the subject enters. */
const uw_answer *uw_look_up_fixed_point(uw_walk *w, uw_words *key);

/* What a search that has ended presumes of questions other than its own. */
uw_presumed uw_presumed_by(const uw_walk *w, const uw_words *key);

#endif
