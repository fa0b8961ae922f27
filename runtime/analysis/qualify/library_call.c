/* Calls of functions that have a model.
 *
 * The reads come first. Then the path forks once for each stretch of results
 * that the model's conditions tell apart, and each fork gets its writes. */
#include "analysis/qualify/library_call.h"

#include <string.h>

enum {

  MOST_CUTS = 48,

  SHORT_READS = 3
};

static const char *text_at(const uw_query *q, uw_term_id pointer) {
  uw_term base = uw_get(q, pointer);
  const uw_global *global = base.op == UW_TERM_ENTITY
                                ? q->survey->program->entities[base.a].global
                                : NULL;
  return global ? global->text : NULL;
}

static void read_format(uw_library_call *c, const uw_state *s) {
  for (uint32_t e = 0; e < c->model->effect_count; e++)
    if (c->model->effects[e].kind == UW_PRINTS ||
        c->model->effects[e].kind == UW_SCANS)
      c->format = &c->model->effects[e];
  const char *text =
      c->format ? text_at(c->q, uw_argument_value(c->q, s, c->format->argument))
                : NULL;
  c->conversion_count =
      text ? uw_parse_format(text, c->format->kind == UW_SCANS, c->conversions,
                             UW_MOST_CONVERSIONS)
           : -1;
}

uw_term_id uw_effect_size(const uw_library_call *c, const uw_state *s,
                          uw_size size) {
  uw_query *q = c->q;
  if (size.unit == UW_SIZE_UNKNOWN ||
      (size.unit == UW_SIZE_STRING && size.factors[0] == UW_NO_ARGUMENT &&
       size.number <= 1))
    return 0;
  uw_term_id bytes = uw_numeral(
      &q->terms, uw_max(uw_size_unit(s->frame->unit->module, size), 1), 64);
  for (int f = 0; f < 2; f++)
    if (size.factors[f] != UW_NO_ARGUMENT)
      bytes = uw_apply(&q->terms, UW_MUL, 64, bytes,
                       size.factors[f] == UW_THE_RESULT
                           ? c->result
                           : uw_argument_value(q, s, size.factors[f]));
  return bytes;
}

uw_term_id uw_effect_address(const uw_library_call *c, uw_state *s,
                             const uw_effect *effect) {
  uw_query *q = c->q;
  uw_term_id pointer = effect->argument == UW_THE_RESULT
                           ? c->result
                           : uw_argument_value(q, s, effect->argument);
  if (effect->indirect) {
    uw_place holder = uw_locate(q, s, pointer);
    pointer = uw_recall(q, s, &holder, uw_pointer_bits(s), 0);
  }
  return uw_get(q, pointer).op == UW_TERM_NUMBER
             ? 0
             : uw_advance(&q->terms, pointer, 0, effect->offset);
}

static bool is_zeroed(const uw_library_call *c, uw_state *s,
                      const uw_effect *effect, bool *unsure) {
  if (effect->kind != UW_ALLOCATES || effect->other == UW_NO_ARGUMENT)
    return effect->kind == UW_ALLOCATES_ZEROED;
  uw_range flags;
  uw_range_of(c->q, s, uw_argument_value(c->q, s, effect->other), &flags);
  *unsure = (effect->mask & ~flags.zeros) != 0;
  return effect->mask & flags.ones;
}

/* Returns the first byte of the new block that is unwritten. */
static int64_t move_old_block(const uw_library_call *c, uw_state *s,
                              const uw_effect *effect, uw_term_id block) {
  uw_query *q = c->q;
  uw_term_id old = uw_plain(&q->terms, uw_argument_value(q, s, effect->other));
  uw_term term = uw_get(q, old);
  int64_t number = 0;
  if (uw_known_number(q, s, old, &number))
    return 0;
  int64_t kept = term.op == UW_TERM_OBJECT ? term.k : UW_FAR;
  if (kept < UW_FAR)
    uw_copy_block(q, s, block, old,
                  uw_numeral(&q->terms, uw_min(kept, uw_get(q, block).k), 64));
  else
    uw_escape_beyond(q, s, old);
  uw_forget_object(q, s, old);
  /* The old block may be known to a caller. */
  if (term.op == UW_TERM_LOADED && uw_is_seed(q, s))
    q->rounded = q->blinded = true;
  q->outlives |= term.op == UW_TERM_SYMBOL && term.flags == UW_FROM_UNSEEN &&
                 uw_is_seed(q, s) && s->frame->function->inst_count < 64;
  return kept;
}

static void allocate(const uw_library_call *c, uw_state *s,
                     const uw_effect *effect, uw_term_id size) {
  uw_query *q = c->q;
  bool seeds = uw_is_seed(q, s);
  bool as_result = effect->argument == UW_THE_RESULT;
  uw_term_id block = uw_new_object(
      q, s, as_result && !seeds ? UW_OBJECT_BLOCK_OR_NULL : UW_OBJECT_BLOCK,
      size, 0);
  bool unsure = false;
  int64_t from = 0;
  if (effect->kind == UW_REALLOCATES)
    from = move_old_block(c, s, effect, block);
  if (is_zeroed(c, s, effect, &unsure))
    uw_fill_block(q, s, block, 0, uw_numeral(&q->terms, 0, 8));
  else if (seeds && !unsure)
    uw_seed_object(q, s, block, from);
  if (as_result)
    uw_bind_result(q, s, block);
  else
    uw_store(q, s, uw_argument_value(q, s, effect->argument),
             uw_pointer_bits(s), block);
}

static void run_effect(const uw_library_call *c, uw_state *s,
                       const uw_effect *effect, uw_term_id stamp) {
  uw_query *q = c->q;
  uw_term_id size = uw_effect_size(c, s, effect->size);
  uw_term_id pointer = uw_effect_address(c, s, effect);
  if (!pointer)
    return;
  switch (effect->kind) {
  case UW_WRITES:
    uw_write_block(q, s, pointer, size, UW_CELL_UNKNOWN, stamp);
    break;
  case UW_ZEROES:
    uw_fill_block(q, s, pointer, size, uw_numeral(&q->terms, 0, 8));
    break;
  case UW_FILLS:
    uw_fill_block(q, s, pointer, size, uw_argument_value(q, s, effect->other));
    break;
  case UW_COPIES:
    uw_copy_block(q, s, pointer, uw_argument_value(q, s, effect->other), size);
    break;
  case UW_ALLOCATES:
  case UW_ALLOCATES_ZEROED:
  case UW_REALLOCATES:
    allocate(c, s, effect, size);
    break;
  case UW_FREES:
    uw_forget_object(q, s, uw_base(&q->terms, pointer));
    break;
  case UW_ESCAPES:
    uw_escape(q, s, pointer);
    uw_write_block(q, s, pointer, 0, UW_CELL_UNKNOWN, stamp);
    break;
  default:
    break;
  }
}

/* A string has its terminator, and a result its meaning, which an exact search
 * would choose freely if it took them for input. */
static uw_term_id stamp_for(const uw_library_call *c, const uw_state *s,
                            bool is_input) {
  return uw_fresh(c->q, s, 0, 0,
                  c->q->exact && !is_input
                      ? UW_FROM_UNSEEN
                      : uw_get(c->q, c->result).flags & UW_PROVENANCE);
}

static bool is_sized_by_result(const uw_effect *effect) {
  return effect->size.factors[0] == UW_THE_RESULT ||
         effect->size.factors[1] == UW_THE_RESULT;
}

/* What is read from outside, or a record; not what may be a string. */
static bool writes_input(const uw_effect *effect) {
  return is_sized_by_result(effect) ||
         (effect->size.unit < UW_SIZE_STRING &&
          effect->size.factors[0] == UW_NO_ARGUMENT);
}

/* Returns whether a write to a gap was left out. */
static bool run_conversions(const uw_library_call *c, uw_state *s,
                            int64_t result) {
  uw_query *q = c->q;
  bool scans = c->format && c->format->kind == UW_SCANS;
  bool failed = false;
  for (uint32_t k = scans ? c->format->argument + 1U : UW_NONE;
       c->conversion_count < 0 && k < c->argument_count; k++)
    uw_write_block(q, s, uw_argument_value(q, s, k), 0, UW_CELL_UNKNOWN,
                   stamp_for(c, s, false));
  for (int i = 0; i < c->conversion_count; i++) {
    const uw_conversion *conversion = &c->conversions[i];
    uint32_t k = c->format->argument + 1 + conversion->argument;
    uw_term_id pointer = uw_argument_value(q, s, k);
    if (conversion->action != UW_WRITES_TARGET || k >= c->argument_count)
      continue;
    if (!scans || !conversion->needs || result >= conversion->needs)
      uw_write_block(q, s, pointer, uw_effect_size(c, s, conversion->size),
                     UW_CELL_UNKNOWN,
                     stamp_for(c, s,
                               scans && conversion->needs &&
                                   conversion->size.unit != UW_SIZE_STRING));
    else
      failed |= uw_has_gaps(s, uw_base(&q->terms, pointer));
  }
  return failed;
}

static bool is_among(const uw_results *results, int64_t result) {
  return (results->low <= result && result <= results->high) !=
         results->negated;
}

/* The model's callback, if the path can follow it in. */
static const uw_effect *known_callback(const uw_library_call *c,
                                       const uw_state *s) {
  for (uint32_t e = 0; e < c->model->effect_count; e++) {
    const uw_effect *effect = &c->model->effects[e];
    uw_term callee =
        effect->kind == UW_CALLS
            ? uw_get(c->q, uw_argument_value(c->q, s, effect->argument))
            : (uw_term){0};
    if (callee.op == UW_TERM_ENTITY && uw_body_of(c->q->survey, callee.a))
      return effect;
  }
  return NULL;
}

/* What the library does to an argument that it passes on, the callback shows.
 */
static bool is_passed(const uw_effect *callback, const uw_effect *effect) {
  return callback &&
         memchr(callback->passes, effect->argument, sizeof callback->passes);
}

/* A sort or search calls back only if the array has elements to compare, and
 * one of the call's numbers says how many it has. */
static bool surely_has_elements(const uw_library_call *c, const uw_state *s) {
  for (uint32_t k = 0; k < c->argument_count; k++) {
    uw_range count;
    uw_range_of(c->q, s, uw_argument_value(c->q, s, k), &count);
    if (!(uw_argument_word(s->frame->function, c->inst, k) & UW_ARG_POINTER) &&
        uw_range_unsigned_low(&count) < 2)
      return false;
  }
  return true;
}

/* Returns whether the callback was entered. */
static bool call_back(const uw_library_call *c, uw_state *s,
                      const uw_effect *effect) {
  uw_query *q = c->q;
  uw_term callee = uw_get(q, uw_argument_value(q, s, effect->argument));
  uw_term_id stride = uw_effect_size(c, s, effect->size);
  uw_term_id arguments[UW_COUNT(effect->passes)] = {0};
  bool carries = false;
  for (uint32_t k = 0; k < UW_COUNT(arguments); k++) {
    if (effect->passes[k] == UW_NO_ARGUMENT)
      continue;
    arguments[k] = uw_argument_value(q, s, effect->passes[k]);
    carries |= uw_has_gaps(s, uw_base(&q->terms, arguments[k])) ||
               uw_leads_to_gap(q, s, arguments[k]) || q->target;
    if (effect->passes[k] == effect->other && stride &&
        effect->size.factors[0] != UW_NO_ARGUMENT)
      arguments[k] = uw_advance(
          &q->terms, arguments[k],
          uw_apply(&q->terms, UW_MUL, 64,
                   uw_fresh(q, s, 2 + k, 64, UW_FROM_UNSEEN), stride),
          0);
  }
  if (effect->size.factors[0] != UW_NO_ARGUMENT && !surely_has_elements(c, s))
    carries = false;
  if (carries && callee.op == UW_TERM_ENTITY &&
      uw_body_of(q->survey, callee.a) &&
      uw_enter(q, s, callee.a, arguments,
               (uint32_t)uw_min(UW_COUNT(arguments),
                                uw_body_of(q->survey, callee.a)->param_count)))
    return true;
  for (uint32_t k = 0; k < UW_COUNT(arguments); k++)
    if (arguments[k]) {
      uw_escape(q, s, arguments[k]);
      uw_write_block(q, s, uw_base(&q->terms, arguments[k]), 0, UW_CELL_UNKNOWN,
                     uw_fresh(q, s, 1, 0, UW_FROM_UNSEEN));
    }
  return false;
}

static void bind_returned_argument(const uw_library_call *c, uw_state *s) {
  uw_query *q = c->q;
  uw_term_id pointer = uw_argument_value(q, s, c->model->returns);
  if (!uw_points_at_object(&q->terms, pointer) &&
      c->model->flags & (UW_RETURNS_NULL | UW_RETURNS_INSIDE))
    return;
  if (c->model->flags & UW_RETURNS_INSIDE) {
    uw_term_id distance = uw_fresh(q, s, 1, 64, UW_FROM_UNSEEN);
    uw_assume_between(q, s, distance, 0, UW_FAR);
    pointer = uw_advance(&q->terms, pointer, distance, 0);
  }
  uw_bind_result(q, s, pointer);
}

/* Runs the effects for a stretch of results that includes `result`. */
static void run_outcome(const uw_library_call *c, uw_state *s, int64_t result) {
  uw_query *q = c->q;
  const uw_model *model = c->model;
  const uw_effect *callback = NULL;
  bool failed = run_conversions(c, s, result);
  if (c->inst->bits)
    uw_bind_result(q, s, c->result);
  if (model->returns != UW_NO_ARGUMENT &&
      (result || !(model->flags & UW_RETURNS_NULL)))
    bind_returned_argument(c, s);
  for (uint32_t e = 0; e < model->effect_count; e++) {
    const uw_effect *effect = &model->effects[e];
    if (effect->conditional && !is_among(&effect->when, result))
      failed |=
          effect->kind != UW_READS &&
          uw_has_gaps(s, uw_base(&q->terms, uw_effect_address(c, s, effect)));
    else if (effect->kind == UW_CALLS)
      callback = effect;
    else if (!is_passed(known_callback(c, s), effect))
      run_effect(c, s, effect, stamp_for(c, s, writes_input(effect)));
  }
  if (failed)
    uw_record(q, s, UW_EVENT_FAILURE, (uint32_t)uw_wrap((uint64_t)result, 32),
              c->result);
  if (!callback || !call_back(c, s, callback))
    s->inst++;
}

static bool is_result_tested(const uw_state *s) {
  uint32_t use = s->frame->shape->last_use[s->inst];
  uint32_t end = s->frame->function->blocks[uw_block_at(uw_here(s)) + 1];
  uw_ref result = uw_make_ref(UW_REF_INST, s->inst);
  for (uint32_t i = s->inst + 1; i < end && i <= use; i++) {
    const uw_inst *inst = &s->frame->function->insts[i];
    if (uw_is_comparison(inst->op) && (inst->a == result || inst->b == result))
      return true;
  }
  return false;
}

/* The length of a string literal. */
static void narrow_length(const uw_library_call *c, const uw_state *s,
                          uw_range *range) {
  const char *text = c->argument_count == 1 && !strcmp(c->model->name, "strlen")
                         ? text_at(c->q, uw_argument_value(c->q, s, 0))
                         : NULL;
  if (text)
    uw_range_set(range, (int64_t)strlen(text), (int64_t)strlen(text));
}

static void narrow_result(const uw_library_call *c, uw_state *s) {
  uw_query *q = c->q;
  const uw_model *model = c->model;
  uw_range range;
  uw_range_fill(&range, 64);
  if (model->flags & UW_BOUNDED_RESULT && model->results.negated)
    uw_range_remove(&range, model->results.low, model->results.high);
  else if (model->flags & UW_BOUNDED_RESULT)
    uw_range_clip(&range, model->results.low, model->results.high);
  if (model->flags & UW_SELDOM_FAILS && !is_result_tested(s))
    uw_range_set(&range, 0, 0);
  narrow_length(c, s, &range);
  int64_t most = 0;
  if (model->result_at_most != UW_NO_ARGUMENT &&
      uw_known_number(q, s, uw_argument_value(q, s, model->result_at_most),
                      &most) &&
      most >= 0)
    uw_range_clip(&range, INT64_MIN, most);
  if (c->conversion_count >= 0 && c->format->kind == UW_SCANS) {
    for (int i = most = 0; i < c->conversion_count; i++)
      most = uw_max(most, c->conversions[i].needs);
    uw_range_clip(&range, -1, most);
  }
  uw_assume(q, s, c->result, &range);
}

typedef struct cuts {
  uint32_t count;
  int64_t starts[MOST_CUTS]; /* of the stretches, ascending */
} cuts;

static void add_cut(cuts *all, int64_t start) {
  uint32_t at = 0;
  while (at < all->count && all->starts[at] < start)
    at++;
  if (all->count == MOST_CUTS || (at < all->count && all->starts[at] == start))
    return;
  for (uint32_t i = all->count++; i > at; i--)
    all->starts[i] = all->starts[i - 1];
  all->starts[at] = start;
}

static void cut_around(cuts *all, int64_t low, int64_t high) {
  add_cut(all, low);
  if (high < INT64_MAX)
    add_cut(all, high + 1);
}

static bool fills_gap_up_to_result(const uw_library_call *c,
                                   const uw_state *s) {
  for (uint32_t e = 0; e < c->model->effect_count; e++) {
    const uw_effect *effect = &c->model->effects[e];
    if (effect->kind == UW_WRITES && is_sized_by_result(effect) &&
        uw_has_gaps(s, uw_base(&c->q->terms,
                               uw_argument_value(c->q, s, effect->argument))))
      return true;
  }
  return false;
}

static void find_cuts(const uw_library_call *c, uw_state *s, cuts *all) {
  const uw_model *model = c->model;
  add_cut(all, INT64_MIN);
  if (c->q->exact && !c->q->refuting && fills_gap_up_to_result(c, s)) {
    s->read_short = true;
    for (int64_t count = 1; count <= SHORT_READS; count++)
      cut_around(all, count, count);
  }
  for (uint32_t e = 0; e < model->effect_count; e++)
    if (model->effects[e].conditional)
      cut_around(all, model->effects[e].when.low, model->effects[e].when.high);
  for (int i = 0; i < c->conversion_count; i++)
    if (c->format->kind == UW_SCANS && c->conversions[i].needs)
      add_cut(all, c->conversions[i].needs);
  if (model->flags & UW_RETURNS_NULL && model->returns != UW_NO_ARGUMENT &&
      uw_points_at_object(&c->q->terms,
                          uw_argument_value(c->q, s, model->returns)))
    cut_around(all, 0, 0);
}

static void run_outcomes(const uw_library_call *c, uw_state *s) {
  uw_query *q = c->q;
  cuts all;
  all.count = 0;
  find_cuts(c, s, &all);
  if (all.count == 1) {
    run_outcome(c, s, 1);
    return;
  }
  for (uint32_t i = 0; i < all.count; i++) {
    uw_state taken = uw_fork(q, s);
    uw_range range;
    if (!uw_assume_between(q, &taken, c->result, all.starts[i],
                           i + 1 < all.count ? all.starts[i + 1] - 1
                                             : INT64_MAX))
      continue;
    uw_range_of(q, &taken, c->result, &range);
    run_outcome(c, &taken,
                uw_range_high(&range) <= 0 ? uw_range_high(&range)
                                           : uw_max(uw_range_low(&range), 0));
    if (uw_is_wanted(q, &taken))
      uw_suspend(q, &taken, true);
  }
  s->ended = true;
}

/* Returns false if the state has forked to try several sizes. */
static bool pin_sizes(const uw_library_call *c, uw_state *s) {
  for (uint32_t e = 0; s->gaps && e < c->model->effect_count; e++) {
    const uw_effect *effect = &c->model->effects[e];
    if (effect->kind < UW_WRITES || effect->kind > UW_COPIES ||
        is_sized_by_result(effect) ||
        effect->size.factors[0] >= c->argument_count)
      continue;
    uw_term_id pointer = uw_effect_address(c, s, effect);
    uw_qualify_amount(
        c->q, s, pointer,
        uw_argument(s->frame->function, c->inst, effect->size.factors[0]));
    if (!uw_pin(c->q, s, pointer, uw_effect_size(c, s, effect->size)))
      return false;
  }
  return true;
}

void uw_run_library_call(uw_query *q, uw_state *s, const uw_inst *call,
                         const uw_model *model) {
  uw_library_call c;
  c.q = q;
  c.inst = call;
  c.model = model;
  c.argument_count = uw_pair_count(call);
  c.format = NULL;
  c.result =
      model->flags & UW_PURE && call->list_count
          ? uw_call_term(q, s, uw_value(q, s, call->a))
          : uw_fresh(q, s, 0, call->bits ? call->bits : 32, UW_FROM_INPUT);
  if (!pin_sizes(&c, s))
    return;
  read_format(&c, s);
  if (s->gaps || q->target)
    uw_check_reads(&c, s);
  if (model->flags & UW_LONG_JUMPS && !s->ended)
    uw_long_jump(q, s);
  s->ended |= (model->flags & (UW_NEVER_RETURNS | UW_LONG_JUMPS)) != 0;
  if (model->flags & UW_EXITS_IF)
    s->ended |= !uw_assume_between(
        q, s, uw_argument_value(q, s, model->exits_if), 0, 0);
  if (s->ended)
    return;
  narrow_result(&c, s);
  run_outcomes(&c, s);
}
