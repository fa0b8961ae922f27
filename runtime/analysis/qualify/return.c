/* Returns: what a frame takes with it, and what it hands to its caller. */
#include "analysis/qualify/query.h"

static bool belongs_to(const uw_query *q, uw_term_id object,
                       const uw_frame *frame) {
  uw_term term = uw_get(q, object);
  return term.c == UW_OBJECT_LOCAL && term.a >= frame->base &&
         term.a < uw_key_of(frame, uw_make_ref(UW_REF_LOCAL,
                                               frame->function->local_count));
}

static void leave_frame(uw_query *q, uw_state *s) {
  const uw_frame *frame = s->frame;
  for (uint32_t i = s->gaps ? s->gaps->count : 0; i-- > 0;)
    if (s->gaps && i < s->gaps->count &&
        belongs_to(q, s->gaps->items[i].object, frame))
      uw_forget_object(q, s, s->gaps->items[i].object);
  const uw_link_list *tainted = s->tainted;
  for (s->tainted = NULL; tainted; tainted = tainted->next)
    if (tainted->point.frame != frame)
      s->tainted = uw_prepend(q, s->tainted, tainted->point, tainted->term);
  while (s->rounds && s->rounds->frame == frame)
    s->rounds = s->rounds->outer;
  while (s->jumps && s->jumps->point.frame == frame)
    s->jumps = s->jumps->next;
}

/* A struct carries its unwritten bits to the caller. So does the result of a
 * function that falls off its end, which is wrong only if the caller uses it.
 */
static bool returns_unused(const uw_query *q, const uw_state *s,
                           uw_term value) {
  const uw_function *function = s->frame->function;
  const uw_calls *calls = &q->survey->calls;
  uw_source source = q->sources.items[value.b];
  if (function->flags & (UW_RETURNS_AGGREGATE | UW_OPTIMIZED) || source.moved)
    return s->frame->parent || function->flags & UW_RETURNS_AGGREGATE ||
           source.moved;
  return source.local != UW_NONE && source.read.frame == s->frame &&
         function->locals[source.local].flags & UW_LOCAL_RESULT &&
         (s->frame->parent || calls->nodes[s->frame->entity].caller_count);
}

static void return_from_root(uw_query *q, uw_state *s, uw_term_id value) {
  uw_term_id base = uw_base(&q->terms, value);
  const uw_gap *gap = uw_find_gap(s, base, 0, 8 * UW_FAR);
  q->outlives |= gap || uw_is_tainted(q, value) ||
                 uw_leads_to_gap(q, s, value) || (s->gaps && s->shared_since);
  q->untouched |= gap && !gap->period && gap->high == 8 * uw_get(q, base).k &&
                  s->gaps->count == 1 && !gap->low;
  s->ended = true;
}

void uw_run_return(uw_query *q, uw_state *s, const uw_inst *inst) {
  const uw_frame *frame = s->frame;
  uw_term_id value = inst->bits ? uw_value(q, s, inst->a) : 0;
  if (uw_is_tainted(q, value) && !returns_unused(q, s, uw_get(q, value)))
    value = uw_use(q, s, value);
  if (s->ended)
    return;
  uw_record(q, s, UW_EVENT_RETURN, s->previous, value);
  leave_frame(q, s);
  if (!frame->parent) {
    return_from_root(q, s, value);
    return;
  }
  s->frame = frame->parent;
  s->inst = frame->call;
  const uw_inst *call = uw_inst_at(uw_here(s));
  /* A library function that called back has bound its own result. */
  bool direct = !uw_model_of(q->survey, uw_entity_of(s->frame->unit, call->a));
  if (direct && call->bits)
    uw_bind_result(
        q, s,
        value && (call->bits == inst->bits || !uw_is_tainted(q, value))
            ? value
            : uw_fresh(q, s, 0, call->bits, UW_FROM_UNSEEN));
  if (uw_has_gaps(s, uw_base(&q->terms, value)))
    uw_qualify_value(q, uw_here(s));
  s->inst++;
  if (uw_is_wanted(q, s))
    uw_suspend(q, s, true);
  s->ended = true;
}
