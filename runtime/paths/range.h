/* Sets of integers: a few signed intervals, and what is known of single bits.
 *
 * Numbers are sign-extended from their width, except that a 1-bit true is 1.
 * A set that needs too many intervals is rounded up. */
#ifndef UW_PATHS_RANGE_H
#define UW_PATHS_RANGE_H

#include <stdbool.h>
#include <stdint.h>

enum { UW_RANGE_PARTS = 8 };

typedef struct uw_interval {
  int64_t low, high; /* both included */
} uw_interval;

typedef struct uw_range {
  uint32_t count; /* 0 for the empty set */
  uint64_t zeros, ones;
  uint64_t some; /* unless 0, at least one of these bits is set */
  uw_interval parts[UW_RANGE_PARTS]; /* ascending, and apart */
} uw_range;

static inline int64_t uw_largest(unsigned bits) {
  if (bits == 1)
    return 1;
  return bits - 1 < 63 ? (INT64_C(1) << (bits - 1)) - 1 : INT64_MAX;
}

static inline int64_t uw_smallest(unsigned bits) {
  return bits == 1 ? 0 : -uw_largest(bits) - 1;
}

/* Only narrow integers are taken to wrap, and so to have bounds. */
static inline unsigned uw_modelled_width(unsigned bits) {
  return bits && bits < 32 ? bits : 64;
}

/* The low `bits` bits set. */
static inline uint64_t uw_low_bits(uint64_t bits) {
  return bits < 64 ? (UINT64_C(1) << bits) - 1 : UINT64_MAX;
}

/* The number that has the low `bits` bits of `value`. */
static inline int64_t uw_wrap(uint64_t value, unsigned bits) {
  if (bits == 1)
    return (int64_t)(value & 1);
  return bits - 1 < 63 ? (int64_t)(value << (64 - bits)) >> (64 - bits)
                       : (int64_t)value;
}

static inline int64_t uw_range_low(const uw_range *r) {
  return r->parts[0].low;
}

static inline int64_t uw_range_high(const uw_range *r) {
  return r->parts[r->count ? r->count - 1 : 0].high;
}

static inline bool uw_range_is_single(const uw_range *r) {
  return r->count == 1 && r->parts[0].low == r->parts[0].high;
}

/* Empty if `low` is above `high`. */
static inline void uw_range_set(uw_range *r, int64_t low, int64_t high) {
  r->count = low <= high;
  r->parts[0] = (uw_interval){low, high};
  r->zeros = r->ones = r->some = 0;
}

static inline void uw_range_fill(uw_range *r, unsigned bits) {
  uw_range_set(r, uw_smallest(bits), uw_largest(bits));
}

static inline bool uw_range_has_bits(const uw_range *r) {
  return r->zeros || r->ones || r->some;
}

void uw_range_add(uw_range *r, int64_t low, int64_t high);
void uw_range_remove(uw_range *r, int64_t low, int64_t high);
void uw_range_intersect(uw_range *r, const uw_range *other);
void uw_range_clip(uw_range *r, int64_t low, int64_t high);
bool uw_range_has(const uw_range *r, int64_t value);

bool uw_range_includes(const uw_range *r, const uw_range *other);
void uw_range_complement(uw_range *r);

/* The set of `factor` * x + `offset` for each member x, and the set of those x
 * for which that is a member. The ends of the type stand for infinity. */
void uw_range_map(uw_range *r, int64_t factor, int64_t offset);
void uw_range_unmap(uw_range *r, int64_t factor, int64_t offset);

/* Reads the members as unsigned numbers of fewer than 64 bits, and back. */
void uw_range_to_unsigned(uw_range *r, unsigned bits);
void uw_range_from_unsigned(uw_range *r, unsigned bits);

/* Makes the intervals and the bits agree, after either has changed. */
void uw_range_settle(uw_range *r);

bool uw_range_equals(const uw_range *a, const uw_range *b);
uint64_t uw_range_hash(const uw_range *r);

#endif
