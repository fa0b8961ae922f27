/* Dominators and dominance frontiers of any graph, by Cooper, Harvey and
 * Kennedy's method. On a reversed flow graph, a node's frontier is the branches
 * that it is control dependent on. */
#ifndef UW_PROBLEMS_SLICE_DOMINANCE_H
#define UW_PROBLEMS_SLICE_DOMINANCE_H

#include "ifds/digraph.h"

/* Nodes that the root does not reach are in none of the lists. */
typedef struct uw_dominance {
  ifds_lists successors, predecessors;
  ifds_lists children; /* in the dominator tree, in reverse postorder */
  ifds_lists frontier;
} uw_dominance;

/* Each edge goes from its key to its item. None may lead to the root. */
uw_dominance uw_find_dominance(uw_arena *arena, const ifds_links *edges,
                               uint32_t node_count, uint32_t root);

#endif
