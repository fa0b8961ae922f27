/* A function's control-flow graph and its dominator tree.
 *
 * Blocks are named here by their rank in reverse postorder, so an edge to a
 * rank that is not higher closes a cycle. Unreachable blocks have no rank. In a
 * promoted function a block's rank is its number. */
#ifndef UW_PROGRAM_FLOW_H
#define UW_PROGRAM_FLOW_H

#include "unwritten/module.h"

typedef struct uw_flow {
  uint32_t count;
  uint32_t *block; /* by rank */
  uint32_t *rank;  /* by block; UW_NONE if it is unreachable */
  /* The predecessors of r are preds[first_pred[r]] up to that of r + 1,
   * ascending and each once. */
  uint32_t *first_pred, *preds;
  uint32_t *dominator; /* the immediate one; the entry's is itself */
  /* In a preorder of the dominator tree, r's subtree is enter[r] to leave[r]-1.
   */
  uint32_t *enter, *leave;
} uw_flow;

/* `ordered` says that the blocks are already in reverse postorder. */
void uw_flow_build(uw_arena *arena, const uw_function *function, bool ordered,
                   uw_flow *flow);

static inline bool uw_dominates(const uw_flow *flow, uint32_t above,
                                uint32_t below) {
  return flow->enter[above] <= flow->enter[below] &&
         flow->enter[below] < flow->leave[above];
}

#endif
