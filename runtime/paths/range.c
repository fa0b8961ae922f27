#include "paths/range.h"

#include "support/hash.h"
#include "support/numbers.h"

#include <string.h>

/* Intervals being collected, in ascending order of their lower ends. */
typedef struct pile {
  uint32_t count;
  uw_interval parts[2 * UW_RANGE_PARTS + 2];
} pile;

static void put(pile *p, int64_t low, int64_t high) {
  if (low > high)
    return;
  uw_interval *last = p->count ? &p->parts[p->count - 1] : NULL;
  if (!last || (last->high < low && last->high + 1 < low))
    p->parts[p->count++] = (uw_interval){low, high};
  else if (high > last->high)
    last->high = high;
}

static uint64_t gap_before(const pile *p, uint32_t i) {
  return (uint64_t)p->parts[i].low - (uint64_t)p->parts[i - 1].high;
}

/* Fills the narrowest holes, but never the one at zero, until the rest fit. */
static void take(uw_range *r, pile *p) {
  while (p->count > UW_RANGE_PARTS) {
    uint32_t best = 0;
    for (uint32_t i = 1; i < p->count; i++)
      if ((p->parts[i - 1].high > 0 || p->parts[i].low < 0) &&
          (!best || gap_before(p, i) <= gap_before(p, best)))
        best = i;
    p->parts[best - 1].high = p->parts[best].high;
    p->count--;
    memmove(&p->parts[best], &p->parts[best + 1],
            (p->count - best) * sizeof *p->parts);
  }
  r->count = p->count;
  for (uint32_t i = 0; i < p->count; i++)
    r->parts[i] = p->parts[i];
}

static void take_without_bits(uw_range *r, pile *p) {
  r->zeros = r->ones = r->some = 0;
  take(r, p);
}

void uw_range_add(uw_range *r, int64_t low, int64_t high) {
  pile p;
  uint32_t i = p.count = 0;
  for (; i < r->count && r->parts[i].low < low; i++)
    put(&p, r->parts[i].low, r->parts[i].high);
  put(&p, low, high);
  for (; i < r->count; i++)
    put(&p, r->parts[i].low, r->parts[i].high);
  take_without_bits(r, &p);
}

void uw_range_remove(uw_range *r, int64_t low, int64_t high) {
  if (!r->count || high < uw_range_low(r) || uw_range_high(r) < low)
    return;
  pile p;
  p.count = 0;
  for (uint32_t i = 0; i < r->count; i++) {
    uw_interval part = r->parts[i];
    if (part.low < low)
      put(&p, part.low, part.high < low ? part.high : low - 1);
    if (part.high > high)
      put(&p, part.low > high ? part.low : high + 1, part.high);
  }
  take(r, &p);
}

static void intersect_parts(uw_range *r, const uw_range *other) {
  if (r->count == 1 && other->count == 1) {
    uw_interval *a = r->parts;
    a->low = a->low > other->parts->low ? a->low : other->parts->low;
    a->high = a->high < other->parts->high ? a->high : other->parts->high;
    r->count = a->low <= a->high;
    return;
  }
  pile p;
  p.count = 0;
  for (uint32_t i = 0, k = 0; i < r->count && k < other->count;) {
    uw_interval a = r->parts[i];
    uw_interval b = other->parts[k];
    put(&p, a.low > b.low ? a.low : b.low, a.high < b.high ? a.high : b.high);
    if (a.high < b.high)
      i++;
    else
      k++;
  }
  take(r, &p);
}

void uw_range_intersect(uw_range *r, const uw_range *other) {
  intersect_parts(r, other);
  r->zeros |= other->zeros;
  r->ones |= other->ones;
  if (other->some)
    r->some = other->some;
}

void uw_range_clip(uw_range *r, int64_t low, int64_t high) {
  if (!r->count || (low <= uw_range_low(r) && uw_range_high(r) <= high))
    return;
  uw_range bounds;
  uw_range_set(&bounds, low, high);
  uw_range_intersect(r, &bounds);
}

bool uw_range_has(const uw_range *r, int64_t value) {
  for (uint32_t i = 0; i < r->count; i++)
    if (r->parts[i].low <= value && value <= r->parts[i].high)
      return true;
  return false;
}

bool uw_range_includes(const uw_range *r, const uw_range *other) {
  for (uint32_t i = 0, k = 0; k < other->count; k++) {
    while (i < r->count && r->parts[i].high < other->parts[k].high)
      i++;
    if (i == r->count || r->parts[i].low > other->parts[k].low)
      return false;
  }
  return !other->count ||
         (!(r->zeros & ~other->zeros) && !(r->ones & ~other->ones) &&
          (!r->some || r->some & other->ones ||
           (other->some && !(other->some & ~r->some))));
}

void uw_range_complement(uw_range *r) {
  uw_range rest;
  uw_range_fill(&rest, 64);
  for (uint32_t i = 0; i < r->count; i++)
    uw_range_remove(&rest, r->parts[i].low, r->parts[i].high);
  *r = rest;
}

void uw_range_map(uw_range *r, int64_t factor, int64_t offset) {
  pile p;
  p.count = 0;
  for (uint32_t n = 0; n < r->count; n++) {
    uw_interval part = r->parts[factor < 0 ? r->count - 1 - n : n];
    int64_t a = uw_bound_sum(uw_bound_product(part.low, factor), offset);
    int64_t b = uw_bound_sum(uw_bound_product(part.high, factor), offset);
    put(&p, uw_min(a, b), uw_max(a, b));
  }
  take_without_bits(r, &p);
}

void uw_range_unmap(uw_range *r, int64_t factor, int64_t offset) {
  uw_range_map(r, factor < 0 ? -1 : 1,
               factor < 0 ? offset : uw_bound_product(offset, -1));
  factor = uw_magnitude(factor);
  pile p;
  p.count = 0;
  for (uint32_t i = 0; i < r->count; i++)
    put(&p, uw_ceil_div(r->parts[i].low, factor),
        uw_floor_div(r->parts[i].high, factor));
  take(r, &p);
}

/* Adds `by` to the members below `pivot` if it is positive, or to the others if
 * it is negative, which carries them past the rest. */
static void rotate(uw_range *r, int64_t pivot, int64_t by) {
  pile p;
  p.count = 0;
  int64_t upper = by < 0 ? by : 0;
  int64_t lower = by > 0 ? by : 0;
  for (uint32_t i = 0; i < r->count; i++)
    if (r->parts[i].high >= pivot)
      put(&p, (r->parts[i].low > pivot ? r->parts[i].low : pivot) + upper,
          r->parts[i].high + upper);
  for (uint32_t i = 0; i < r->count; i++)
    if (r->parts[i].low < pivot)
      put(&p, r->parts[i].low + lower,
          (r->parts[i].high < pivot ? r->parts[i].high : pivot - 1) + lower);
  take(r, &p);
}

void uw_range_to_unsigned(uw_range *r, unsigned bits) {
  if (bits > 62) {
    uw_range_fill(r, 64);
    return;
  }
  if (bits > 1)
    rotate(r, 0, INT64_C(1) << bits);
  r->zeros |= ~uw_low_bits(bits);
  r->ones &= uw_low_bits(bits);
  r->some &= uw_low_bits(bits);
}

void uw_range_from_unsigned(uw_range *r, unsigned bits) {
  if (bits > 62) {
    uw_range_fill(r, 64);
    return;
  }
  uw_range_clip(r, 0, (int64_t)uw_low_bits(bits));
  if (bits > 1)
    rotate(r, INT64_C(1) << (bits - 1), -(INT64_C(1) << bits));
  r->zeros = (uint64_t)uw_wrap(r->zeros, bits);
  r->ones = (uint64_t)uw_wrap(r->ones, bits);
  r->some &= uw_low_bits(bits);
}

void uw_range_settle(uw_range *r) {
  if (r->some & r->ones) {
    r->some = 0;
  } else if (r->some) {
    r->some &= ~r->zeros;
    if (!r->some)
      r->count = 0;
    else if (!(r->some & (r->some - 1)))
      r->ones |= r->some;
  }
  if (r->zeros >> 63)
    uw_range_clip(r, (int64_t)(r->ones & INT64_MAX), (int64_t)~r->zeros);
  else if (r->ones >> 63)
    uw_range_clip(r, (int64_t)r->ones, (int64_t)(~r->zeros | r->ones));
  if (r->ones || r->some)
    uw_range_remove(r, 0, 0);
  if (!r->count)
    return;
  /* The members share the bits above the first in which the ends differ. */
  uint64_t low = (uint64_t)uw_range_low(r);
  uint64_t differing = low ^ (uint64_t)uw_range_high(r);
  uint64_t shared =
      differing ? ~uw_low_bits(64 - __builtin_clzll(differing)) : UINT64_MAX;
  r->zeros |= ~low & shared;
  r->ones |= low & shared;
  if (r->zeros & r->ones || (r->some && !(r->some & ~r->zeros)))
    r->count = 0;
}

bool uw_range_equals(const uw_range *a, const uw_range *b) {
  return a->count == b->count && a->zeros == b->zeros && a->ones == b->ones &&
         a->some == b->some &&
         !memcmp(a->parts, b->parts, a->count * sizeof *a->parts);
}

uint64_t uw_range_hash(const uw_range *r) {
  uint64_t hash = uw_mix(r->zeros + r->some, r->ones);
  for (uint32_t i = 0; i < r->count; i++)
    hash = uw_mix(hash + (uint64_t)r->parts[i].low, (uint64_t)r->parts[i].high);
  return hash;
}
