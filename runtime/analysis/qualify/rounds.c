/* Loops, in a few rounds.
 *
 * In the first round a counter has its exact first value, so a loop that must
 * run does. It stays exact while the program still compares it with small
 * numbers. After that it is a new unknown, known only to lie between where it
 * has got to and the loop's bound, and that round stands for all the rest. */
#include "analysis/qualify/query.h"

enum { MOST_EXACT_ROUNDS = 7, SMALL_COUNT = 4 };

typedef struct counting {
  uw_query *q;
  uw_state *s;
  const uw_loop *loop;
  const uw_counter_info *counter;
  const uw_inst *test; /* or NULL */
  uw_term_id start;
  bool
      walks; /* it is a pointer into an object, counted in bytes from `start` */
} counting;

/* How many rounds it takes to pass every small number of interest. */
static uint32_t exact_rounds(uw_query *q, const uw_state *s,
                             const uw_loop *loop) {
  const uw_function *function = s->frame->function;
  int64_t rounds = 1;
  uint32_t unrolled = 0;
  for (const uw_round *r = s->rounds; r && unrolled < 2; r = r->outer)
    unrolled += r->limit > 1;
  if (q->exact)
    return UINT32_MAX;
  if (unrolled > 1 || !(loop->steers || s->gaps))
    return 1;
  for (uint32_t c = 0; c < loop->counter_count; c++) {
    const uw_counter_info *counter = &loop->counters[c];
    uw_ref first = uw_incoming(function, &function->insts[counter->phi],
                               uw_block_at(uw_here(s)));
    uw_term start = uw_get(q, uw_value_in(q, s, s->frame, first));
    if (!counter->step || start.op != UW_TERM_NUMBER || start.k < -1 ||
        start.k > SMALL_COUNT)
      continue;
    int64_t goal = counter->step > 0 ? counter->landmark : 0;
    rounds = uw_max(rounds, (goal - start.k) / counter->step + 1);
  }
  return (uint32_t)uw_min(rounds, MOST_EXACT_ROUNDS);
}

void uw_update_rounds(uw_query *q, uw_state *s, uint32_t block) {
  const uw_shape *shape = s->frame->shape;
  const uw_loop *loop = shape->loop[block];
  while (s->rounds && s->rounds->frame == s->frame &&
         !uw_in_loop(shape, block, s->rounds->loop))
    s->rounds = s->rounds->outer;
  if (!loop || loop->header != block)
    return;
  uw_round *round = UW_NEW(q->arena, uw_round, 1);
  if (s->rounds && s->rounds->frame == s->frame && s->rounds->loop == loop) {
    *round = *s->rounds;
    round->phase += round->phase < round->limit;
    s->widened |= round->phase == round->limit;
  } else {
    *round = (uw_round){s->rounds, s->frame, loop, 0, exact_rounds(q, s, loop)};
  }
  s->rounds = round;
}

static uw_ref bound_of(const counting *c) {
  return c->counter->on_left ? c->test->b : c->test->a;
}

/* Whether the test keeps the counter from passing its bound, and if so, whether
 * it also keeps it from reaching it. */
static bool is_bounded(const counting *c, bool *strictly) {
  if (!c->test)
    return false;
  uint8_t op = c->test->op;
  bool stays = c->counter->stays;
  *strictly = (op == UW_SLT || op == UW_ULT || op == UW_NE) == stays;
  if (op == UW_EQ || op == UW_NE)
    return *strictly;
  return (c->counter->on_left == stays) == (c->counter->step > 0);
}

/* The furthest value that the loop's body sees. Returns whether it is exact. */
static bool find_limit(const counting *c, int64_t *limit) {
  bool strictly = false;
  int64_t step = c->counter->step;
  uw_term_id bound =
      is_bounded(c, &strictly) ? uw_peek(c->q, c->s, bound_of(c), c->loop) : 0;
  if (!bound)
    return false;
  int64_t value = 0;
  bool exact = false;
  if (c->walks) {
    uw_place from = uw_locate(c->q, c->s, c->start);
    uw_place to = uw_locate(c->q, c->s, bound);
    exact = from.first == from.last && to.first == to.last;
    if (from.base != to.base || !exact)
      return false;
    value = to.first - from.first;
  } else {
    exact = uw_known_number(c->q, c->s, bound, &value) &&
            !(uw_get(c->q, bound).flags & UW_IS_LOOSE);
    if (!exact && step < 0)
      return false;
    value = exact ? uw_near(value) : uw_largest_size(c->q, c->s, bound);
  }
  if (strictly)
    value -= step > 0 ? 1 : -1;
  *limit =
      c->counter->tests_last && !c->counter->tests_next ? value + step : value;
  return exact;
}

static uw_term_id hull_of(const counting *c) {
  uw_query *q = c->q;
  int64_t step = c->counter->step;
  int64_t first = 0;
  if (!c->counter->direction)
    return 0;
  bool known = c->walks || (uw_known_number(q, c->s, c->start, &first) &&
                            !(uw_get(q, c->start).flags & UW_IS_LOOSE));
  bool up = c->counter->direction > 0;
  if (!known)
    first = up ? 0 : uw_largest_size(q, c->s, c->start);
  first = uw_near(first);
  int64_t limit = up ? UW_FAR : (c->walks ? -UW_FAR : uw_min(first, 0));
  bool sweeps = find_limit(c, &limit) && known && c->loop->exit_count == 1;
  int64_t stride = known && step ? uw_max(step, -step) : 1;
  int64_t span = uw_max(up ? limit - first : first - limit, 0);
  span -= span % stride;
  int64_t low = up ? first : first - span;
  const uw_frame *frame = c->s->frame;
  return uw_intern(
      &q->terms,
      (uw_term){.op = UW_TERM_HULL,
                .a = uw_numeral(&q->terms, low + span, 64),
                .b = (uint32_t)stride,
                .c = sweeps ? frame->base +
                                  frame->function->blocks[c->loop->header]
                            : 0,
                .k = low});
}

static uw_term_id value_for(const counting *c, uw_term_id progress) {
  uw_term_id loose = uw_loosen(&c->q->terms, progress, hull_of(c));
  return c->walks ? uw_advance(&c->q->terms, c->start, loose, 0) : loose;
}

/* Assumes `a op b` to come out as `truth`, unless it cannot. */
static void try_assuming(const counting *c, uw_op op, uw_term_id a,
                         uw_term_id b, bool truth) {
  uw_state trial = uw_fork(c->q, c->s);
  if (uw_assume_between(c->q, &trial, uw_apply(&c->q->terms, op, 1, a, b),
                        truth, truth))
    c->s->bounds = trial.bounds;
}

/* The last round passed the loop's test, which says where this one can be. */
static void assume_within_bound(const counting *c, uw_term_id value) {
  uw_query *q = c->q;
  bool strictly = false;
  if (!is_bounded(c, &strictly))
    return;
  const uw_counter_info *counter = c->counter;
  uw_term_id bound = uw_untainted(q, uw_value(q, c->s, bound_of(c)));
  const uw_inst *cast = uw_definition(
      c->s->frame->function, counter->on_left ? c->test->a : c->test->b);
  if (cast && uw_is_cast(cast->op))
    value = uw_compute(q, c->s, cast, value, 0);
  uw_op at_most = c->test->op >= UW_ULT ? UW_ULE : UW_SLE;
  if (counter->tests_next)
    try_assuming(c, c->test->op, counter->on_left ? value : bound,
                 counter->on_left ? bound : value, counter->stays);
  if (strictly && (counter->step == 1 || (c->walks && counter->step > 0)))
    try_assuming(c, at_most, value, bound, true);
  else if (strictly && counter->step == -1)
    try_assuming(c, at_most, bound, value, true);
}

static uw_term_id widen(const counting *c, uw_term_id progress) {
  uw_query *q = c->q;
  uw_range range;
  uw_range_of(q, c->s, progress, &range);
  unsigned bits = c->walks ? 64 : uw_inst_at(uw_here(c->s))->bits;
  uw_term_id unknown =
      uw_fresh(q, c->s, 0, bits, uw_get(q, progress).flags & UW_PROVENANCE);
  if (c->counter->direction > 0)
    uw_assume_between(q, c->s, unknown, uw_range_low(&range), INT64_MAX);
  else if (c->counter->direction < 0)
    uw_assume_between(q, c->s, unknown, INT64_MIN, uw_range_high(&range));
  uw_term_id value = value_for(c, unknown);
  if (c->counter->step && !c->walks)
    try_assuming(c, UW_SLT, c->counter->step > 0 ? c->start : value,
                 c->counter->step > 0 ? value : c->start, true);
  assume_within_bound(c, value);
  return value;
}

/* How far a walking pointer has come, given its last value and its next. */
static uw_term_id distance_walked(const counting *c, uw_term_id last,
                                  uw_term_id next) {
  uw_query *q = c->q;
  uw_term old = uw_get(q, last);
  uw_term now = uw_get(q, next);
  uw_term start = uw_get(q, c->start);
  uw_term sum = uw_get(q, old.b);
  uw_term_id walked = old.b;
  if (start.op == UW_TERM_POINTER && start.b && sum.op == UW_ADD)
    walked = sum.a == start.b ? sum.b : sum.a;
  if (old.op == UW_TERM_POINTER && now.op == UW_TERM_POINTER &&
      old.b == now.b && uw_get(q, walked).op == UW_TERM_LOOSE)
    return uw_apply(&q->terms, UW_ADD, 64, walked,
                    uw_numeral(&q->terms, now.k - old.k, 64));
  uw_term_id unknown = uw_fresh(q, c->s, 1, 64, UW_FROM_UNSEEN);
  if (c->counter->direction > 0)
    uw_assume_between(q, c->s, unknown, 0, UW_FAR);
  return uw_loosen(&q->terms, unknown, 0);
}

/* Such a counter keeps its range in later rounds. If it moved on by a step each
 * time, so would the bound that it is tested against, and no round would be
 * like the last. */
static bool is_widened(const counting *c, uw_term_id last) {
  int64_t number = 0;
  return !c->walks && c->counter->step &&
         c->s->rounds->phase == c->s->rounds->limit &&
         !uw_known_number(c->q, c->s, last, &number);
}

static uw_term_id go_round(const counting *c, uw_term_id last,
                           uw_term_id next) {
  uw_query *q = c->q;
  bool object = uw_points_at_object(&q->terms, next);
  if (next == last || !(uw_get(q, next).flags & UW_IS_LOOSE) ||
      object != c->walks ||
      (object && uw_base(&q->terms, next) != uw_base(&q->terms, c->start))) {
    if (next == last ||
        uw_get(q, uw_base(&q->terms, next)).op == UW_TERM_ENTITY)
      return next;
    uw_term_id wide = uw_loosen(&q->terms, uw_numeral(&q->terms, 0, 64), 0);
    return object ? uw_advance(&q->terms, next, wide, 0)
                  : uw_loosen(&q->terms, next, 0);
  }
  uw_term_id progress = c->walks ? distance_walked(c, last, next) : next;
  int64_t number = 0;
  int64_t landmark = c->walks ? 0 : uw_max(c->counter->landmark, 1);
  if (uw_known_number(q, c->s, progress, &number) &&
      (c->counter->step ? c->s->rounds->phase < c->s->rounds->limit
                        : number >= -1 && number <= landmark))
    return value_for(c, uw_numeral(&q->terms, number, 64));
  return widen(c, is_widened(c, last) ? last : progress);
}

uw_term_id uw_count_round(uw_query *q, uw_state *s, uint32_t phi,
                          uw_term_id incoming, bool again) {
  const uw_frame *frame = s->frame;
  const uw_loop *loop = s->rounds->loop;
  uint32_t low = 0;
  for (uint32_t high = loop->counter_count; low < high;) {
    uint32_t middle = (low + high) / 2;
    if (loop->counters[middle].phi < phi)
      low = middle + 1;
    else
      high = middle;
  }
  if (low == loop->counter_count || loop->counters[low].phi != phi)
    return incoming;
  uint32_t start_key = frame->base + frame->function->inst_count + phi;
  uw_term_id start = again ? uw_trie_get(&q->tries, s->values, start_key) : 0;
  counting c = {
      q, s, loop, &loop->counters[low], NULL, start ? start : incoming, false};
  if (c.counter->test != UW_NONE)
    c.test = &frame->function->insts[c.counter->test];
  c.walks = uw_points_at_object(&q->terms, c.start);
  if (start)
    return go_round(&c, uw_trie_get(&q->tries, s->values, frame->base + phi),
                    incoming);
  uw_trie_set(&q->tries, &s->values, start_key, incoming);
  return value_for(&c, c.walks ? uw_numeral(&q->terms, 0, 64) : incoming);
}
