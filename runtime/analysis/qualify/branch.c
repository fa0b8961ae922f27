/* Branches: which ways a path can go, and which of them raise a doubt.
 *
 * A doubt marks a way that programs usually rule out by an invariant that is
 * not in sight. A value from outside the program obeys no such invariant, so a
 * branch on one raises none. */
#include "analysis/qualify/query.h"

#include <stdlib.h>

uw_ref uw_incoming(const uw_function *function, const uw_inst *phi,
                   uint32_t from) {
  uint32_t low = 0;
  for (uint32_t high = uw_pair_count(phi); low + 1 < high;) {
    uint32_t middle = (low + high) / 2;
    if (uw_incoming_block(function, phi, middle) <= from)
      low = middle;
    else
      high = middle;
  }
  return phi->list_count ? uw_incoming_value(function, phi, low)
                         : UW_REF_UNKNOWN;
}

static uint32_t pred_count(const uw_state *s, uint32_t block) {
  const uint32_t *first = s->frame->shape->flow.first_pred;
  return first[block + 1] - first[block];
}

/* All the phis of a block get their values at once, from the state before. */
static void bind_phis(uw_query *q, uw_state *s, uint32_t from, uint32_t to) {
  const uw_function *function = s->frame->function;
  const uw_loop *loop = s->frame->shape->loop[to];
  if (function->insts[s->inst].op != UW_PHI)
    return;
  uw_state before = to <= from ? uw_fork(q, s) : *s;
  for (; function->insts[s->inst].op == UW_PHI; s->inst++) {
    before.inst = s->inst;
    uw_term_id value =
        uw_value(q, to <= from ? &before : s,
                 uw_incoming(function, &function->insts[s->inst], from));
    if (uw_is_tainted(q, value))
      uw_record(q, s, UW_EVENT_MERGE, 0, 0);
    else if (loop && loop->header == to && !q->exact)
      value = uw_count_round(q, s, s->inst, value, to <= from);
    if (uw_has_gaps(s, uw_base(&q->terms, value)))
      uw_qualify_value(q, uw_here(s));
    uw_bind_result(q, s, value);
  }
}

/* Moves a state to a block. Unless it is `alone`, it then waits its turn. */
static void go(uw_query *q, uw_state *s, uint32_t to, bool alone) {
  uint32_t from = uw_block_at(uw_here(s));
  s->previous = s->inst;
  s->lap += to <= from;
  uw_update_rounds(q, s, to);
  s->inst = s->frame->function->blocks[to];
  uw_note_entered(q, s);
  bind_phis(q, s, from, to);
  if (!uw_is_wanted(q, s))
    s->ended = true;
  else if (!alone || pred_count(s, to) > 1)
    uw_suspend(q, s, pred_count(s, to) > 1);
}

static bool is_from_input(const uw_query *q, uw_term_id term) {
  return uw_get(q, term).flags & UW_FROM_INPUT;
}

/* The innermost loop, if the way to block `to` leaves it. */
static const uw_round *round_left(const uw_state *s, uint32_t to) {
  const uw_round *round = s->rounds;
  return round && round->frame == s->frame &&
                 !uw_in_loop(s->frame->shape, to, round->loop)
             ? round
             : NULL;
}

static const uw_event *last_guess(const uw_state *s) {
  const uw_event *event = s->trace;
  while (event && event->kind == UW_EVENT_MERGE)
    event = event->before;
  return event && event->kind == UW_EVENT_GUESS &&
                 event->point.frame == s->frame
             ? event
             : NULL;
}

/* Whether an iterator that has just been called guessed that nothing is left.
 */
static bool iterator_guessed(const uw_query *q, const uw_state *s) {
  const uw_event *event = s->trace;
  while (event && event->kind == UW_EVENT_MERGE)
    event = event->before;
  if (!event || event->kind != UW_EVENT_RETURN)
    return false;
  while (event->point.frame->depth > s->frame->depth &&
         event->kind != UW_EVENT_GUESS && event->kind != UW_EVENT_FAILURE)
    event = event->before;
  return event->kind == UW_EVENT_GUESS &&
         event->point.frame->depth > s->frame->depth &&
         !is_from_input(q, event->term);
}

/* Most loops over a program's own data run at least once. */
static bool skips_loop(const uw_query *q, const uw_state *s, uint32_t to) {
  const uw_round *round = round_left(s, to);
  const uw_event *guess = last_guess(s);
  uint32_t block = uw_block_at(uw_here(s));
  if (!round || round->phase || block != round->loop->first_exit ||
      block == round->loop->latch)
    return false;
  if (!guess)
    return s->gaps && iterator_guessed(q, s);
  if (is_from_input(q, guess->term))
    return false;
  /* In `while (a && b)` the guess comes before the branch that leaves. */
  const uw_inst *condition =
      uw_definition(s->frame->function, uw_inst_at(uw_here(s))->a);
  return guess->point.inst == s->inst ||
         (condition && condition->op == UW_PHI &&
          uw_block_at(guess->point) >= round->loop->header);
}

/* A loop that acts on certain values of its counter is sure to reach them,
 * though the search has not counted that far. */
static bool outruns_counter(const uw_state *s, uint32_t to) {
  const uw_round *round = round_left(s, to);
  return round && round->loop->steers && round->phase == round->limit &&
         uw_block_at(uw_here(s)) == round->loop->first_exit && s->tainted &&
         s->tainted->point.frame == s->frame &&
         s->tainted->point.inst != UW_NONE &&
         uw_block_at(s->tainted->point) == round->loop->header;
}

/* Whether a block is where the other cases end up, or only leads there. */
static bool is_no_case(const uw_state *s, uint32_t block) {
  const uw_function *function = s->frame->function;
  const uw_inst *first = &function->insts[function->blocks[block]];
  return pred_count(s, block) > 1 || first->op == UW_JUMP;
}

static uw_term_id compared_for_equality(const uw_query *q, uw_term_id id) {
  uw_term term = uw_get(q, id);
  if (term.op != UW_EQ)
    return 0;
  if (uw_get(q, term.a).op == UW_TERM_NUMBER)
    return term.b;
  return uw_get(q, term.b).op == UW_TERM_NUMBER ? term.a : 0;
}

/* A chain of `else if` on one value is a switch by another name. */
static bool ends_chain(const uw_query *q, const uw_state *s,
                       uw_term_id condition, uint32_t to) {
  const uw_event *before = last_guess(s);
  uw_term_id value = compared_for_equality(q, condition);
  return value && before && before->point.inst == s->previous &&
         compared_for_equality(q, before->term) == value &&
         !is_from_input(q, condition) && pred_count(s, to) > 1;
}

/* Records a way that the bounds left open. If a call may have changed what is
 * tested, the path also has to hold with the call changing nothing. */
static void guess(uw_query *q, uw_state *s, uw_term_id term,
                  const uw_range *outcome, uint32_t to) {
  uw_record(q, s, UW_EVENT_GUESS, to, term);
  if (q->exact)
    uw_vet_guess(q, s, term, to);
  uw_term_id twin = uw_twin(&q->terms, term);
  if (twin == term)
    return;
  uw_state unchanged = uw_fork(q, s);
  if (uw_assume(q, &unchanged, twin, outcome)) {
    s->bounds = unchanged.bounds;
  } else if (s->seeded && !round_left(s, to)) {
    uw_cast_doubt(q, s, UW_DOUBT_CHANGED);
    uw_close_way(q, s, uw_inst_at(uw_here(s))->a, to);
  }
}

/* A count that stops a loop at once is taken to be zero, not negative. */
static void assume_empty_count(uw_query *q, uw_state *s, uw_term_id condition) {
  uw_term test = uw_get(q, condition);
  uw_state empty = uw_fork(q, s);
  if (test.op == UW_SLT && test.flags & UW_IS_LOOSE &&
      uw_assume_between(q, &empty,
                        uw_apply(&q->terms, UW_EQ, 1, test.a, test.b), 1, 1))
    s->bounds = empty.bounds;
}

static void take_side(uw_query *q, uw_state *s, const uw_inst *inst,
                      uw_term_id condition, bool truth, bool alone) {
  uint32_t to = s->frame->function->lists[inst->list + !truth];
  if (!alone) {
    uw_range outcome;
    uw_range_set(&outcome, truth, truth);
    bool no_case = !truth && ends_chain(q, s, condition, to);
    guess(q, s, condition, &outcome, to);
    if (no_case)
      uw_cast_doubt(q, s, UW_DOUBT_NO_CASE);
    if (round_left(s, to) && !s->rounds->phase)
      assume_empty_count(q, s, condition);
  }
  if (skips_loop(q, s, to))
    uw_cast_doubt(q, s, UW_DOUBT_EMPTY_LOOP);
  else if (outruns_counter(s, to))
    uw_cast_doubt(q, s, UW_DOUBT_NO_MATCH);
  go(q, s, to, alone);
}

/* Narrows `s` to a true condition and `other` to a false one, and tells which
 * of them can be. */
static void split(uw_query *q, uw_state *s, uw_state *other, uw_ref ref,
                  uw_term_id condition, bool can[2]) {
  uw_term term = uw_get(q, condition);
  if (term.op == UW_TERM_NUMBER) {
    can[1] = term.k & 1;
    can[0] = !can[1];
    *other = *s;
  } else {
    *other = uw_fork(q, s);
    can[1] = uw_assume_between(q, s, condition, 1, 1);
    can[0] = uw_assume_between(q, other, condition, 0, 0);
  }
  const uw_inst *inst = uw_inst_at(uw_here(s));
  if (!can[0] || !can[1])
    uw_close_way(q, can[1] ? s : other, ref,
                 inst->op == UW_BRANCH
                     ? s->frame->function->lists[inst->list + can[1]]
                     : UW_NONE);
}

static void run_branch(uw_query *q, uw_state *s, const uw_inst *inst) {
  uw_term_id condition = uw_use(q, s, uw_value(q, s, inst->a));
  if (s->ended)
    return;
  uw_state other;
  bool can[2];
  split(q, s, &other, inst->a, condition, can);
  if (can[1])
    take_side(q, s, inst, condition, true, !can[0]);
  if (can[0]) {
    *s = other;
    take_side(q, s, inst, condition, false, !can[1]);
  }
  s->ended |= !can[0] && !can[1];
}

void uw_run_select(uw_query *q, uw_state *s, const uw_inst *inst) {
  uw_term_id condition = uw_use(q, s, uw_value(q, s, inst->a));
  uw_state other;
  bool can[2];
  split(q, s, &other, inst->a, condition, can);
  if (can[0])
    uw_bind_result(q, &other, uw_value(q, &other, inst->c));
  if (can[1])
    uw_bind_result(q, s, uw_value(q, s, inst->b));
  else
    *s = other;
  s->ended |= !can[0] && !can[1];
  if (!can[0] || !can[1] || s->ended)
    return;
  if (uw_has_gaps(s, uw_base(&q->terms, uw_value(q, s, inst->b))) ||
      uw_has_gaps(s, uw_base(&q->terms, uw_value(q, s, inst->c))))
    uw_qualify_value(q, uw_here(s));
  /* Both go on from the next instruction, and meet there. */
  other.inst++;
  s->inst++;
  uw_suspend(q, s, true);
  uw_suspend(q, &other, true);
}

static int compare_numbers(const void *left, const void *right) {
  int64_t a = *(const int64_t *)left;
  int64_t b = *(const int64_t *)right;
  return (a > b) - (a < b);
}

static int64_t case_number(const uw_state *s, const uw_inst *inst, uint32_t k) {
  int64_t number = 0;
  uw_number_of(s->frame->unit->module,
               s->frame->function->lists[inst->list + inst->list_count + k - 1],
               &number);
  return number;
}

static void default_outcome(uw_query *q, const uw_state *s, const uw_inst *inst,
                            uw_range *outcome) {
  uint32_t count = inst->list_count - 1;
  int64_t *numbers = UW_NEW(q->arena, int64_t, count);
  for (uint32_t k = 0; k < count; k++)
    numbers[k] = case_number(s, inst, k + 1);
  qsort(numbers, count, sizeof *numbers, compare_numbers);
  for (uint32_t k = 0; k < count && outcome->count; k++)
    uw_range_remove(outcome, numbers[k], numbers[k]);
}

/* Returns whether the path can take the case. */
static bool take_case(uw_query *q, const uw_state *s, const uw_inst *inst,
                      uw_term_id value, const uw_range *outcome, uint32_t k,
                      bool alone) {
  uint32_t to = s->frame->function->lists[inst->list + k];
  uw_state taken = uw_fork(q, s);
  if (!outcome->count || !uw_assume(q, &taken, value, outcome))
    return false;
  if (!alone)
    guess(q, &taken, value, outcome, to);
  if (!alone && !k &&
      (inst->flags & UW_COVERS_ENUM ||
       (!is_from_input(q, value) && is_no_case(s, to))))
    uw_cast_doubt(q, &taken, UW_DOUBT_NO_CASE);
  go(q, &taken, to, false);
  return true;
}

static void run_switch(uw_query *q, uw_state *s, const uw_inst *inst) {
  const uint32_t *targets = &s->frame->function->lists[inst->list];
  uw_term_id value = uw_use(q, s, uw_value(q, s, inst->a));
  if (s->ended)
    return;
  uw_range possible;
  uw_range outcome;
  uw_range_of(q, s, value, &possible);
  bool alone = uw_range_is_single(&possible);
  uint32_t closed = UW_NONE;
  for (uint32_t k = 1; k < inst->list_count;) {
    uint32_t first = k;
    uw_range_set(&outcome, 1, 0);
    for (; k < inst->list_count && targets[k] == targets[first]; k++)
      if (uw_range_has(&possible, case_number(s, inst, k)))
        uw_range_add(&outcome, case_number(s, inst, k),
                     case_number(s, inst, k));
    if (!take_case(q, s, inst, value, &outcome, first, alone) &&
        (closed == UW_NONE || uw_was_entered(q, s, closed)))
      closed = targets[first];
  }
  outcome = possible;
  default_outcome(q, s, inst, &outcome);
  if (!take_case(q, s, inst, value, &outcome, 0, alone) &&
      (closed == UW_NONE || uw_was_entered(q, s, closed)))
    closed = targets[0];
  if (closed != UW_NONE)
    uw_close_way(q, s, inst->a, closed);
  ifds_search_spend(&q->search, inst->list_count / 8);
  s->ended = true;
}

/* An asm goto that is given the same operands is taken to jump the same way. */
static void guess_label(uw_query *q, uw_state *s, uint32_t label) {
  const uw_function *function = s->frame->function;
  const uw_inst *call = &function->insts[s->inst ? s->inst - 1 : 0];
  if (call->op != UW_CALL)
    return;
  uw_term_id choice = uw_opaque(
      &q->terms, (int64_t)uw_site_key((uw_site){s->frame->entity, s->inst}), 32,
      0, 0);
  for (uint32_t k = 0; k < uw_pair_count(call); k++)
    choice = uw_opaque(
        &q->terms, 0, 32, choice,
        uw_plain(&q->terms, uw_value(q, s, uw_argument(function, call, k))));
  uw_state same = uw_fork(q, s);
  if (uw_assume_between(q, &same, choice, label, label))
    s->bounds = same.bounds;
  else
    uw_cast_doubt(q, s, UW_DOUBT_CHANGED);
}

void uw_run_terminator(uw_query *q, uw_state *s, const uw_inst *inst) {
  const uint32_t *lists = s->frame->function->lists;
  if (inst->op == UW_BRANCH) {
    run_branch(q, s, inst);
  } else if (inst->op == UW_SWITCH) {
    run_switch(q, s, inst);
  } else if (inst->op == UW_RETURN) {
    uw_run_return(q, s, inst);
  } else if (inst->list_count == 1) {
    go(q, s, lists[inst->list], true);
  } else {
    if (inst->a)
      uw_use(q, s, uw_value(q, s, inst->a));
    for (uint32_t k = 0; k < inst->list_count && !s->ended; k++) {
      uw_state taken = uw_fork(q, s);
      /* Which label a computed goto reaches is up to data that is not read. */
      if (inst->a)
        uw_cast_doubt(q, &taken, UW_DOUBT_TARGET);
      else
        guess_label(q, &taken, k);
      go(q, &taken, lists[inst->list + k], false);
    }
    s->ended = true;
  }
}
