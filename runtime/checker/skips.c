#include "checker/skips.h"

bool uw_call_skips_write(const uw_track *track, const uw_step *step) {
  const uw_event *event = step->kind == UW_STEP_CALL && step->detail != UW_NONE
                              ? &track->events.items[step->detail]
                              : NULL;
  return event && event->kind == UW_EVENT_CALL &&
         step->inner->question.kind == UW_ASK_EXIT;
}

static bool writes_bit(const uw_event *event, int64_t bit) {
  return event->kind >= UW_EVENT_WRITE && event->kind <= UW_EVENT_CALL &&
         (event->at.object || (event->at.low <= bit && bit < event->at.high)) &&
         (event->kind != UW_EVENT_CALL ||
          uw_has_cell(event->callee, 0, -UW_FAR_BITS, UW_FAR_BITS,
                      UW_CELL_MODIFIED));
}

bool uw_edge_skips_write(const uw_outline *outline, const uw_track *track,
                         const uw_step *step, int64_t bit) {
  const uw_function *function = outline->body.function;
  const uw_shape *shape = outline->shape;
  uint32_t from = shape->block_of[step->inst];
  const uw_loop *loop = shape->loop[from];
  bool leaves = loop && !uw_in_loop(shape, step->detail, loop);
  for (uint32_t e = uw_first_event(
           track, function->blocks[leaves ? loop->header : from + 1]);
       e < track->events.count; e++) {
    const uw_event *event = &track->events.items[e];
    uint32_t block = shape->block_of[event->inst];
    if (event->chosen) {
      if (leaves ? block == loop->header
                 : block > from &&
                       uw_dominates(&shape->flow, shape->flow.dominator[block],
                                    from))
        return true;
    } else if (writes_bit(event, bit) &&
               uw_dominates(&shape->flow, from, block) && block != from &&
               !uw_dominates(&shape->flow, step->detail, block)) {
      return true;
    }
  }
  return false;
}
