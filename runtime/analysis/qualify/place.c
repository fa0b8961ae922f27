/* Where a pointer may point.
 *
 * An index has two extents. Its range on this path decides what a read may get.
 * Its hull, which is all that the loops it is in will give it, decides what a
 * write covers: the search goes round a loop only a few times, so the first
 * write stands for them all. An index of unknown sign is taken as positive. */
#include "analysis/qualify/query.h"

enum { DEPTH = 8, UNKNOWN_SIGN = -(1 << 7) };

typedef struct extent {
  int64_t low, high, stride;
  uint32_t varying; /* how many of its addends are not one number */
  uw_term_id hull;  /* that of the last of those, if it has one */
} extent;

static int64_t common_divisor(int64_t a, int64_t b) {
  while (b) {
    int64_t rest = a % b;
    a = b;
    b = rest;
  }
  return a;
}

static extent on_this_path(uw_query *q, const uw_state *s, uw_term_id id) {
  uw_range range;
  uw_range_of(q, s, id, &range);
  extent e = {uw_near(uw_range_low(&range)), uw_near(uw_range_high(&range)), 1,
              1, 0};
  if (e.low <= UNKNOWN_SIGN && e.high >= 0 && e.low < e.high)
    e.low = 0;
  if (e.low == e.high)
    e.stride = e.varying = 0;
  return e;
}

static extent scaled(extent e, int64_t factor) {
  int64_t low = uw_near_product(e.low, factor);
  int64_t high = uw_near_product(e.high, factor);
  e.low = uw_min(low, high);
  e.high = uw_max(low, high);
  e.stride = uw_near_product(e.stride, factor < 0 ? -uw_near(factor) : factor);
  return e;
}

static extent summed(extent a, extent b) {
  return (extent){uw_near(a.low + b.low), uw_near(a.high + b.high),
                  common_divisor(a.stride, b.stride), a.varying + b.varying,
                  b.varying ? b.hull : a.hull};
}

static extent of_loose(uw_query *q, const uw_state *s, uw_term term,
                       bool whole) {
  extent e = on_this_path(q, s, term.a);
  if (!term.c)
    return whole ? (extent){uw_min(e.low, 0), UW_FAR, 1, 1, 0} : e;
  uw_term hull = uw_get(q, term.c);
  if (whole) {
    e.low = uw_min(e.low, hull.k);
    e.high = uw_max(e.high, uw_get(q, hull.a).k);
  } else if (e.varying) {
    /* The counter is a whole number of steps from the start of its hull. */
    e.low += ((hull.k - e.low) % hull.b + hull.b) % hull.b;
    e.high = uw_max(e.high, e.low);
  }
  if (whole && (e.low - hull.k) % hull.b)
    hull.b = 1;
  return e.low == e.high ? (extent){e.low, e.low, 0, 0, 0}
                         : (extent){e.low, e.high, hull.b, 1, term.c};
}

static extent clipped(extent e, int64_t count) {
  if (e.low >= count || e.high < 0 || !e.stride)
    return e;
  if (e.low < 0)
    e.low = (e.low % e.stride + e.stride) % e.stride;
  e.high = uw_max(e.low, uw_min(e.high, count - 1));
  return e;
}

/* The hull of a term if `whole`, else its range on this path. */
static extent extent_of(uw_query *q, const uw_state *s, uw_term_id id,
                        bool whole, int depth) {
  uw_term term = uw_get(q, id);
  uw_term right = uw_get(q, depth && term.op < UW_OPAQUE ? term.b : 0);
  bool by_number = right.op == UW_TERM_NUMBER;
  if (term.op == UW_TERM_LOOSE)
    return of_loose(q, s, term, whole);
  if (depth && term.op == UW_TERM_CLIPPED)
    return clipped(extent_of(q, s, term.a, whole, depth - 1), term.k);
  if (depth && (term.op == UW_ADD || term.op == UW_SUB))
    return summed(extent_of(q, s, term.a, whole, depth - 1),
                  scaled(extent_of(q, s, term.b, whole, depth - 1),
                         term.op == UW_ADD ? 1 : -1));
  if (by_number && (term.op == UW_MUL ||
                    (term.op == UW_SHL && right.k >= 0 && right.k < 48)))
    return scaled(extent_of(q, s, term.a, whole, depth - 1),
                  term.op == UW_MUL ? right.k : INT64_C(1) << right.k);
  if (by_number && uw_is_cast(term.op) && term.flags & UW_IS_LOOSE)
    return extent_of(q, s, term.a, whole, depth - 1);
  if (!whole || !(term.flags & UW_IS_LOOSE))
    return on_this_path(q, s, id);
  extent any = {0, UW_FAR, 1, 1, 0};
  if (by_number && right.k > 0 &&
      (term.op == UW_AND || term.op == UW_SREM || term.op == UW_UREM))
    any.high = uw_near(right.k) - (term.op != UW_AND);
  return any;
}

/* Whether the path is in the loop of this hull, at a point that every round
 * passes. */
static bool is_swept(uw_query *q, const uw_state *s, uw_term_id hull) {
  uint32_t key = uw_get(q, hull).c;
  const uw_round *round = key ? s->rounds : NULL;
  while (round && round->frame->base +
                          round->frame->function->blocks[round->loop->header] !=
                      key)
    round = round->outer;
  if (!round)
    return false;
  uw_point at = uw_here(s);
  while (at.frame != round->frame) {
    if (uw_block_at(at))
      return false;
    at = (uw_point){at.frame->parent, at.frame->call};
  }
  return uw_dominates(&at.frame->shape->flow, uw_block_at(at),
                      round->loop->latch);
}

/* Keeps the offsets, `stride` apart, that are from `start` to `end` - 1. */
static void confine(int64_t *low, int64_t *high, int64_t stride, int64_t start,
                    int64_t end) {
  if (!stride || *low >= end || *high < start)
    return;
  if (*low < start)
    *low += (start - *low + stride - 1) / stride * stride;
  *high = uw_max(*low, uw_min(*high, end - 1));
  *high -= (*high - *low) % stride;
}

uw_place uw_locate(uw_query *q, const uw_state *s, uw_term_id pointer) {
  uw_term term = uw_get(q, pointer);
  if (term.op != UW_TERM_POINTER)
    term = (uw_term){.a = pointer};
  uw_term_id base_id = uw_plain(&q->terms, term.a);
  uw_term base = uw_get(q, base_id);
  uw_term window = uw_get(q, term.c);
  bool is_object = base.op == UW_TERM_OBJECT;
  uw_place place = {.base = base_id,
                    .offset = term.k,
                    .end = is_object ? base.k : UW_FAR,
                    .confined = term.c != 0};
  if (term.c)
    place.end = window.k + window.a;
  place.low = place.high = place.first = place.last = term.k;
  if (!term.b)
    return place;

  extent now = extent_of(q, s, term.b, false, DEPTH);
  extent all = term.flags & UW_IS_LOOSE && is_object
                   ? extent_of(q, s, term.b, true, DEPTH)
                   : now;
  place.low = uw_near(term.k + now.low);
  place.high = uw_near(term.k + now.high);
  place.first = uw_near(term.k + all.low);
  place.last = uw_near(term.k + all.high);
  place.stride = common_divisor(all.stride, now.stride);
  if (place.low == place.high)
    place.offset = place.low;
  else
    place.variable = term.b;
  if (is_object) {
    confine(&place.low, &place.high, place.stride, window.k, place.end);
    confine(&place.first, &place.last, place.stride, window.k, place.end);
    place.sweeps = now.varying == 1 && now.stride == place.stride &&
                   is_swept(q, s, now.hull);
  }
  return place;
}

int64_t uw_largest_size(uw_query *q, const uw_state *s, uw_term_id size) {
  extent e = extent_of(q, s, size, true, DEPTH);
  return e.high < 0 ? UW_FAR : e.high;
}
