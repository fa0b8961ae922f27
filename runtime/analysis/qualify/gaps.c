/* The unwritten bits of a path's objects, as a short sorted list of intervals.
 *
 * Size costs nothing: a gigabyte is one gap. A write to one member of every
 * element of an array leaves a gap with a pattern. Whatever does not fit counts
 * as written. */
#include "analysis/qualify/query.h"

#include <string.h>

enum { MOST_GAPS = 96, LISTED_ELEMENTS = 8 };

typedef struct builder {
  uint32_t count;
  uw_gap items[MOST_GAPS];
} builder;

static void keep(builder *b, uw_gap gap, int64_t low, int64_t high) {
  gap.low = uw_max(gap.low, low);
  gap.high = uw_min(gap.high, high);
  if (gap.low < gap.high && b->count < MOST_GAPS)
    b->items[b->count++] = gap;
}

static void install(uw_query *q, uw_state *s, const builder *b) {
  size_t size = b->count * sizeof *b->items;
  uw_gaps *gaps = b->count ? uw_alloc(q->arena, 1, sizeof *gaps + size) : NULL;
  if (gaps) {
    gaps->count = b->count;
    memcpy(gaps->items, b->items, size);
  }
  s->gaps = gaps;
}

static int64_t unit_of(int64_t period) { return (period + 63) / 64; }

static int64_t modulo(int64_t a, int64_t b) { return (a % b + b) % b; }

/* The units of a period that `size` bytes from byte `start` touch. */
static uint64_t units_touched(const uw_gap *gap, int64_t start, int64_t size) {
  int64_t unit = unit_of(gap->period);
  uint64_t all = uw_low_bits((uint64_t)((gap->period + unit - 1) / unit));
  if (size >= gap->period)
    return all;
  int64_t first = modulo(start - gap->phase, gap->period);
  int64_t last = (first + size - 1) % gap->period;
  uint64_t from = ~uw_low_bits((uint64_t)(first / unit));
  uint64_t to = uw_low_bits((uint64_t)(last / unit) + 1);
  return all & (first <= last ? from & to : from | to);
}

static bool overlaps(const uw_gap *gap, uw_term_id object, int64_t low,
                     int64_t high) {
  low = uw_max(low, gap->low);
  high = uw_min(high, gap->high);
  return gap->object == object && low < high &&
         (!gap->period ||
          gap->pattern & units_touched(gap, low / 8, (high + 7) / 8 - low / 8));
}

const uw_gap *uw_find_gap(const uw_state *s, uw_term_id object, int64_t low,
                          int64_t high) {
  for (uint32_t i = 0; s->gaps && i < s->gaps->count; i++)
    if (overlaps(&s->gaps->items[i], object, low, high))
      return &s->gaps->items[i];
  return NULL;
}

bool uw_has_gaps(const uw_state *s, uw_term_id object) {
  return uw_find_gap(s, object, 0, 8 * UW_FAR) != NULL;
}

uint64_t uw_gap_mask(const uw_state *s, uw_term_id object, int64_t bit,
                     unsigned bits) {
  int64_t unit = uw_mask_unit(bits);
  uint64_t mask = 0;
  for (uint32_t i = 0; s->gaps && i < s->gaps->count; i++) {
    const uw_gap *gap = &s->gaps->items[i];
    if (!overlaps(gap, object, bit, bit + bits))
      continue;
    /* A unit of a wide value is unwritten only if all of it is. */
    int64_t first = (uw_max(gap->low - bit, 0) + unit - 1) / unit;
    int64_t end = uw_min(gap->high - bit, bits) / unit;
    for (int64_t u = first; gap->period && u < end; u++)
      if (overlaps(gap, object, bit + u * unit, bit + u * unit + 1))
        mask |= UINT64_C(1) << u;
    if (!gap->period && first < end)
      mask |= uw_low_bits((uint64_t)end) & ~uw_low_bits((uint64_t)first);
  }
  return mask;
}

void uw_open_gap(uw_query *q, uw_state *s, uw_gap gap) {
  builder b;
  b.count = 0;
  uint32_t count = s->gaps ? s->gaps->count : 0;
  uint32_t i = 0;
  for (; i < count; i++) {
    const uw_gap *old = &s->gaps->items[i];
    if (old->object > gap.object ||
        (old->object == gap.object && old->low > gap.low))
      break;
    keep(&b, *old, 0, 8 * UW_FAR);
  }
  keep(&b, gap, 0, 8 * UW_FAR);
  for (; i < count; i++)
    keep(&b, s->gaps->items[i], 0, 8 * UW_FAR);
  install(q, s, &b);
}

/* Takes `size` bytes in every `stride` from byte `start` out of a gap. */
static bool thin_out(uw_gap *gap, int64_t start, int64_t stride, int64_t size) {
  if (!gap->period) {
    gap->period = stride;
    gap->phase = start;
    gap->pattern = units_touched(gap, 0, stride);
  }
  gap->pattern &= ~units_touched(gap, start, size);
  return gap->period == stride && gap->pattern;
}

/* With a `stride`, only `size` bytes in each are written. */
static void close_gaps(uw_query *q, uw_state *s, uw_term_id object, int64_t low,
                       int64_t high, int64_t stride, int64_t size) {
  if (!uw_find_gap(s, object, low, high))
    return;
  builder b;
  b.count = 0;
  for (uint32_t i = 0; i < s->gaps->count; i++) {
    uw_gap gap = s->gaps->items[i];
    if (!overlaps(&gap, object, low, high)) {
      keep(&b, gap, 0, 8 * UW_FAR);
      continue;
    }
    uw_gap middle = gap;
    keep(&b, gap, 0, low);
    if (stride && thin_out(&middle, low / 8, stride, size))
      keep(&b, middle, low, high);
    keep(&b, gap, high, 8 * UW_FAR);
  }
  install(q, s, &b);
}

void uw_close_gaps(uw_query *q, uw_state *s, uw_term_id object, int64_t low,
                   int64_t high) {
  close_gaps(q, s, object, low, high, 0, 0);
}

void uw_forget_object(uw_query *q, uw_state *s, uw_term_id object) {
  close_gaps(q, s, object, 0, 8 * UW_FAR, 0, 0);
}

void uw_write_place(uw_query *q, uw_state *s, const uw_place *place,
                    int64_t size) {
  int64_t first = place->first;
  int64_t end = uw_near(place->last + size);
  int64_t stride = place->stride > size ? place->stride : 0;
  if (!uw_find_gap(s, place->base, 8 * first, 8 * end))
    return;
  if (first < place->last)
    uw_count(q, UW_COUNT_INDEX);
  if (first == place->last || !stride)
    uw_close_gaps(q, s, place->base, 8 * first, 8 * end);
  else if ((place->last - first) / stride >= LISTED_ELEMENTS)
    close_gaps(q, s, place->base, 8 * first, 8 * end, stride, size);
  else
    for (int64_t at = first; at <= place->last; at += stride)
      uw_close_gaps(q, s, place->base, 8 * at, 8 * uw_near(at + size));
}
