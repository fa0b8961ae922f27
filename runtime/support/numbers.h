/* Arithmetic on offsets and bounds that cannot overflow. */
#ifndef UW_SUPPORT_NUMBERS_H
#define UW_SUPPORT_NUMBERS_H

#include <stdbool.h>
#include <stdint.h>

/* Offsets are clamped to this many bytes, and it is the size of an object whose
 * size is unknown. In bits, sums of a few still fit in 64. */
#define UW_FAR (INT64_C(1) << 56)

static inline int64_t uw_min(int64_t a, int64_t b) { return a < b ? a : b; }
static inline int64_t uw_max(int64_t a, int64_t b) { return a > b ? a : b; }

static inline int64_t uw_near(int64_t bytes) {
  return uw_max(-UW_FAR, uw_min(UW_FAR, bytes));
}

/* As a bound, either end of the type stands for infinity. */
static inline bool uw_is_infinite(int64_t bound) {
  return bound == INT64_MIN || bound == INT64_MAX;
}

static inline int64_t uw_bound_sum(int64_t a, int64_t b) {
  int64_t sum = 0;
  if (uw_is_infinite(a) || uw_is_infinite(b))
    return uw_is_infinite(a) ? a : b;
  if (__builtin_add_overflow(a, b, &sum))
    return a < 0 ? INT64_MIN : INT64_MAX;
  return sum;
}

static inline int64_t uw_bound_product(int64_t a, int64_t b) {
  int64_t product = 0;
  if (a && b &&
      (uw_is_infinite(a) || uw_is_infinite(b) ||
       __builtin_mul_overflow(a, b, &product)))
    return (a < 0) == (b < 0) ? INT64_MAX : INT64_MIN;
  return product;
}

static inline int64_t uw_near_product(int64_t a, int64_t b) {
  return uw_near(uw_bound_product(a, b));
}

/* These round a quotient down and up. The divisor is positive. */
static inline int64_t uw_floor_div(int64_t a, int64_t b) {
  return uw_is_infinite(a) ? a : a / b - (a % b < 0);
}

static inline int64_t uw_ceil_div(int64_t a, int64_t b) {
  return uw_is_infinite(a) ? a : a / b + (a % b > 0);
}

static inline int64_t uw_magnitude(int64_t a) {
  return a < 0 ? uw_bound_product(a, -1) : a;
}

static inline int64_t uw_gcd(int64_t a, int64_t b) {
  for (a = uw_magnitude(a), b = uw_magnitude(b); b;) {
    int64_t rest = a % b;
    a = b;
    b = rest;
  }
  return a;
}

#endif
