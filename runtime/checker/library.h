/* Steps back over a block operation or a call of a modelled function. A model
 * is a summary whose cases are ranges of the result. */
#ifndef UW_CHECKER_LIBRARY_H
#define UW_CHECKER_LIBRARY_H

#include "checker/walk.h"

/* `callee` is the modelled function, or UW_NONE for a copy, fill or alloca. */
bool uw_pass_actions(uw_walk *w, uint32_t inst, uint32_t callee);

/* Forgets errno, which a call may have set to anything. */
bool uw_forget_errno(uw_walk *w);

/* A term that is the same for all calls of `callee` with these arguments, while
 * the first byte that each points at stays the same. */
uw_term_id uw_call_term(uw_walk *w, uint32_t call, int64_t callee);

#endif
