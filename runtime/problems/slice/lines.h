/* From a source line to its nodes, and back. A statement that takes several
 * lines is on each of them. */
#ifndef UW_PROBLEMS_SLICE_LINES_H
#define UW_PROBLEMS_SLICE_LINES_H

#include "problems/slice/slice.h"
#include "supergraph/code.h"

/* By node: whether it is on the criterion's line. NULL if none is, or if the
 * criterion could mean several files. */
const bool *uw_nodes_at(uw_arena *arena, const uw_code *code,
                        uw_criterion criterion, uw_error *error);

/* Adds a node's lines. `criterion` is the number of that line, or 0. */
void uw_add_lines(uw_arena *arena, const uw_code *code, uint32_t node,
                  uint32_t criterion, uw_slice *slice);

#endif
