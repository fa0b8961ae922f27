/* The algebra of linear constants against plain arithmetic.
 *
 * A random program is a few rounds, each a choice of two steps. Its function is
 * put together by composing and meeting, in a random order, and compared with
 * the numbers that its paths give. */
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include "problems/affine.h"
#include "support/hash.h"

enum { ROUNDS = 4, SEEDS = 20000 };

/* Widens the low `width` bits, if that is not 0, and gives a * x + b. */
typedef struct step {
  uint32_t width;
  bool is_signed;
  uint64_t a, b;
} step;

static uint64_t below(uint64_t *random, uint64_t bound) {
  *random = uw_mix(*random, 0);
  return (*random >> 16) % bound;
}

/* Multiples of high powers of two are what wrap-around is hard on. */
static uint64_t number(uint64_t *random) {
  static const int shifts[] = {0, 0, 0, 1, 7, 31, 61, 62, 63};
  uint64_t small = below(random, 7) - 3;
  return small << shifts[below(random, sizeof shifts / sizeof *shifts)];
}

static step random_step(uint64_t *random, bool widens) {
  step s = {0};
  s.width = widens && below(random, 2) ? 8U << below(random, 3) : 0;
  s.is_signed = below(random, 2);
  s.a = number(random);
  s.b = number(random);
  return s;
}

static uint64_t run(step s, uint64_t x) {
  if (s.width) {
    uint64_t high = UINT64_MAX << s.width;
    x = s.is_signed && x >> (s.width - 1) & 1 ? x | high : x & ~high;
  }
  return s.a * x + s.b;
}

static uw_affine function_of(step s) {
  uw_affine f = uw_linear(1, 0);
  uw_affine map = uw_linear(s.a, s.b);
  if (s.width)
    f = uw_affine_widen(&f, s.width, s.is_signed);
  return uw_affine_then(&f, &map);
}

static uw_affine compose_in_any_order(uw_affine *rounds, uint64_t *random) {
  for (uint64_t count = ROUNDS; count > 1; count--) {
    uint64_t at = below(random, count - 1);
    rounds[at] = uw_affine_then(&rounds[at], &rounds[at + 1]);
    for (at++; at + 1 < count; at++)
      rounds[at] = rounds[at + 1];
  }
  return rounds[0];
}

/* What the algebra says, and the low bits on which all the paths agree. */
static void try_program(uint64_t random, bool widens, bool branches,
                        uw_residue *said, uw_residue *truth) {
  step steps[ROUNDS][2];
  uw_affine rounds[ROUNDS] = {{0}};
  for (int r = 0; r < ROUNDS; r++) {
    steps[r][0] = steps[r][1] = random_step(&random, widens);
    if (branches && below(&random, 2))
      steps[r][1] = random_step(&random, widens);
    uw_affine either[] = {function_of(steps[r][0]), function_of(steps[r][1])};
    uw_affine_algebra.meet(NULL, &either[0], &either[1], &rounds[r]);
  }
  uw_affine whole = compose_in_any_order(rounds, &random);
  uint64_t inputs[2] = {number(&random)};
  inputs[1] = branches ? number(&random) : inputs[0];
  uw_residue input;
  uw_affine_algebra.meet_values(NULL, &(uw_residue){inputs[0], 0},
                                &(uw_residue){inputs[1], 0}, &input);
  uw_affine_algebra.apply(NULL, &whole, &input, said);
  uint64_t first = 0;
  uint64_t differing = 0;
  for (int path = 0; path < 2 << ROUNDS; path++) {
    uint64_t x = inputs[path >> ROUNDS];
    for (int r = 0; r < ROUNDS; r++)
      x = run(steps[r][path >> r & 1], x);
    first = path ? first : x;
    differing |= x ^ first;
  }
  truth->step = differing & -differing;
  truth->base = first & (truth->step - 1);
}

static void expect_exact(bool widens, bool branches) {
  for (uint64_t seed = 1; seed <= SEEDS; seed++) {
    uw_residue said;
    uw_residue truth;
    try_program(seed, widens, branches, &said, &truth);
    assert_int_equal(said.step, truth.step);
    assert_int_equal(said.base, truth.base);
  }
}

static void linear_steps_are_exact_on_all_paths(void **unused) {
  (void)unused;
  expect_exact(false, true);
}

static void widening_is_exact_on_one_path(void **unused) {
  (void)unused;
  expect_exact(true, false);
}

static void widening_is_safe_on_all_paths(void **unused) {
  (void)unused;
  for (uint64_t seed = 1; seed <= SEEDS; seed++) {
    uw_residue said;
    uw_residue truth;
    try_program(seed, true, true, &said, &truth);
    assert_true(said.step - 1 <= truth.step - 1);
    assert_int_equal(said.base, truth.base & (said.step - 1));
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(linear_steps_are_exact_on_all_paths),
      cmocka_unit_test(widening_is_exact_on_one_path),
      cmocka_unit_test(widening_is_safe_on_all_paths)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
