/* Natural loops, found innermost first. A cycle that can be entered at several
 * blocks is no loop here. */
#include "program/loops.h"

static uw_loop *outermost(uw_shape *shape, uint32_t block) {
  const uw_loop *loop = shape->loop[block];
  while (loop && loop->parent)
    loop = loop->parent;
  return loop ? shape->loop[loop->header] : NULL;
}

/* Gives the loop the blocks that lead to those in `work`. */
static void claim_blocks(uw_arena *arena, uw_shape *shape, uw_loop *loop,
                         uw_ids *work) {
  const uw_flow *flow = &shape->flow;
  shape->loop[loop->header] = loop;
  while (work->count) {
    uint32_t block = UW_POP(*work);
    uw_loop *inner = outermost(shape, block);
    if (inner == loop)
      continue;
    uint32_t last = inner ? inner->last : block;
    if (inner) {
      inner->parent = loop;
      block = inner->header;
    } else {
      shape->loop[block] = loop;
    }
    if (last > loop->last)
      loop->last = last;
    for (uint32_t p = flow->first_pred[block]; p < flow->first_pred[block + 1];
         p++)
      UW_PUSH(arena, *work, flow->preds[p]);
  }
}

static void find_loops(uw_arena *arena, uw_shape *shape) {
  const uw_flow *flow = &shape->flow;
  uw_ids work = {0};
  for (uint32_t header = flow->count; header-- > 0;) {
    uint32_t latch = UW_NONE;
    for (uint32_t p = flow->first_pred[header];
         p < flow->first_pred[header + 1]; p++) {
      uint32_t pred = flow->preds[p];
      if (!uw_dominates(flow, header, pred))
        continue;
      UW_PUSH(arena, work, pred);
      if (latch == UW_NONE)
        latch = pred;
      while (!uw_dominates(flow, latch, pred))
        latch = flow->dominator[latch];
    }
    if (latch == UW_NONE)
      continue;
    uw_loop *loop = UW_NEW(arena, uw_loop, 1);
    *loop = (uw_loop){.header = header,
                      .last = header,
                      .first_exit = UW_NONE,
                      .latch = latch};
    claim_blocks(arena, shape, loop, &work);
  }
}

static void note_exits(const uw_function *function, uw_shape *shape,
                       uint32_t block) {
  const uw_inst *end = uw_terminator(function, block);
  for (uint32_t k = 0; k < end->list_count; k++) {
    uint32_t to = function->lists[end->list + k];
    for (const uw_loop *at = shape->loop[block];
         at && !uw_in_loop(shape, to, at); at = at->parent) {
      uw_loop *left = shape->loop[at->header];
      if (left->first_exit == UW_NONE)
        left->first_exit = block;
    }
  }
}

uw_shape *uw_shape_of(uw_arena *arena, const uw_function *function) {
  uw_shape *shape = UW_NEW(arena, uw_shape, 1);
  uw_flow_build(arena, function, true, &shape->flow);
  shape->loop = UW_NEW(arena, uw_loop *, function->block_count);
  shape->block_of = UW_NEW(arena, uint32_t, function->inst_count);
  find_loops(arena, shape);
  for (uint32_t b = 0; b < function->block_count; b++) {
    for (uint32_t i = function->blocks[b]; i < function->blocks[b + 1]; i++)
      shape->block_of[i] = b;
    if (shape->loop[b])
      note_exits(function, shape, b);
    if (uw_terminator(function, b)->op == UW_RETURN)
      UW_PUSH(arena, shape->returns, b);
  }
  shape->exit = shape->returns.count == 1 ? shape->returns.items[0] : UW_NONE;
  return shape;
}
