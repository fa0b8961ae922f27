/* Doubts that only a whole path can raise.
 *
 * A guess is blind if it is about the program's own data, which invariants out
 * of sight may tie to other data. One blind guess is what most bugs need: the
 * error return that nobody expected. The rules here find paths that need more.
 */
#include "analysis/qualify/query.h"

enum {
  SEARCHED_EVENTS = 512,
  RECHECKED_EVENTS = 64,
  SEARCHED_INSTS = 600,
  MOST_TESTS = 24,
  HABIT = 10, /* calls */
  SAMPLED_CALLERS = 64,
  TERM_DEPTH = 6
};

static bool is_blind(const uw_query *q, const uw_event *event) {
  return event->kind == UW_EVENT_GUESS &&
         !(uw_get(q, event->term).flags & UW_FROM_INPUT);
}

bool uw_guards(const uw_event *guess, uw_point read) {
  const uw_frame *frame = guess->point.frame;
  const uw_flow *flow = &frame->shape->flow;
  read = uw_point_at_depth(read, frame->depth);
  return read.frame == frame &&
         flow->first_pred[guess->detail + 1] -
                 flow->first_pred[guess->detail] ==
             1 &&
         uw_dominates(flow, guess->detail, uw_block_at(read));
}

static bool writes_like(const uw_query *q, uw_point at, const uw_hit *hit) {
  const uw_inst *inst = uw_inst_at(at);
  const uw_inst *read = uw_inst_at(hit->read);
  const uw_function *function = at.frame->function;
  uint32_t member = read->op == UW_LOAD ? read->key : 0;
  if (inst->op == UW_STORE)
    return inst->key == member;
  if (inst->op != UW_CALL)
    return inst->op == UW_COPY || inst->op == UW_FILL;
  uint32_t callee =
      uw_callee_at(&q->survey->calls, (uw_site){at.frame->entity, at.inst});
  if (member && uw_body_of(q->survey, callee))
    return uw_may_touch(q->survey, callee, UW_WRITES_MEMBER, member);
  for (uint32_t k = 0; k < uw_pair_count(inst); k++) {
    uw_ref base = uw_address_base(function, uw_argument(function, inst, k));
    if (uw_kind_of(base) == UW_REF_LOCAL
            ? uw_key_of(at.frame, base) == uw_get(q, hit->cause.object).a
            : uw_argument_word(function, inst, k) & UW_ARG_POINTER &&
                  uw_kind_of(base) <= UW_REF_PARAM &&
                  (at.frame->level == UW_NONE || q->candidate.kind == UW_HEAP))
      return true;
  }
  return false;
}

bool uw_skips_write(const uw_query *q, const uw_event *guess,
                    const uw_hit *hit) {
  const uw_frame *frame = guess->point.frame;
  const uw_flow *flow = &frame->shape->flow;
  uint32_t home = uw_block_at(guess->point);
  const uw_inst *branch = uw_inst_at(guess->point);
  uint32_t budget = SEARCHED_INSTS;
  for (uint32_t k = 0; k < branch->list_count; k++) {
    uint32_t other = frame->function->lists[branch->list + k];
    if (other == guess->detail || other <= home)
      continue;
    /* Where the ways meet again, both would have written. */
    if (flow->first_pred[other + 1] - flow->first_pred[other] > 1 &&
        frame == hit->read.frame &&
        uw_dominates(flow, other, uw_block_at(hit->read)))
      continue;
    for (uint32_t i = frame->function->blocks[other];
         i < frame->function->inst_count && budget; i++, budget--)
      if (uw_dominates(flow, other, frame->shape->block_of[i]) &&
          writes_like(q, (uw_point){frame, i}, hit))
        return true;
  }
  return false;
}

/* Which elements of an array are written is nearly always tracked by data. */
static bool needs_unfilled_array(const uw_query *q, const uw_hit *hit) {
  /* A size that is not known may have been guessed at before the allocation. */
  bool sized = uw_get(q, hit->cause.object).k < UW_FAR;
  const uw_event *event = hit->trace;
  for (int n = 0;
       event && !(sized && event->kind == UW_EVENT_SEED) && n < SEARCHED_EVENTS;
       n++, event = event->before) {
    const uw_loop *loop =
        event->point.frame->shape->loop[uw_block_at(event->point)];
    bool counts = loop && loop->first_exit == uw_block_at(event->point) &&
                  !(uw_get(q, event->term).flags & UW_PROVENANCE);
    if (is_blind(q, event) && !counts &&
        (loop || event->point.frame != q->root || uw_guards(event, hit->read) ||
         q->candidate.kind == UW_HEAP))
      return true;
  }
  return false;
}

/* The write is skipped on one blind guess and the read is made on a later one.
 */
static bool needs_unrelated_guesses(const uw_query *q, const uw_hit *hit) {
  bool guarded = false;
  const uw_event *event = hit->trace;
  for (int n = 0; event && event->kind != UW_EVENT_SEED && n < SEARCHED_EVENTS;
       n++, event = event->before) {

    if (!is_blind(q, event))
      continue;
    if (guarded && uw_skips_write(q, event, hit))
      return true;
    guarded |= uw_guards(event, hit->read);
  }
  return false;
}

static bool depends_on(const uw_query *q, uw_term_id id, uw_term_id leaf,
                       int depth) {
  uw_term term = uw_get(q, id);
  return id == leaf || (depth && uw_is_compound(term.op) &&
                        (depends_on(q, term.a, leaf, depth - 1) ||
                         depends_on(q, term.b, leaf, depth - 1)));
}

/* The unknown that a status is a cast or offset of, or 0. */
static uw_term_id unknown_behind(const uw_query *q, uw_term_id id) {
  for (int n = 0; n < TERM_DEPTH && uw_is_compound(uw_get(q, id).op); n++) {
    uw_term term = uw_get(q, id);
    id = uw_get(q, term.a).op == UW_TERM_NUMBER && term.b ? term.b : term.a;
  }
  uint8_t op = uw_get(q, id).op;
  return op == UW_TERM_SYMBOL || op == UW_TERM_LOADED ? id : 0;
}

static bool was_handed_gap(const uw_event *returned) {
  const uw_frame *frame = returned->point.frame;
  const uw_event *call = returned;
  for (int n = 0;
       call && call->point.frame != frame->parent && n < SEARCHED_EVENTS; n++)
    call = call->before;
  return call && call->kind == UW_EVENT_CALL && call->term;
}

static bool takes_result_for_null(uw_query *q, const uw_state *s,
                                  const uw_event *guess) {
  const uw_event *returned = guess->before;
  int64_t result = 0;
  return returned && returned->kind == UW_EVENT_RETURN &&
         uw_get(q, returned->term).op == UW_TERM_LOADED &&
         uw_get(q, returned->term).bits == uw_pointer_bits(s) &&
         uw_known_number(q, s, returned->term, &result) && !result;
}

/* A callee leaves a gap and returns a status that is not known, and its caller
 * does test the status. The test presumably knows what such a status can be. */
static bool needs_odd_status(uw_query *q, const uw_state *s,
                             const uw_hit *hit) {
  const uw_event *tests[MOST_TESTS];
  uint32_t count = 0;
  const uw_event *event = hit->trace;
  for (int n = 0; event && event->kind != UW_EVENT_SEED && n < SEARCHED_EVENTS;
       n++, event = event->before) {
    if (is_blind(q, event) && count < MOST_TESTS &&
        (uw_guards(event, hit->read) || event->point.frame->level == UW_NONE ||
         takes_result_for_null(q, s, event)))
      tests[count++] = event;
    uw_term_id status =
        event->kind == UW_EVENT_RETURN ? unknown_behind(q, event->term) : 0;
    for (uint32_t t = 0; status && t < count; t++)
      if (depends_on(q, tests[t]->term, status, TERM_DEPTH) &&
          was_handed_gap(event))
        return true;
  }
  return false;
}

/* A callee returns an error number, which its caller then takes for the count
 * that it asked for. */
static bool needs_negative_count(const uw_query *q, const uw_hit *hit) {
  const uw_event *event = hit->trace;
  for (int n = 0; event && event->kind != UW_EVENT_SEED && n < SEARCHED_EVENTS;
       n++, event = event->before) {
    uw_term test = uw_get(q, event->term);
    const uw_event *returned = event->before;
    if (is_blind(q, event) && (test.op == UW_EQ || test.op == UW_NE) &&
        returned && returned->kind == UW_EVENT_RETURN &&
        uw_get(q, returned->term).op == UW_TERM_NUMBER &&
        uw_get(q, returned->term).k < 0 &&
        (test.a == returned->term || test.b == returned->term) &&
        (event->point.frame->function->lists[uw_inst_at(event->point)->list] ==
         event->detail) == (test.op == UW_EQ))
      return true;
  }
  return false;
}

static bool is_result_used(const uw_function *function, uint32_t call) {
  uw_ref result = uw_make_ref(UW_REF_INST, call);
  for (uint32_t i = call + 1;
       i < function->inst_count && i < call + SEARCHED_INSTS; i++)
    for (uint32_t k = 0, n = uw_operand_count(&function->insts[i]); k < n; k++)
      if (uw_operand(function, &function->insts[i], k) == result)
        return true;
  return false;
}

static bool is_habitually_ignored(const uw_survey *survey, uint32_t callee) {
  const uw_node *node = &survey->calls.nodes[callee];
  uint32_t sampled = (uint32_t)uw_min(node->caller_count, SAMPLED_CALLERS);
  uint32_t heeded = 0;
  for (uint64_t c = 0; sampled >= HABIT && c < sampled; c++) {
    uw_site call =
        survey->calls
            .callers[node->first_caller + c * node->caller_count / sampled];
    heeded += is_result_used(survey->program->entities[call.function].function,
                             call.inst);
  }
  return sampled >= HABIT && 4 * heeded <= sampled;
}

/* A callee gives up, not for the sake of input, and hardly any of its many
 * callers looks at its result. They presumably know that it does not. */
static bool needs_ignored_failure(const uw_query *q, const uw_hit *hit) {
  const uw_event *event = hit->trace;
  for (int n = 0; event && event->kind != UW_EVENT_SEED && n < SEARCHED_EVENTS;
       n++, event = event->before) {
    const uw_frame *callee = event->point.frame;
    if (event->kind != UW_EVENT_RETURN || callee->level != UW_NONE ||
        !event->term || callee->parent->shape->last_use[callee->call])
      continue;
    const uw_event *guess = event->before;
    while (guess->point.frame->depth >= callee->depth &&
           guess->kind != UW_EVENT_GUESS && guess->kind != UW_EVENT_FAILURE)
      guess = guess->before;
    bool from_input =
        guess->point.frame->depth >= callee->depth && !is_blind(q, guess);
    if (!from_input && was_handed_gap(event) &&
        is_habitually_ignored(q->survey, callee->entity))
      return true;
  }
  return false;
}

static bool loads_from(uw_query *q, const uw_state *s, const uw_frame *frame,
                       uw_ref ref, uw_term_id object, int depth) {
  const uw_inst *inst = uw_definition(frame->function, ref);
  if (!inst || !depth || inst->op == UW_CALL)
    return false;
  if (inst->op == UW_LOAD)
    return uw_base(&q->terms, uw_value_in(q, s, frame, inst->a)) == object;
  for (uint32_t k = 0; k < uw_operand_count(inst) && k < 2; k++)
    if (loads_from(q, s, frame, uw_operand(frame->function, inst, k), object,
                   depth - 1))
      return true;
  return false;
}

/* A callee reads a member only if another member of the object says so, and the
 * path does not know what that one says. It is presumably the member's tag. */
static bool needs_wrong_tag(uw_query *q, const uw_state *s, const uw_hit *hit) {
  const uw_event *event = hit->trace;
  for (int n = 0; event && event->kind != UW_EVENT_SEED && n < SEARCHED_EVENTS;
       n++, event = event->before)
    if (is_blind(q, event) && uw_guards(event, hit->read) &&
        !event->point.frame->shape->loop[uw_block_at(event->point)] &&
        q->candidate.kind == UW_STACK &&
        loads_from(q, s, event->point.frame, uw_inst_at(event->point)->a,
                   hit->cause.object, TERM_DEPTH))
      return true;
  return false;
}

bool uw_is_contradictory(uw_query *q, const uw_state *s) {
  const uw_event *event = s->trace;
  q->clashed = false;
  for (int i = 0; i < UW_KNOWN_RANGES; i++)
    q->known[i].term = 0;
  for (int n = 0; event && n < RECHECKED_EVENTS && !q->clashed;
       n++, event = event->before) {
    if (event->kind != UW_EVENT_GUESS)
      continue;
    const uw_inst *branch = uw_inst_at(event->point);
    const uint32_t *ways = &event->point.frame->function->lists[branch->list];
    uw_range range;
    uw_range_of(q, s, event->term, &range);
    q->clashed |= branch->op == UW_BRANCH && ways[0] != ways[1] &&
                  !uw_range_has(&range, ways[0] == event->detail);
  }
  return q->clashed;
}

uw_doubt uw_doubt_about(uw_query *q, const uw_state *s, const uw_hit *hit) {
  if (hit->cause.object && needs_wrong_tag(q, s, hit))
    return UW_DOUBT_TAG;
  if (hit->of_element && needs_unfilled_array(q, hit))
    return UW_DOUBT_UNFILLED;
  if (hit->cause.object &&
      (needs_odd_status(q, s, hit) || needs_negative_count(q, hit)))
    return UW_DOUBT_STATUS;
  if (hit->cause.object && needs_ignored_failure(q, hit))
    return UW_DOUBT_IGNORED;
  return q->candidate.kind == UW_HEAP && needs_unrelated_guesses(q, hit)
             ? UW_DOUBT_UNRELATED
             : UW_NO_DOUBT;
}
