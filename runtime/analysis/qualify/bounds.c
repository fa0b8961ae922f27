/* What a path knows of terms.
 *
 * The range of a term is what its operands allow, cut down by what branches
 * have assumed of it. An assumption is kept on the term and passed down to its
 * operands where the operation can be undone. Comparisons of two unknown terms
 * also keep their order. Both directions stop at a fixed depth. */
#include "analysis/qualify/query.h"

enum { DEPTH = 7, FIRST_ADDRESS = 4096 };

/* How two numbers can stand: equal, or by signed and then unsigned order. */
enum {
  EQUAL = 1,
  LESS_BELOW = 2,
  LESS_ABOVE = 4,
  MORE_BELOW = 8,
  MORE_ABOVE = 16,
  LESS = LESS_BELOW | LESS_ABOVE,
  MORE = MORE_BELOW | MORE_ABOVE,
  BELOW = LESS_BELOW | MORE_BELOW,
  ABOVE = LESS_ABOVE | MORE_ABOVE,
  ANY_ORDER = 31
};

static void range_of(uw_query *q, const uw_state *s, uw_term_id id, int depth,
                     uw_range *r);

static unsigned orders_for(uint8_t op) {
  static const unsigned orders[] = {EQUAL,        LESS | MORE, LESS,
                                    LESS | EQUAL, BELOW,       BELOW | EQUAL};
  return orders[op - UW_EQ];
}

static unsigned reversed(unsigned orders) {
  return (orders & EQUAL) | (orders & LESS_BELOW) << 3 |
         (orders & LESS_ABOVE) << 1 | (orders & MORE_BELOW) >> 1 |
         (orders & MORE_ABOVE) >> 3;
}

uw_term_id uw_relation(uw_query *q, uw_term_id a, uw_term_id b) {
  a = uw_plain(&q->terms, a);
  b = uw_plain(&q->terms, b);
  return uw_intern(&q->terms, (uw_term){.op = UW_TERM_RELATION,
                                        .a = a < b ? a : b,
                                        .b = a < b ? b : a});
}

/* Replaces two terms with simpler ones that stand in the same order. */
static void simplify_pair(uw_query *q, uw_term_id *a, uw_term_id *b) {
  uw_terms *terms = &q->terms;
  *a = uw_plain(terms, *a);
  *b = uw_plain(terms, *b);
  uw_term x = uw_get(q, *a);
  uw_term y = uw_get(q, *b);
  if (x.op == UW_SEXT && y.op == UW_SEXT && x.b == y.b) {
    *a = uw_plain(terms, x.a);
    *b = uw_plain(terms, y.a);
  } else if (*a != *b && uw_base(terms, *a) == uw_base(terms, *b)) {
    /* Offsets are raised so that their unsigned order is their signed order. */
    uw_term_id *sides[] = {a, b};
    for (int i = 0; i < 2; i++) {
      uw_term side = uw_get(q, *sides[i]);
      bool moved = side.op == UW_TERM_POINTER;
      uw_term_id offset = uw_numeral(terms, (moved ? side.k : 0) + UW_FAR, 64);
      *sides[i] = moved && side.b ? uw_apply(terms, UW_ADD, 64, side.b, offset)
                                  : offset;
    }
  }
}

static bool is_address(const uw_query *q, uw_term_id id) {
  uw_term base = uw_get(q, uw_base(&q->terms, id));
  return base.op == UW_TERM_ENTITY || base.op == UW_TERM_OBJECT;
}

static uw_term_id without_addend(uw_query *q, uw_term_id id, int64_t *addend) {
  uw_term term = uw_get(q, id);
  bool adds = term.op == UW_ADD && uw_get(q, term.b).op == UW_TERM_NUMBER;
  *addend = adds ? uw_get(q, term.b).k : 0;
  return adds ? uw_plain(&q->terms, term.a) : id;
}

static unsigned orders_of_ranges(const uw_range *x, const uw_range *y) {
  uw_range common = *x;
  uw_range_intersect(&common, y);
  uw_range_settle(&common);
  unsigned by_sign = (uw_range_low(x) < uw_range_high(y) ? LESS : 0) |
                     (uw_range_high(x) > uw_range_low(y) ? MORE : 0);
  unsigned by_size =
      (uw_range_unsigned_low(x) < uw_range_unsigned_high(y) ? BELOW : 0) |
      (uw_range_unsigned_high(x) > uw_range_unsigned_low(y) ? ABOVE : 0);
  if (uw_range_low(x) >= 0 || uw_range_high(y) < 0)
    by_sign &= ~LESS_ABOVE;
  if (uw_range_high(x) < 0 || uw_range_low(y) >= 0)
    by_sign &= ~MORE_BELOW;
  return (by_sign & by_size) | (common.count ? EQUAL : 0);
}

/* The orders that a simplified pair may be in. Also gives their ranges. */
static unsigned orders_of(uw_query *q, const uw_state *s, uw_term_id a,
                          uw_term_id b, int depth, uw_range ranges[2]) {
  range_of(q, s, a, depth, &ranges[0]);
  range_of(q, s, b, depth, &ranges[1]);
  int64_t addends[2];
  if (without_addend(q, a, &addends[0]) == without_addend(q, b, &addends[1])) {
    if (addends[0] == addends[1])
      return EQUAL;
    return addends[0] < addends[1] ? LESS_BELOW : MORE_ABOVE;
  }
  unsigned orders = orders_of_ranges(&ranges[0], &ranges[1]);
  if (uw_range_is_single(&ranges[0]) || uw_range_is_single(&ranges[1]))
    return orders;
  /* An object of this path is not what a pointer from before it points at. */
  if ((is_address(q, a) && is_address(q, b)) ||
      (uw_points_at_object(&q->terms, a) &&
       uw_get(q, b).flags == UW_FROM_UNSEEN) ||
      (uw_points_at_object(&q->terms, b) &&
       uw_get(q, a).flags == UW_FROM_UNSEEN))
    orders &= ~EQUAL;
  unsigned kept = uw_trie_get(&q->tries, s->bounds, uw_relation(q, a, b));
  return kept ? orders & (a < b ? kept : reversed(kept)) : orders;
}

static void range_of_comparison(uw_query *q, const uw_state *s, uw_term term,
                                int depth, uw_range *r) {
  uw_range ranges[2];
  simplify_pair(q, &term.a, &term.b);
  unsigned orders = orders_of(q, s, term.a, term.b, depth, ranges);
  if (orders)
    uw_range_set(r, !(orders & ~orders_for(term.op)),
                 (orders & orders_for(term.op)) != 0);
}

static bool fits(const uw_range *r, unsigned bits) {
  return uw_range_low(r) >= uw_smallest(bits) &&
         uw_range_high(r) <= uw_largest(bits);
}

static void range_of_cast(uw_term term, unsigned from, uw_range *r) {
  if (term.op == UW_ZEXT) {
    uw_range_to_unsigned(r, from);
  } else if (term.op == UW_SEXT && from == 1) {
    uw_range_negate(r, term.bits);
  } else if (term.op == UW_TRUNC && !fits(r, term.bits)) {
    /* A wide status or count that goes into an int is taken to fit. */
    uw_range kept = *r;
    uw_range_clip(&kept, uw_smallest(term.bits), uw_largest(term.bits));
    if (term.bits >= 32 && kept.count && !uw_range_has(r, 0) &&
        (uw_range_has(r, 1) || uw_range_has(r, -1))) {
      *r = kept;
      return;
    }
    if (uw_range_low(r) >= 0 &&
        (uint64_t)uw_range_high(r) <= uw_low_bits(term.bits)) {
      uw_range_from_unsigned(r, term.bits);
      return;
    }
    uint64_t zeros = (uint64_t)uw_wrap(r->zeros, term.bits);
    uint64_t ones = (uint64_t)uw_wrap(r->ones, term.bits);
    uw_range_fill(r, term.bits);
    r->zeros = term.bits == 1 ? zeros | ~UINT64_C(1) : zeros;
    r->ones = ones;
  }
}

/* From the known bits of x and y. */
static void range_of_bits(uw_term term, const uw_range *x, const uw_range *y,
                          uw_range *r) {
  if (term.op == UW_AND) {
    r->zeros = x->zeros | y->zeros;
    r->ones = x->ones & y->ones;
    r->some = x->some & ~y->ones ? 0 : x->some;
    if (uw_range_low(x) >= 0 && uw_range_high(x) <= 1 && y->ones & 1)
      *r = *x;
  } else if (term.op == UW_OR) {
    r->zeros = x->zeros & y->zeros;
    r->ones = x->ones | y->ones;
    r->some = x->some;
    if (!uw_range_has(x, 0) || !uw_range_has(y, 0))
      uw_range_remove(r, 0, 0);
    if (y->zeros == UINT64_MAX || x->zeros == UINT64_MAX)
      *r = y->zeros == UINT64_MAX ? *x : *y;
  } else if (term.op == UW_XOR) {
    r->zeros = (x->zeros & y->zeros) | (x->ones & y->ones);
    r->ones = (x->zeros & y->ones) | (x->ones & y->zeros);
  } else if (uw_range_is_single(y) && (uint64_t)uw_range_low(y) < term.bits) {
    unsigned by = (unsigned)uw_range_low(y);
    uint64_t width = uw_low_bits(term.bits);
    if (term.op == UW_SHL) {
      r->zeros = (uint64_t)uw_wrap(x->zeros << by | uw_low_bits(by), term.bits);
      r->ones = (uint64_t)uw_wrap(x->ones << by, term.bits);
    } else if (term.op == UW_LSHR && uw_range_low(x) < 0) {
      r->zeros = by ? ~((~x->zeros & width) >> by) : x->zeros;
      r->ones = by ? (x->ones & width) >> by : x->ones;
    } else {
      uw_range_set(r, uw_range_low(x) >> by, uw_range_high(x) >> by);
      r->zeros = (uint64_t)((int64_t)x->zeros >> by);
      r->ones = (uint64_t)((int64_t)x->ones >> by);
    }
  }
}

static int64_t saturating_sum(int64_t a, int64_t b) {
  int64_t sum = 0;
  if (__builtin_add_overflow(a, b, &sum))
    return a < 0 ? INT64_MIN : INT64_MAX;
  return sum;
}

static int64_t saturating_product(int64_t a, int64_t b) {
  int64_t product = 0;
  if (__builtin_mul_overflow(a, b, &product))
    return (a < 0) == (b < 0) ? INT64_MAX : INT64_MIN;
  return product;
}

/* As in uw_range_shift, arithmetic is taken not to overflow if it need not. */
static void range_of_arithmetic(uw_term term, uw_range *x, uw_range *y,
                                uw_range *r) {
  int64_t low = uw_range_low(x);
  int64_t high = uw_range_high(x);
  if (term.op == UW_SUB)
    uw_range_negate(y, term.bits);
  if (term.op == UW_ADD || term.op == UW_SUB) {
    if (uw_range_is_single(y) || uw_range_is_single(x)) {
      *r = uw_range_is_single(y) ? *x : *y;
      uw_range_shift(r, uw_range_is_single(y) ? uw_range_low(y) : low,
                     term.bits);
    } else {
      uw_range_clip(r, saturating_sum(low, uw_range_low(y)),
                    saturating_sum(high, uw_range_high(y)));
    }
  } else if (term.op == UW_MUL && uw_range_low(y) >= 0) {
    uw_range_clip(
        r,
        saturating_product(low, low < 0 ? uw_range_high(y) : uw_range_low(y)),
        saturating_product(high,
                           high < 0 ? uw_range_low(y) : uw_range_high(y)));
    if (!uw_range_has(x, 0) && uw_range_low(y) > 0)
      uw_range_remove(r, 0, 0);
  } else if ((term.op == UW_SREM || term.op == UW_UREM) &&
             uw_range_low(y) > 0) {
    uw_range_clip(r, term.op == UW_SREM && low < 0 ? 1 - uw_range_high(y) : 0,
                  uw_range_high(y) - 1);
  } else if ((term.op == UW_SDIV || term.op == UW_UDIV) && low >= 0 &&
             uw_range_low(y) > 0) {
    uw_range_clip(r, low / uw_range_high(y), high / uw_range_low(y));
  }
}

/* The difference of two terms has the sign of their order. */
static void narrow_difference(uw_query *q, const uw_state *s, uw_term term,
                              uw_range *r) {
  uw_term_id a = uw_plain(&q->terms, term.a);
  uw_term_id b = uw_plain(&q->terms, term.b);
  unsigned kept = uw_trie_get(&q->tries, s->bounds, uw_relation(q, a, b));
  unsigned orders = a < b ? kept : reversed(kept);
  if (kept && !(orders & EQUAL))
    uw_range_remove(r, 0, 0);
  if (kept && !(orders & LESS_BELOW))
    uw_range_clip(r, 0, INT64_MAX);
  if (kept && !(orders & MORE_ABOVE))
    uw_range_clip(r, INT64_MIN, 0);
}

static void range_of_operation(uw_query *q, const uw_state *s, uw_term term,
                               int depth, uw_range *r) {
  uw_range x;
  uw_range y;
  if (uw_is_comparison(term.op)) {
    range_of_comparison(q, s, term, depth, r);
    return;
  }
  if (uw_is_cast(term.op)) {
    range_of(q, s, term.a, depth, r);
    range_of_cast(term, (unsigned)uw_get(q, term.b).k, r);
    return;
  }
  range_of(q, s, term.a, depth, &x);
  range_of(q, s, term.b, depth, &y);
  if (uw_range_is_single(&x) && uw_range_is_single(&y)) {
    uw_term folded =
        uw_get(q, uw_apply(&q->terms, term.op, term.bits,
                           uw_numeral(&q->terms, uw_range_low(&x), 64),
                           uw_numeral(&q->terms, uw_range_low(&y), 64)));
    if (folded.op == UW_TERM_NUMBER)
      uw_range_set(r, folded.k, folded.k);
  } else if (term.op >= UW_AND) {
    range_of_bits(term, &x, &y, r);
  } else {
    range_of_arithmetic(term, &x, &y, r);
    if (term.op == UW_SUB)
      narrow_difference(q, s, term, r);
  }
}

/* An entry of a constant table is one of those that its index may pick. */
static void range_of_entry(uw_query *q, const uw_state *s, uw_term loaded,
                           int depth, uw_range *r) {
  uw_term address = uw_get(q, loaded.a);
  if (address.op != UW_TERM_POINTER || !address.b || !uw_is_fixed(q, address.a))
    return;
  uw_term scaled = uw_get(q, address.b);
  uw_term stride = uw_get(q, scaled.op == UW_MUL ? scaled.b : 0);
  bool is_scaled = stride.op == UW_TERM_NUMBER && stride.k > 0;
  uw_range index;
  range_of(q, s, is_scaled ? scaled.a : address.b, depth, &index);
  uw_table_entries(q, loaded, &index, is_scaled ? stride.k : 1, r);
}

static void range_of_address(uw_query *q, const uw_state *s, uw_term_id id,
                             uw_range *r) {
  uw_term term = uw_get(q, id);
  if (is_address(q, id)) {
    uw_range_clip(r, FIRST_ADDRESS, INT64_MAX);
    if (term.op == UW_TERM_OBJECT && term.c == UW_OBJECT_BLOCK_OR_NULL)
      uw_range_add(r, 0, 0);
  } else if (term.k > 0 && !term.b) {
    uw_range_remove(r, 0, 0);
  } else if (term.b) {
    uw_range base;
    range_of(q, s, term.a, 0, &base);
    if (!uw_range_has(&base, 0))
      uw_range_remove(r, 0, 0);
  }
}

static void work_out_range(uw_query *q, const uw_state *s, uw_term_id id,
                           int depth, uw_range *r) {
  uw_term term = uw_get(q, id);
  uw_range_fill(r, term.bits);
  r->zeros = term.bits == 1 ? ~UINT64_C(1) : 0;
  if (term.op >= UW_TERM_OBJECT && term.op <= UW_TERM_POINTER)
    range_of_address(q, s, id, r);
  else if (term.op < UW_OPAQUE && depth > 0 && term.bits <= 64)
    range_of_operation(q, s, term, depth - 1, r);
  else if (term.op == UW_TERM_LOADED && !term.b && depth > 0)
    range_of_entry(q, s, term, depth - 1, r);
  uint32_t kept = uw_trie_get(&q->tries, s->bounds, id);
  if (kept)
    uw_range_intersect(r, &q->ranges.items[kept - 1]);
  else if (term.op == UW_TERM_SYMBOL ||
           (term.op == UW_TERM_LOADED && r->count == 1 &&
            !uw_range_is_single(r)))
    return;
  uw_range_settle(r);
  /* A bound on an operand does not reach the terms that were assumed before. */
  q->clashed |= !r->count && kept;
  if (!r->count && kept)
    *r = q->ranges.items[kept - 1];
  else if (!r->count)
    uw_range_fill(r, term.bits);
}

static void range_of(uw_query *q, const uw_state *s, uw_term_id id, int depth,
                     uw_range *r) {
  id = uw_plain(&q->terms, id);
  if (uw_get(q, id).op == UW_TERM_NUMBER) {
    int64_t number = uw_get(q, id).k;
    uw_range_set(r, number, number);
    r->ones = (uint64_t)number;
    r->zeros = ~r->ones;
    return;
  }
  uw_known_range *known = &q->known[id % UW_KNOWN_RANGES];
  if (id && known->term == id && known->bounds == s->bounds &&
      known->depth == depth) {
    *r = known->range;
    return;
  }
  work_out_range(q, s, id, depth, r);
  known->term = id;
  known->bounds = s->bounds;
  known->depth = depth;
  known->range = *r;
}

/* Bounds never change in place, so that their number says what they hold. */
static void set_bound(uw_query *q, uw_state *s, uw_term_id id, uint32_t bound) {
  uw_tries_freeze(&q->tries);
  uw_trie_set(&q->tries, &s->bounds, id, bound);
}

void uw_range_of(uw_query *q, const uw_state *s, uw_term_id id,
                 uw_range *range) {
  range_of(q, s, id, DEPTH, range);
}

bool uw_known_number(uw_query *q, const uw_state *s, uw_term_id id,
                     int64_t *number) {
  uw_range range;
  uw_range_of(q, s, id, &range);
  *number = uw_range_low(&range);
  return uw_range_is_single(&range);
}

static bool assume(uw_query *q, uw_state *s, uw_term_id id,
                   const uw_range *range, int depth);

/* Keeps the members of `r` that stand in one of `orders` to some of `other`. */
static void narrow_by_order(uw_range *r, unsigned orders,
                            const uw_range *other) {
  int64_t strict = !(orders & EQUAL);
  uint64_t least = uw_range_unsigned_low(other) + (uint64_t)strict;
  uint64_t most = uw_range_unsigned_high(other) - (uint64_t)strict;
  if (orders == EQUAL)
    uw_range_intersect(r, other);
  if (strict && uw_range_is_single(other))
    uw_range_remove(r, uw_range_low(other), uw_range_low(other));
  if (!(orders & MORE))
    uw_range_clip(r, INT64_MIN, saturating_sum(uw_range_high(other), -strict));
  if (!(orders & LESS))
    uw_range_clip(r, saturating_sum(uw_range_low(other), strict), INT64_MAX);
  if (!(orders & ABOVE) && most <= INT64_MAX)
    uw_range_clip(r, 0, (int64_t)most);
  else if (!(orders & ABOVE) && most < UINT64_MAX)
    uw_range_remove(r, (int64_t)most + 1, -1);
  if (!(orders & BELOW) && least > INT64_MAX)
    uw_range_clip(r, (int64_t)least, -1);
  else if (!(orders & BELOW) && least > 0)
    uw_range_remove(r, 0, (int64_t)least - 1);
}

static bool assume_orders(uw_query *q, uw_state *s, uw_term_id a, uw_term_id b,
                          unsigned orders, int depth) {
  uw_range ranges[2];
  simplify_pair(q, &a, &b);
  orders &= orders_of(q, s, a, b, depth, ranges);
  if (!orders)
    return false;
  bool known[] = {uw_range_is_single(&ranges[0]),
                  uw_range_is_single(&ranges[1])};
  if (!known[0] && !known[1])
    set_bound(q, s, uw_relation(q, a, b), a < b ? orders : reversed(orders));
  narrow_by_order(&ranges[0], orders, &ranges[1]);
  if (ranges[0].count)
    narrow_by_order(&ranges[1], reversed(orders), &ranges[0]);
  return ranges[0].count && ranges[1].count &&
         (known[0] || assume(q, s, a, &ranges[0], depth)) &&
         (known[1] || assume(q, s, b, &ranges[1], depth));
}

static bool assume_cast(uw_query *q, uw_state *s, uw_term term, uw_range *r,
                        int depth) {
  unsigned from = (unsigned)uw_get(q, term.b).k;
  if (term.op == UW_ZEXT) {
    uw_range_from_unsigned(r, from);
  } else if (term.op == UW_SEXT && from == 1) {
    uw_range_negate(r, term.bits);
  } else if (term.op == UW_TRUNC) {
    uw_range source;
    range_of(q, s, term.a, depth, &source);
    if (!fits(&source, term.bits)) {
      bool may_be_zero = uw_range_has(r, 0);
      source.zeros |= r->zeros & uw_low_bits(term.bits);
      source.ones |= r->ones & uw_low_bits(term.bits);
      *r = source;
      if (!may_be_zero)
        uw_range_remove(r, 0, 0);
    }
  }
  return assume(q, s, term.a, r, depth);
}

/* Passes the known bits of a bitwise result down to one operand. */
static bool assume_bits(uw_query *q, uw_state *s, uw_term term, uw_term_id id,
                        uw_term_id other_id, const uw_range *r, int depth) {
  uw_range other;
  uw_range wanted;
  range_of(q, s, other_id, depth, &other);
  uw_range_fill(&wanted, 64);
  bool nonzero = !uw_range_has(r, 0);
  uint64_t width = uw_low_bits(term.bits);
  if (term.op == UW_AND) {
    wanted.ones = r->ones;
    wanted.zeros = r->zeros & other.ones;
    wanted.some = nonzero ? ~other.zeros & width : 0;
  } else if (term.op == UW_OR) {
    wanted.zeros = r->zeros;
    wanted.ones = r->ones & other.zeros;
  } else if (term.op == UW_XOR) {
    wanted.zeros = (r->zeros & other.zeros) | (r->ones & other.ones);
    wanted.ones = (r->ones & other.zeros) | (r->zeros & other.ones);
  } else if (term.op != UW_SHL && uw_range_is_single(&other) &&
             (uint64_t)uw_range_low(&other) < term.bits) {
    wanted.zeros = r->zeros << uw_range_low(&other) & width;
    wanted.ones = r->ones << uw_range_low(&other) & width;
    wanted.some = nonzero ? width << uw_range_low(&other) & width : 0;
  }
  return assume(q, s, id, &wanted, depth);
}

static bool assume_dividend(uw_query *q, uw_state *s, uw_term term, uw_range *r,
                            int depth) {
  int64_t divisor = uw_get(q, term.b).k;
  int64_t low = uw_range_low(r) > 0
                    ? saturating_product(uw_range_low(r), divisor)
                    : INT64_MIN;
  int64_t high = saturating_sum(
      saturating_product(uw_max(uw_range_high(r), 0), divisor), divisor - 1);
  /* An unsigned dividend may be one that reads as negative. */
  if (term.op == UW_UDIV &&
      (uw_range_low(r) < 0 || high >= uw_largest(term.bits))) {
    uw_range_fill(r, term.bits);
    if (low > 0)
      uw_range_remove(r, 0, low - 1);
  } else {
    uw_range_set(r, term.op == UW_UDIV ? uw_max(low, 0) : low, high);
  }
  return assume(q, s, term.a, r, depth);
}

static bool assume_operands(uw_query *q, uw_state *s, uw_term term, uw_range *r,
                            int depth) {
  uw_term right = uw_get(q, term.b);
  uw_term left = uw_get(q, term.a);
  if (uw_is_comparison(term.op)) {
    unsigned orders = orders_for(term.op);
    return !uw_range_is_single(r) ||
           assume_orders(q, s, term.a, term.b,
                         uw_range_low(r) ? orders : ANY_ORDER & ~orders, depth);
  }
  if (uw_is_cast(term.op))
    return assume_cast(q, s, term, r, depth);
  if (term.op >= UW_AND)
    return assume_bits(q, s, term, term.a, term.b, r, depth) &&
           (term.op >= UW_SHL || right.op == UW_TERM_NUMBER ||
            assume_bits(q, s, term, term.b, term.a, r, depth));
  if (term.op == UW_ADD && right.op == UW_TERM_NUMBER &&
      right.k != uw_smallest(term.bits)) {
    uw_range_shift(r, -right.k, term.bits);
    return assume(q, s, term.a, r, depth);
  }
  if (term.op == UW_SUB && left.op == UW_TERM_NUMBER && !left.k) {
    uw_range_negate(r, term.bits);
    return assume(q, s, term.b, r, depth);
  }
  if (term.op == UW_SUB && (uw_range_is_single(r) || !uw_range_has(r, 0)))
    return assume_orders(q, s, term.a, term.b,
                         uw_range_has(r, 0) ? EQUAL : LESS | MORE, depth);
  if ((term.op == UW_SDIV || term.op == UW_UDIV) &&
      right.op == UW_TERM_NUMBER && right.k > 0)
    return assume_dividend(q, s, term, r, depth);
  if (term.op == UW_MUL && right.op == UW_TERM_NUMBER && right.k > 0) {
    int64_t low = uw_range_low(r);
    int64_t high = uw_range_high(r);
    bool may_be_zero = uw_range_has(r, 0);
    uw_range_set(r, low / right.k + (low % right.k > 0),
                 high / right.k - (high % right.k < 0));
    if (!may_be_zero)
      uw_range_remove(r, 0, 0);
    return assume(q, s, term.a, r, depth);
  }
  return true;
}

static bool assume(uw_query *q, uw_state *s, uw_term_id id,
                   const uw_range *range, int depth) {
  id = uw_plain(&q->terms, id);
  uw_range r;
  range_of(q, s, id, depth, &r);
  uw_range before = r;
  uw_range_intersect(&r, range);
  uw_range_settle(&r);
  if (!r.count)
    return false;
  if (uw_range_equals(&r, &before))
    return true;
  uw_term term = uw_get(q, id);
  /* The bounds of its operands say all there is to say of a comparison. */
  if (!uw_is_comparison(term.op) || !depth) {
    UW_PUSH(q->arena, q->ranges, r);
    set_bound(q, s, id, q->ranges.count);
  }
  return term.op >= UW_OPAQUE || !depth || term.bits > 64 ||
         assume_operands(q, s, term, &r, depth - 1);
}

bool uw_assume(uw_query *q, uw_state *s, uw_term_id id, const uw_range *range) {
  return assume(q, s, id, range, DEPTH);
}

bool uw_assume_between(uw_query *q, uw_state *s, uw_term_id id, int64_t low,
                       int64_t high) {
  uw_range range;
  uw_range_set(&range, low, high);
  return uw_assume(q, s, id, &range);
}
