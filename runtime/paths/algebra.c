#include "paths/algebra.h"

#include "paths/range.h"
#include "program/initial.h"

static uw_term_id node(uw_terms *terms, uw_term term) {
  if (term.low == term.high)
    return uw_numeral(terms, term.low);
  return uw_intern(terms, term);
}

static uw_term blank(uint8_t op, unsigned bits, uw_term_id a, uw_term_id b) {
  return (uw_term){.op = op,
                   .bits = (uint16_t)bits,
                   .a = a,
                   .b = b,
                   .low = uw_smallest(uw_modelled_width(bits)),
                   .high = uw_largest(uw_modelled_width(bits))};
}

static uw_term_id negation(uw_terms *terms, uw_term_id truth) {
  return uw_minus(terms, uw_numeral(terms, 1), truth);
}

uw_term_id uw_object_in(const uw_terms *terms, uw_term_id address) {
  if (!(terms->all.items[address].kinds & UW_ADDRESSES))
    return 0;
  uw_sum sum;
  uw_sum_of(terms, address, &sum);
  for (uint32_t i = 0; i < sum.count; i++)
    if (sum.parts[i].factor == 1 &&
        uw_is_address(uw_term_at(terms, sum.parts[i].atom).op))
      return sum.parts[i].atom;
  return 0;
}

uw_term_id uw_keep_apart(uw_terms *terms, uw_term_id id) {
  if (terms->all.items[id].op != UW_TERM_SUM ||
      !(terms->all.items[id].kinds & UW_ADDRESSES))
    return id;
  uw_sum sum;
  uw_sum_of(terms, id, &sum);
  uint32_t objects = 0;
  int64_t sign = 0;
  for (uint32_t i = 0; i < sum.count; i++) {
    uint8_t op = uw_term_at(terms, sum.parts[i].atom).op;
    if (uw_is_address(op))
      sign = objects++ ? sign : sum.parts[i].factor;
    else if (op != UW_TERM_ROUND && op != UW_TERM_SYMBOL &&
             uw_magnitude(sum.parts[i].factor) == 1)
      return id;
  }
  return objects > 1 ? uw_numeral(terms, sign > 0 ? UW_FAR : -UW_FAR) : id;
}

uw_term_id uw_within(uw_terms *terms, uw_term_id a, int64_t low, int64_t high) {
  if (!a)
    return 0;
  a = uw_keep_apart(terms, a);
  uw_term term = uw_term_at(terms, a);
  if (low > high || term.high < low || high < term.low)
    return uw_numeral(terms, 0);
  if (low <= term.low && term.high <= high)
    return uw_numeral(terms, 1);
  if (term.low == 0 && term.high == 1)
    return low == 1 ? a : negation(terms, a);
  return uw_intern(terms, (uw_term){.op = UW_TERM_WITHIN,
                                    .a = a,
                                    .b = uw_numeral(terms, high),
                                    .k = low,
                                    .high = 1});
}

static uw_term_id unsigned_below(uw_terms *terms, uw_term_id a, uw_term_id b) {
  int64_t k = 0;
  if (uw_is_number(terms, b, &k))
    return k >= 0 ? uw_within(terms, a, 0, k - 1)
                  : negation(terms, uw_within(terms, a, k, -1));
  if (uw_is_number(terms, a, &k))
    return k >= 0 ? negation(terms, uw_within(terms, b, 0, k))
                  : uw_within(terms, b, k + 1, -1);
  uw_term_id distance = uw_minus(terms, a, b);
  if (uw_is_number(terms, distance, &k) ||
      (uw_term_at(terms, a).low >= 0 && uw_term_at(terms, b).low >= 0))
    return uw_within(terms, distance, INT64_MIN, -1);
  return uw_intern(terms, (uw_term){.op = UW_ULT, .a = a, .b = b, .high = 1});
}

static uw_term_id signed_at_most(uw_terms *terms, uw_term_id a, uw_term_id b) {
  int64_t k = 0;
  if (uw_is_number(terms, b, &k))
    return uw_within(terms, a, INT64_MIN, k);
  if (uw_is_number(terms, a, &k))
    return uw_within(terms, b, k, INT64_MAX);
  return uw_within(terms, uw_minus(terms, a, b), INT64_MIN, 0);
}

static uw_term_id equal(uw_terms *terms, uw_term_id a, uw_term_id b) {
  int64_t k = 0;
  if (uw_is_number(terms, b, &k))
    return uw_within(terms, a, k, k);
  if (uw_is_number(terms, a, &k))
    return uw_within(terms, b, k, k);
  uw_term masked = uw_term_at(terms, a > b ? a : b);
  /* `(x & ~7) == x` is one more way to spell a test of alignment. */
  if (masked.op == UW_AND && masked.a == (a > b ? b : a) &&
      uw_is_number(terms, masked.b, &k))
    return uw_within(
        terms,
        uw_apply(terms, UW_AND, masked.bits, masked.a, uw_numeral(terms, ~k)),
        0, 0);
  return uw_within(terms, uw_minus(terms, a, b), 0, 0);
}

static uw_term_id compare(uw_terms *terms, uint8_t op, uw_term_id a,
                          uw_term_id b) {
  switch (op) {
  case UW_EQ:
    return equal(terms, a, b);
  case UW_NE:
    return negation(terms, equal(terms, a, b));
  case UW_SLT:
    return negation(terms, signed_at_most(terms, b, a));
  case UW_SLE:
    return signed_at_most(terms, a, b);
  case UW_ULT:
    return unsigned_below(terms, a, b);
  default:
    return negation(terms, unsigned_below(terms, b, a));
  }
}

static uw_term_id fold(uw_terms *terms, uint8_t op, unsigned bits, int64_t a,
                       int64_t b) {
  uint64_t x = (uint64_t)a & uw_low_bits(bits);
  uint64_t y = (uint64_t)b & uw_low_bits(bits);
  if ((op >= UW_SDIV && op <= UW_UREM && (!y || (b == -1 && a == INT64_MIN))) ||
      (op >= UW_SHL && y >= 64))
    return 0;
  uint64_t result = x * y;
  if (op == UW_SDIV || op == UW_SREM)
    result = (uint64_t)(op == UW_SDIV ? a / b : a % b);
  else if (op == UW_UDIV || op == UW_UREM)
    result = op == UW_UDIV ? x / y : x % y;
  else if (op == UW_AND || op == UW_OR)
    result = op == UW_AND ? x & y : x | y;
  else if (op == UW_XOR || op == UW_ASHR)
    result = op == UW_XOR ? x ^ y : (uint64_t)(a >> y);
  else if (op == UW_SHL || op == UW_LSHR)
    result = op == UW_SHL ? x << y : x >> y;
  return uw_numeral(terms, uw_wrap(result, bits));
}

uint64_t uw_clear_bits(const uw_terms *terms, uw_term_id id) {
  uw_term term = uw_term_at(terms, id);
  int64_t by = 0;
  uint64_t clear = term.low < 0 ? 0
                   : term.high
                       ? ~uw_low_bits(64 - __builtin_clzll((uint64_t)term.high))
                       : UINT64_MAX;
  if (term.op == UW_TERM_NUMBER)
    return ~(uint64_t)term.k;
  if (term.op == UW_AND)
    return uw_clear_bits(terms, term.a) | uw_clear_bits(terms, term.b);
  if (term.op == UW_OR)
    return uw_clear_bits(terms, term.a) & uw_clear_bits(terms, term.b);
  if (term.op == UW_SHL && uw_is_number(terms, term.b, &by))
    return (uint64_t)uw_wrap(~(~uw_clear_bits(terms, term.a) << by), term.bits);
  return clear;
}

static void bound_by_number(uw_term *term, const uw_term *a, int64_t k) {
  int64_t divisor = term->op >= UW_LSHR ? INT64_C(1) << uw_min(k, 62) : k;
  bool divides = term->op == UW_SDIV || term->op == UW_UDIV ||
                 term->op == UW_LSHR || term->op == UW_ASHR;
  if (k <= 0)
    return;
  if (term->op == UW_UREM || term->op == UW_SREM) {
    term->low = term->op == UW_UREM || a->low >= 0 ? 0 : 1 - k;
    term->high = k - 1;
  } else if (divides && a->low >= 0) {
    term->low = a->low / divisor;
    term->high = uw_floor_div(a->high, divisor);
  } else if (term->op == UW_UDIV || term->op == UW_LSHR) {
    term->low = 0;
    term->high = (int64_t)(uw_low_bits(term->bits) / (uint64_t)divisor);
  }
}

static uw_term_id operation(uw_terms *terms, uint8_t op, unsigned bits,
                            uw_term_id a, uw_term_id b) {
  uw_term term = blank(op, op >= UW_AND && op <= UW_XOR ? 64 : bits, a, b);
  uw_term x = uw_term_at(terms, a);
  uw_term y = uw_term_at(terms, b);
  if (op == UW_AND && (x.low >= 0 || y.low >= 0)) {
    term.low = 0;
    term.high = uw_min(x.low >= 0 ? x.high : INT64_MAX,
                       y.low >= 0 ? y.high : INT64_MAX);
  } else if ((op == UW_OR || op == UW_XOR) && x.low >= 0 && y.low >= 0) {
    term.low = op == UW_OR ? uw_max(x.low, y.low) : 0;
    term.high = (int64_t) ~(uw_clear_bits(terms, a) & uw_clear_bits(terms, b));
  } else if (y.op == UW_TERM_NUMBER) {
    bound_by_number(&term, &x, y.k);
  } else if (op == UW_UREM || (op == UW_MUL && x.low >= 0 && y.low >= 0)) {
    term.low = 0;
  }
  return node(terms, term);
}

static uw_term_id mask(uw_terms *terms, uw_term_id a, int64_t k) {
  uw_term x = uw_term_at(terms, a);
  uint64_t clear = uw_clear_bits(terms, a);
  int64_t inner = 0;
  if (!((uint64_t)k & ~clear))
    return uw_numeral(terms, 0);
  if (!(~(uint64_t)k & ~clear))
    return a;
  if (x.op == UW_AND && uw_is_number(terms, x.b, &inner))
    return mask(terms, x.a, k & inner);
  if (x.op == UW_OR && !((uint64_t)k & ~uw_clear_bits(terms, x.a)))
    return uw_apply(terms, UW_AND, 64, x.b, uw_numeral(terms, k));
  if (x.op == UW_OR && !((uint64_t)k & ~uw_clear_bits(terms, x.b)))
    return mask(terms, x.a, k);
  return operation(terms, UW_AND, 64, a, uw_numeral(terms, k));
}

/* The quotient, if the divisor divides each part of the sum. Else 0. */
static uw_term_id exact_quotient(uw_terms *terms, uw_term_id a, int64_t k) {
  uw_sum sum;
  uw_sum_of(terms, a, &sum);
  if (k <= 0 || sum.constant % k)
    return 0;
  sum.constant /= k;
  for (uint32_t i = 0; i < sum.count; i++) {
    if (sum.parts[i].factor % k)
      return 0;
    sum.parts[i].factor /= k;
  }
  return uw_term_of_sum(terms, &sum);
}

static uw_term_id apply_number(uw_terms *terms, uint8_t op, unsigned bits,
                               uw_term_id a, int64_t k) {
  uw_term x = uw_term_at(terms, a);
  bool power_of_two = k > 0 && !(k & (k - 1));
  uw_term_id quotient =
      op == UW_SDIV || op == UW_UDIV ? exact_quotient(terms, a, k) : 0;
  if (quotient)
    return quotient;
  if (op == UW_MUL)
    return uw_times(terms, k, a);
  if (op == UW_AND)
    return mask(terms, a, k);
  if (power_of_two && (op == UW_UREM || (op == UW_SREM && x.low >= 0)))
    return mask(terms, a, k - 1);
  if (op >= UW_OR && !k)
    return a;
  if (op == UW_XOR && k == 1 && x.low >= 0 && x.high <= 1)
    return negation(terms, a);
  if (op >= UW_SHL && (k < 0 || k >= bits))
    return 0;
  return operation(terms, op, bits, a, uw_numeral(terms, k));
}

uw_term_id uw_apply(uw_terms *terms, uint8_t op, unsigned bits, uw_term_id a,
                    uw_term_id b) {
  int64_t x = 0;
  int64_t y = 0;
  if (!a || !b)
    return 0;
  if (op == UW_ADD || op == UW_SUB)
    return uw_add_scaled(terms, a, op == UW_ADD ? 1 : -1, b);
  if (op >= UW_EQ)
    return compare(terms, op, a, b);
  bool commutes = op == UW_MUL || (op >= UW_AND && op <= UW_XOR);
  bool left = uw_is_number(terms, a, &x);
  bool right = uw_is_number(terms, b, &y);
  if (bits > 64)
    return uw_opaque(terms, -op, bits, a, b);
  if (left && right)
    return fold(terms, op, bits, x, y);
  if (right || (left && commutes))
    return apply_number(terms, op, bits, right ? a : b, right ? y : x);
  if (a == b && op >= UW_AND && op <= UW_XOR)
    return op == UW_XOR ? uw_numeral(terms, 0) : a;
  return commutes && a > b ? operation(terms, op, bits, b, a)
                           : operation(terms, op, bits, a, b);
}

uw_term_id uw_cast(uw_terms *terms, uint8_t op, unsigned from, unsigned to,
                   uw_term_id a) {
  uw_term x = uw_term_at(terms, a);
  if (!a || op == UW_SEXT)
    return from == 1 ? uw_times(terms, -1, a) : a;
  if (op == UW_ZEXT) {
    if (x.low >= 0 || uw_modelled_width(from) == 64)
      return a;
    if (x.op == UW_TERM_NUMBER)
      return uw_numeral(terms, x.k & (int64_t)uw_low_bits(from));
    if (x.op == UW_TRUNC && x.bits == from &&
        !(~uw_low_bits(from) & ~uw_clear_bits(terms, x.a)))
      return x.a;
    return uw_intern(terms, (uw_term){.op = UW_ZEXT,
                                      .a = a,
                                      .k = from,
                                      .high = (int64_t)uw_low_bits(from)});
  }
  if (x.op == UW_TERM_NUMBER)
    return uw_numeral(terms, uw_wrap((uint64_t)x.k, to));
  if (to == 1)
    return mask(terms, a, 1);
  if (uw_modelled_width(to) == 64 ||
      (uw_smallest(to) <= x.low && x.high <= uw_largest(to)))
    return a;
  return x.op == UW_ZEXT && x.k == to
             ? x.a
             : uw_intern(terms, blank(UW_TRUNC, to, a, 0));
}

uw_term_id uw_opaque(uw_terms *terms, int64_t key, unsigned bits, uw_term_id a,
                     uw_term_id b) {
  uw_term term = blank(UW_OPAQUE, bits, a, b);
  term.k = key;
  return a && b ? uw_intern(terms, term) : 0;
}

uw_term_id uw_part(uw_terms *terms, uw_term_id a, unsigned whole,
                   int64_t offset, unsigned bits) {
  uw_term x = uw_term_at(terms, a);
  if (!a || (!offset && bits == whole))
    return a;
  if (x.op == UW_TERM_MEMORY && x.bits == whole)
    return uw_memory(terms, uw_plus(terms, x.a, offset), bits, 0);
  if (x.op == UW_TERM_PART && x.bits == whole)
    return uw_part(terms, x.a, (unsigned)uw_term_at(terms, x.b).k, x.k + offset,
                   bits);
  int64_t shift = terms->big_endian ? whole - bits - 8 * offset : 8 * offset;
  if (x.op == UW_TERM_NUMBER && shift >= 0)
    return uw_numeral(terms,
                      uw_wrap((uint64_t)(x.k >> uw_min(shift, 63)), bits));
  uw_term term = blank(UW_TERM_PART, bits, a, uw_numeral(terms, whole));
  term.k = offset;
  return uw_intern(terms, term);
}

uw_term_id uw_value_at_start(uw_terms *terms, uw_term_id address,
                             unsigned bits) {
  uw_sum sum;
  uw_constant value;
  uw_sum_of(terms, address, &sum);
  if (sum.count != 1 || sum.parts[0].factor != 1)
    return 0;
  uw_term base = uw_term_at(terms, sum.parts[0].atom);
  if (base.op != UW_TERM_ENTITY ||
      !uw_initial_value(terms->program, (uint32_t)base.k, sum.constant,
                        (bits + 7) / 8, &value))
    return 0;
  return value.symbol == UW_NONE
             ? uw_numeral(terms, value.value)
             : uw_plus(terms, uw_leaf(terms, UW_TERM_ENTITY, value.symbol, 0),
                       value.value);
}

uw_term_id uw_memory(uw_terms *terms, uw_term_id address, unsigned bits,
                     uint32_t key) {
  if (!address)
    return 0;
  uw_term base = uw_term_at(terms, uw_object_in(terms, address));
  uw_term_id known = base.op == UW_TERM_ENTITY &&
                             uw_never_changes(terms->effects, (uint32_t)base.k)
                         ? uw_value_at_start(terms, address, bits)
                         : 0;
  uw_term term = blank(UW_TERM_MEMORY, bits, address, 0);
  term.key = key;
  return known ? known : uw_intern(terms, term);
}

uw_term_id uw_rebuild(uw_terms *terms, uw_term term, uw_term_id a,
                      uw_term_id b) {
  switch (term.op) {
  case UW_TERM_MEMORY:
    return uw_memory(terms, a, term.bits, term.key);
  case UW_TERM_SUM:
    return uw_add_scaled(terms, b, term.k, a);
  case UW_TERM_WITHIN:
    return uw_within(terms, a, term.k, uw_term_at(terms, b).k);
  case UW_TERM_PART:
    return uw_part(terms, a, (unsigned)uw_term_at(terms, b).k, term.k,
                   term.bits);
  case UW_TERM_MARKED:
    return uw_intern(
        terms, (uw_term){.op = UW_TERM_MARKED, .a = a, .k = term.k, .high = 1});
  case UW_ZEXT:
  case UW_TRUNC:
    return uw_cast(terms, term.op, (unsigned)term.k, term.bits, a);
  case UW_OPAQUE:
    return uw_opaque(terms, term.k, term.bits, a, b);
  default:
    return uw_apply(terms, term.op, term.bits, a, b);
  }
}

uw_term_id uw_rewrite(uw_terms *terms, uw_term_id id,
                      const uw_rewriter *rewriter) {
  if (!(terms->all.items[id].kinds & rewriter->kinds))
    return id;
  uw_term term = uw_term_at(terms, id);
  if (uw_is_leaf(term.op))
    return rewriter->replace(rewriter->context, id);
  uw_term_id a = uw_rewrite(terms, term.a, rewriter);
  uw_term_id b = uw_rewrite(terms, term.b, rewriter);
  if (a != term.a || b != term.b)
    id = uw_rebuild(terms, term, a, b);
  return term.op == UW_TERM_MEMORY &&
                 uw_term_at(terms, id).op == UW_TERM_MEMORY &&
                 rewriter->kinds & UW_KIND(UW_TERM_MEMORY)
             ? rewriter->replace(rewriter->context, id)
             : id;
}

uw_term_id uw_replace(uw_terms *terms, uw_term_id id, uw_term_id atom,
                      uw_term_id by) {
  if (!uw_mentions(terms, id, atom))
    return id;
  if (id == atom)
    return by;
  uw_term term = uw_term_at(terms, id);
  uw_term_id a = uw_replace(terms, term.a, atom, by);
  return uw_rebuild(terms, term, a, uw_replace(terms, term.b, atom, by));
}
