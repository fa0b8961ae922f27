/* The shape of a promoted function: its flow graph, its loops and its returns.
 */
#ifndef UW_PROGRAM_LOOPS_H
#define UW_PROGRAM_LOOPS_H

#include "program/flow.h"
#include "support/vector.h"

typedef struct uw_loop {
  uint32_t header, last;
  const struct uw_loop *parent;
  uint32_t first_exit; /* the first block that can leave it, or UW_NONE */
  uint32_t latch;      /* the nearest block that dominates all its back edges */
} uw_loop;

typedef struct uw_shape {
  uw_flow flow;
  uw_loop **loop;     /* by block: the innermost one, or NULL */
  uint32_t *block_of; /* by instruction */
  uw_ids returns;     /* the blocks that return */
  uint32_t exit;      /* the only one, or UW_NONE */
} uw_shape;

uw_shape *uw_shape_of(uw_arena *arena, const uw_function *function);

static inline uint32_t uw_pred_count(const uw_shape *shape, uint32_t block) {
  return shape->flow.first_pred[block + 1] - shape->flow.first_pred[block];
}

static inline const uint32_t *uw_preds(const uw_shape *shape, uint32_t block) {
  return &shape->flow.preds[shape->flow.first_pred[block]];
}

static inline bool uw_in_loop(const uw_shape *shape, uint32_t block,
                              const uw_loop *loop) {
  const uw_loop *at = shape->loop[block];
  while (at && at->header > loop->header)
    at = at->parent;
  return at == loop;
}

#endif
