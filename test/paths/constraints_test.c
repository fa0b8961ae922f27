/* Conjunctions against brute force, on random claims about three small symbols.
 *
 * A claim's truth at each point is worked out in C, apart from the terms. The
 * solver may miss a contradiction, but must never lose a solution. */
#include "../ifds/common/testing.h"
#include "paths/formula.h"
#include "paths/substitute.h"

enum { SYMBOLS = 3, MOST_CLAIMS = 6, ROUNDS = 3000, BITS = 32 };
enum { POINTS = 12 * 8 * 6 };

static const uw_interval bounds[SYMBOLS] = {{-4, 7}, {0, 7}, {-3, 2}};

/* A term, and its value at each point. */
typedef struct value {
  uw_term_id term;
  int64_t at[POINTS];
} value;

/* Claim i has the reason 1 << i. */
typedef struct trial {
  uint64_t random;
  uw_arena arena;
  uw_conjunction set;
  uint64_t made;          /* the claims so far */
  uint64_t truth[POINTS]; /* those that hold at each point */
} trial;

static int64_t coordinate(uint32_t point, int64_t symbol) {
  int64_t rest = point;
  for (int64_t s = 0; s < symbol; s++)
    rest /= bounds[s].high - bounds[s].low + 1;
  uw_interval own = bounds[symbol];
  return own.low + rest % (own.high - own.low + 1);
}

static uw_term_id symbol_in(uw_conjunction *set, uint32_t symbol) {
  return uw_bounded_leaf(&set->terms, UW_TERM_SYMBOL, symbol,
                         bounds[symbol].low, bounds[symbol].high);
}

static int64_t between(trial *t, int64_t low, int64_t high) {
  return low + below(&t->random, (uint32_t)(high - low + 1));
}

static int64_t compute(uint8_t op, int64_t a, int64_t b) {
  switch (op) {
  case UW_AND:
    return a & b;
  case UW_OR:
    return a | b;
  case UW_EQ:
    return a == b;
  case UW_NE:
    return a != b;
  case UW_SLT:
    return a < b;
  case UW_SLE:
    return a <= b;
  case UW_ULT:
    return (uint64_t)a < (uint64_t)b;
  default:
    assert_int_equal(op, UW_ULE);
    return (uint64_t)a <= (uint64_t)b;
  }
}

static void set_number(trial *t, value *v, int64_t number) {
  v->term = uw_numeral(&t->set.terms, number);
  for (uint32_t p = 0; p < POINTS; p++)
    v->at[p] = number;
}

static void add_any_symbol(trial *t, value *v, int64_t factor) {
  uint32_t symbol = below(&t->random, SYMBOLS);
  v->term =
      uw_add_scaled(&t->set.terms, v->term, factor, symbol_in(&t->set, symbol));
  for (uint32_t p = 0; p < POINTS; p++)
    v->at[p] += factor * coordinate(p, symbol);
}

static void apply(trial *t, value *v, uint8_t op, const value *other) {
  v->term = uw_apply(&t->set.terms, op, BITS, v->term, other->term);
  for (uint32_t p = 0; p < POINTS; p++)
    v->at[p] = compute(op, v->at[p], other->at[p]);
}

static void any_symbol(trial *t, value *v) {
  set_number(t, v, 0);
  add_any_symbol(t, v, 1);
}

static void any_sum(trial *t, value *v) {
  static const int64_t factors[] = {1, 1, 1, -1, -1, 2, -2, 3};
  set_number(t, v, between(t, -2, 2));
  for (int64_t n = between(t, 1, SYMBOLS); n; n--)
    add_any_symbol(t, v, factors[below(&t->random, UW_COUNT(factors))]);
}

static void any_masked(trial *t, value *v) {
  value mask;
  (one_in(&t->random, 4) ? any_sum : any_symbol)(t, v);
  if (one_in(&t->random, 4))
    any_symbol(t, &mask);
  else
    set_number(t, &mask, between(t, -4, 7));
  apply(t, v, one_in(&t->random, 4) ? UW_OR : UW_AND, &mask);
}

/* Two unknowns that are compared as unsigned are assumed not to be negative, so
 * those comparisons are with a number. */
static void any_comparison(trial *t, value *v) {
  static const uint8_t ops[] = {UW_EQ, UW_NE, UW_SLT, UW_SLE, UW_ULT, UW_ULE};
  uint8_t op = ops[below(&t->random, UW_COUNT(ops))];
  value other;
  (one_in(&t->random, 3) ? any_masked : any_sum)(t, v);
  if (op == UW_ULT || op == UW_ULE || one_in(&t->random, 3))
    set_number(t, &other, between(t, -2, 6));
  else
    any_symbol(t, &other);
  apply(t, v, op, &other);
}

/* Claims that a value is in an interval, or that it is not. The interval has
 * one of the value's own, so few claims are false by themselves. */
static bool assume_any_claim(trial *t) {
  static void (*const makers[])(trial *, value *) = {
      any_symbol, any_sum, any_masked, any_comparison};
  value v;
  makers[below(&t->random, UW_COUNT(makers))](t, &v);
  int64_t low = v.at[below(&t->random, POINTS)];
  int64_t high = low;
  if (uw_term_at(&t->set.terms, v.term).high > 1 && one_in(&t->random, 2)) {
    low -= between(t, 0, 3);
    high += between(t, 0, 3);
  }
  bool inside = !one_in(&t->random, 3);
  uw_tag tag = {.why = t->made + 1};
  t->made |= tag.why;
  for (uint32_t p = 0; p < POINTS; p++)
    if ((low <= v.at[p] && v.at[p] <= high) == inside)
      t->truth[p] |= tag.why;
  return inside ? uw_assume_between(&t->set, v.term, low, high, tag)
                : uw_assume_outside(&t->set, v.term, low, high, tag);
}

static void empty_set(uw_conjunction *set, uw_arena *arena) {
  *set = (uw_conjunction){.terms.arena = arena};
  uw_terms_init(&set->terms);
}

/* Makes the trial of this seed. Returns false at a contradiction. */
static bool begin(trial *t, uint64_t seed) {
  uw_arena arena = t->arena;
  uw_arena_reset(&arena);
  *t = (trial){.random = seed, .arena = arena};
  empty_set(&t->set, &t->arena);
  for (int64_t n = between(t, 2, MOST_CLAIMS); n; n--)
    if (!assume_any_claim(t))
      return false;
  return true;
}

static bool is_solution(const trial *t, uint64_t claims, uint32_t point) {
  return (t->truth[point] & claims) == claims;
}

static bool is_satisfiable(const trial *t, uint64_t claims) {
  for (uint32_t p = 0; p < POINTS; p++)
    if (is_solution(t, claims, p))
      return true;
  return false;
}

static int64_t evaluate(const uw_terms *terms, uw_term_id id, uint32_t point) {
  assert_int_not_equal(id, 0);
  uw_term term = uw_term_at(terms, id);
  if (term.op == UW_TERM_NUMBER)
    return term.k;
  if (term.op == UW_TERM_SYMBOL)
    return coordinate(point, term.k);
  int64_t a = evaluate(terms, term.a, point);
  int64_t b = evaluate(terms, term.b, point);
  if (term.op == UW_TERM_SUM)
    return term.k * a + b;
  if (term.op == UW_TERM_WITHIN)
    return term.k <= a && a <= b;
  return compute(term.op, a, b);
}

static bool holds(const uw_conjunction *set, uw_constraint c, uint32_t point) {
  const uw_range *r = uw_range_at(set, c);
  int64_t number = evaluate(&set->terms, c.term, point);
  uint64_t bits = (uint64_t)number;
  return uw_range_has(r, number) && !(bits & r->zeros) && !(~bits & r->ones) &&
         (!r->some || bits & r->some);
}

static void require(bool condition, uint64_t seed, const char *otherwise) {
  if (!condition)
    fail_msg("seed %u: %s", (unsigned)seed, otherwise);
}

/* Each constraint must follow from its own reasons, and so from all claims. */
static void require_justified(const trial *t, uint64_t seed) {
  for (uint32_t i = 0; i < t->set.count; i++) {
    uw_constraint c = t->set.items[i];
    for (uint32_t p = 0; p < POINTS; p++)
      require(!is_solution(t, c.tag.why, p) || holds(&t->set, c, p), seed,
              "a constraint excludes a solution of its reasons");
  }
}

static void require_contradictory(const trial *t, uint64_t seed) {
  require(!is_satisfiable(t, t->made), seed, "the claims have a solution");
  require(!(t->set.conflict & ~t->made), seed, "a reason is no claim");
  require(!is_satisfiable(t, t->set.conflict), seed,
          "the reasons have a solution");
}

static void assuming_keeps_every_solution(void **state) {
  trial *t = *state;
  for (uint64_t seed = 1; seed <= ROUNDS; seed++)
    if (begin(t, seed))
      require_justified(t, seed);
    else
      require_contradictory(t, seed);
}

static void most_contradictions_are_found(void **state) {
  trial *t = *state;
  uint32_t unsatisfiable = 0;
  uint32_t found = 0;
  uint32_t narrowed = 0;
  for (uint64_t seed = 1; seed <= ROUNDS; seed++) {
    bool refuted = !begin(t, seed);
    unsatisfiable += !is_satisfiable(t, t->made);
    found += refuted;
    narrowed += refuted && t->set.conflict != t->made;
  }
  print_message("%u of %u found, %u with fewer reasons than claims\n", found,
                unsatisfiable, narrowed);
  assert_in_range(unsatisfiable, ROUNDS / 5, ROUNDS * 4 / 5);
  assert_in_range(found, unsatisfiable * 3 / 4, unsatisfiable);
  assert_in_range(narrowed, found / 3, found);
}

static void eliminating_keeps_every_solution(void **state) {
  trial *t = *state;
  for (uint64_t seed = 1; seed <= ROUNDS; seed++) {
    bool going = begin(t, seed);
    uint32_t first = below(&t->random, SYMBOLS);
    for (uint32_t n = 0; going && n < SYMBOLS; n++) {
      uw_term_id atom = symbol_in(&t->set, (first + n) % SYMBOLS);
      going = uw_eliminate(&t->set, atom, UW_INPUT);
      require(!going || !uw_is_constrained(&t->set, atom), seed,
              "the symbol is still there");
      (going ? require_justified : require_contradictory)(t, seed);
    }
  }
}

static void eliminating_keeps_what_follows(void **state) {
  trial *t = *state;
  uw_conjunction *set = &t->set;
  empty_set(set, &t->arena);
  uw_term_id x = symbol_in(set, 0);
  uw_term_id y = symbol_in(set, 1);
  uw_term_id z = symbol_in(set, 2);
  assert_true(uw_assume_between(set, uw_minus(&set->terms, y, x), 1, INT64_MAX,
                                (uw_tag){.why = 1}));
  assert_true(uw_assume_between(set, uw_minus(&set->terms, z, y), 1, INT64_MAX,
                                (uw_tag){.why = 2}));
  assert_true(uw_eliminate(set, y, UW_INPUT));
  assert_false(uw_assume_between(set, uw_minus(&set->terms, z, x), INT64_MIN, 1,
                                 (uw_tag){.why = 4}));
  assert_int_equal(set->conflict, 7);
}

static void require_same(const trial *t, uw_constraint written,
                         const uw_conjunction *other, uw_constraint read,
                         uint64_t seed) {
  require(read.tag.doubt == written.tag.doubt &&
              read.tag.incidental == written.tag.incidental &&
              read.tag.stale == written.tag.stale,
          seed, "a tag has changed");
  require(
      uw_range_equals(uw_range_at(other, read), uw_range_at(&t->set, written)),
      seed, "a range has changed");
  for (uint32_t p = 0; p < POINTS; p++)
    require(evaluate(&other->terms, read.term, p) ==
                evaluate(&t->set.terms, written.term, p),
            seed, "a term has changed");
}

/* It is read into another table of terms, where the symbols have other ids. */
static void a_formula_survives_writing_and_reading(void **state) {
  trial *t = *state;
  for (uint64_t seed = 1; seed <= ROUNDS; seed++) {
    if (!begin(t, seed))
      continue;
    for (uint32_t i = 0; i < t->set.count; i++) {
      uw_tag *tag = &t->set.items[i].tag;
      tag->doubt = (uint8_t)below(&t->random, UW_DOUBT_ROOM);
      tag->incidental = one_in(&t->random, 2);
      tag->stale = one_in(&t->random, 2);
    }
    uw_words words = {0};
    uw_write_formula(&t->set, t->set.items, t->set.count, &words);
    uw_conjunction other;
    empty_set(&other, &t->arena);
    for (uint32_t s = SYMBOLS; s-- > 0;)
      symbol_in(&other, s);
    const int64_t *cursor = words.items;
    assert_int_equal(uw_read_formula(&other, &cursor, NULL, other.items),
                     t->set.count);
    assert_ptr_equal(cursor, words.items + words.count);
    for (uint32_t i = 0; i < t->set.count; i++)
      require_same(t, t->set.items[i], &other, other.items[i], seed);
  }
}

static int set_up(void **state) {
  *state = test_calloc(1, sizeof(trial));
  return 0;
}

static int tear_down(void **state) {
  trial *t = *state;
  uw_arena_free(&t->arena);
  test_free(t);
  return 0;
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(assuming_keeps_every_solution),
      cmocka_unit_test(most_contradictions_are_found),
      cmocka_unit_test(eliminating_keeps_every_solution),
      cmocka_unit_test(eliminating_keeps_what_follows),
      cmocka_unit_test(a_formula_survives_writing_and_reading)};
  return cmocka_run_group_tests(tests, set_up, tear_down);
}
