/* Steps back over a call. */
#ifndef UW_CHECKER_CALL_H
#define UW_CHECKER_CALL_H

#include "checker/handover.h"

bool uw_pass_call(uw_walk *w, uint32_t call);

/* Requires a call to run `callee`. `meant` says that no doubt attaches. */
bool uw_assume_callee(uw_walk *w, uint32_t call, uint32_t callee, bool meant,
                      uint64_t why);

/* Makes a fact in the subject of a callee's track the path's fact. */
bool uw_take_back_fact(uw_walk *w, const uw_access *at, uw_fact fact,
                       uint32_t call);

#endif
