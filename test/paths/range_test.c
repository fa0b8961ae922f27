/* Ranges against brute force, on random sets of 8-bit numbers. A result must
 * have every number that it should, and no other unless it is out of parts. */
#include "../ifds/common/testing.h"
#include "paths/range.h"

enum { BITS = 8, LOW = -128, HIGH = 127, TOP = 255, ROUNDS = 2000 };

/* It has room for the numbers as signed and as unsigned. */
typedef struct set {
  bool members[TOP - LOW + 1];
} set;

static bool has(const set *s, int64_t value) { return s->members[value - LOW]; }

static void put(set *s, int64_t value, bool member) {
  s->members[value - LOW] = member;
}

static int64_t any_number(uint64_t *random) {
  return LOW + (int64_t)below(random, HIGH - LOW + 1);
}

static uw_interval any_interval(uint64_t *random) {
  int64_t low = any_number(random);
  int64_t high = low + below(random, one_in(random, 8) ? 200 : 6);
  return (uw_interval){low, high < HIGH ? high : HIGH};
}

/* Never empty, and often out of parts. */
static uw_range any_range(uint64_t *random) {
  uw_range r = {0};
  for (uint32_t n = 1 + below(random, 2 * UW_RANGE_PARTS); n; n--) {
    uw_interval part = any_interval(random);
    uw_range_add(&r, part.low, part.high);
  }
  return r;
}

static set members_of(const uw_range *r) {
  set s = {0};
  for (uint32_t i = 0; i < r->count; i++) {
    assert_true(LOW <= r->parts[i].low && r->parts[i].high <= TOP);
    assert_true(r->parts[i].low <= r->parts[i].high);
    assert_true(!i || r->parts[i - 1].high + 1 < r->parts[i].low);
    for (int64_t v = r->parts[i].low; v <= r->parts[i].high; v++)
      put(&s, v, true);
  }
  return s;
}

static void assert_matches(const uw_range *r, const set *expected) {
  set actual = members_of(r);
  uint32_t parts = 0;
  for (int64_t v = LOW; v <= TOP; v++)
    parts += has(expected, v) && (v == LOW || !has(expected, v - 1));
  for (int64_t v = LOW; v <= TOP; v++) {
    assert_int_equal(uw_range_has(r, v), has(&actual, v));
    /* Rounding up never adds zero, which is what most branches test for. */
    if (has(expected, v) || parts <= UW_RANGE_PARTS || !v)
      assert_int_equal(has(&actual, v), has(expected, v));
  }
}

static void adding_and_removing(void **state) {
  (void)state;
  uint64_t random = 1;
  for (int round = 0; round < ROUNDS; round++) {
    uw_range r = any_range(&random);
    set expected = members_of(&r);
    uw_interval part = any_interval(&random);
    bool adds = one_in(&random, 2);
    for (int64_t v = part.low; v <= part.high; v++)
      put(&expected, v, adds);
    (adds ? uw_range_add : uw_range_remove)(&r, part.low, part.high);
    assert_matches(&r, &expected);
  }
}

static void intersecting(void **state) {
  (void)state;
  uint64_t random = 2;
  for (int round = 0; round < ROUNDS; round++) {
    uw_range r = any_range(&random);
    uw_range other = any_range(&random);
    set expected = members_of(&r);
    for (int64_t v = LOW; v <= HIGH; v++)
      if (!uw_range_has(&other, v))
        put(&expected, v, false);
    uw_range_intersect(&r, &other);
    assert_matches(&r, &expected);
  }
}

static void including(void **state) {
  (void)state;
  uint64_t random = 3;
  for (int round = 0; round < ROUNDS; round++) {
    uw_range r = any_range(&random);
    uw_range other = any_range(&random);
    if (one_in(&random, 2))
      uw_range_intersect(&other, &r);
    bool expected = true;
    for (int64_t v = LOW; v <= HIGH; v++)
      expected &= uw_range_has(&r, v) || !uw_range_has(&other, v);
    assert_int_equal(uw_range_includes(&r, &other), expected);
  }
}

/* The complement has one part more, so that of a full range is rounded up. */
static void complementing(void **state) {
  (void)state;
  uint64_t random = 4;
  for (int round = 0; round < ROUNDS; round++) {
    uw_range r = any_range(&random);
    uw_range rest = r;
    uw_range_complement(&rest);
    assert_int_equal(uw_range_low(&rest), INT64_MIN);
    assert_int_equal(uw_range_high(&rest), INT64_MAX);
    for (int64_t v = LOW - 1; v <= HIGH + 1; v++)
      if (!uw_range_has(&r, v) || r.count < UW_RANGE_PARTS || !v)
        assert_int_equal(uw_range_has(&rest, v), !uw_range_has(&r, v));
  }
}

static int64_t any_factor(uint64_t *random) {
  int64_t size = 1 + (int64_t)below(random, 4);
  return one_in(random, 2) ? size : -size;
}

/* An interval maps to an interval, so only images of numbers are compared. */
static void mapping(void **state) {
  (void)state;
  uint64_t random = 8;
  for (int round = 0; round < ROUNDS; round++) {
    uw_range r = any_range(&random);
    int64_t factor = any_factor(&random);
    int64_t offset = any_number(&random);
    uw_range image = r;
    uw_range_map(&image, factor, offset);
    for (int64_t v = LOW - 1; v <= HIGH + 1; v++)
      assert_int_equal(uw_range_has(&image, factor * v + offset),
                       uw_range_has(&r, v));
  }
}

static void unmapping(void **state) {
  (void)state;
  uint64_t random = 9;
  for (int round = 0; round < ROUNDS; round++) {
    uw_range r = any_range(&random);
    int64_t factor = any_factor(&random);
    int64_t offset = any_number(&random);
    uw_range sources = r;
    uw_range_unmap(&sources, factor, offset);
    for (int64_t v = -TOP - 1; v <= TOP + 1; v++)
      assert_int_equal(uw_range_has(&sources, v),
                       uw_range_has(&r, factor * v + offset));
  }
}

static void infinite_ends_stay_infinite(void **state) {
  (void)state;
  uw_range r;
  uw_range_set(&r, 2, INT64_MAX);
  uw_range_map(&r, -3, 5);
  assert_int_equal(uw_range_low(&r), INT64_MIN);
  assert_int_equal(uw_range_high(&r), -1);
  uw_range_unmap(&r, -3, 5);
  assert_int_equal(uw_range_low(&r), 2);
  assert_int_equal(uw_range_high(&r), INT64_MAX);
}

static void to_unsigned_and_back(void **state) {
  (void)state;
  uint64_t random = 5;
  for (int round = 0; round < ROUNDS; round++) {
    uw_range r = any_range(&random);
    set expected = {0};
    for (int64_t v = LOW; v <= HIGH; v++)
      put(&expected, (uint8_t)v, uw_range_has(&r, v));
    uw_range_to_unsigned(&r, BITS);
    assert_matches(&r, &expected);

    expected = (set){0};
    for (int64_t v = 0; v <= TOP; v++)
      put(&expected, (int8_t)v, uw_range_has(&r, v));
    uw_range_from_unsigned(&r, BITS);
    assert_matches(&r, &expected);
  }
}

static uint64_t few_bits(uint64_t *random) {
  uint64_t bits = 0;
  for (uint32_t n = below(random, 3); n; n--)
    bits |= UINT64_C(1) << below(random, BITS);
  return (uint64_t)uw_wrap(bits, BITS);
}

static bool allows(const uw_range *r, int64_t value) {
  uint64_t bits = (uint64_t)value;
  return uw_range_has(r, value) && !(bits & r->zeros) && !(~bits & r->ones) &&
         (!r->some || bits & r->some);
}

static uw_range any_range_with_bits(uint64_t *random) {
  uw_range r = any_range(random);
  r.zeros = few_bits(random);
  r.ones = few_bits(random);
  r.some = few_bits(random);
  return r;
}

static void settling_keeps_the_same_numbers(void **state) {
  (void)state;
  uint64_t random = 7;
  for (int round = 0; round < ROUNDS; round++) {
    uw_range r = any_range_with_bits(&random);
    uw_range settled = r;
    uw_range_settle(&settled);
    for (int64_t v = LOW; v <= HIGH; v++)
      if (allows(&r, v) || r.count < UW_RANGE_PARTS)
        assert_int_equal(allows(&settled, v), allows(&r, v));
    if (r.zeros & r.ones)
      assert_int_equal(settled.count, 0);
    if (uw_range_is_single(&settled))
      assert_int_equal(settled.zeros | settled.ones, UINT64_MAX);
  }
}

static void including_heeds_the_bits(void **state) {
  (void)state;
  uint64_t random = 6;
  int included = 0;
  for (int round = 0; round < ROUNDS; round++) {
    uw_range other = any_range_with_bits(&random);
    uw_range r = any_range_with_bits(&random);
    r.count = 1;
    r.parts[0] = (uw_interval){LOW, HIGH};
    assert_true(uw_range_includes(&r, &r));
    if (!uw_range_includes(&r, &other))
      continue;
    included += uw_range_has_bits(&r);
    for (int64_t v = LOW; v <= HIGH; v++)
      assert_true(allows(&r, v) || !allows(&other, v));
  }
  assert_true(included > 0);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(adding_and_removing),
      cmocka_unit_test(intersecting),
      cmocka_unit_test(including),
      cmocka_unit_test(complementing),
      cmocka_unit_test(mapping),
      cmocka_unit_test(unmapping),
      cmocka_unit_test(infinite_ends_stay_infinite),
      cmocka_unit_test(to_unsigned_and_back),
      cmocka_unit_test(settling_keeps_the_same_numbers),
      cmocka_unit_test(including_heeds_the_bits)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
