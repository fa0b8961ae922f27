/* Control dependence. A call that may not come back is a branch too. */
#ifndef UW_PROBLEMS_SLICE_CONTROL_H
#define UW_PROBLEMS_SLICE_CONTROL_H

#include "problems/slice/dependence.h"

/* By procedure: whether it or a callee may stop the program. */
const bool *uw_find_halting(uw_arena *arena, const uw_code *code);

/* Adds the edges of a procedure whose nodes have their vertices. */
void uw_add_control(uw_dependences *graph, uw_arena *scratch,
                    uint32_t procedure, const bool *halting);

#endif
