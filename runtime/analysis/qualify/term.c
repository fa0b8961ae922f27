#include "analysis/qualify/term.h"

#include "analysis/qualify/range.h"
#include "analysis/survey.h"
#include "program/operands.h"

enum { TWIN_DEPTH = 6 };

void uw_terms_init(uw_terms *terms, uw_arena *arena) {
  *terms = (uw_terms){.arena = arena};
  UW_RESERVE(arena, terms->all, 128);
  UW_PUSH(arena, terms->all, (uw_term){.op = UW_TERM_SYMBOL, .bits = 64});
}

static uw_term_id *slot_for(const uw_terms *terms, const uw_term *term) {
  uint64_t head =
      (uint64_t)term->a << 32 | (uint32_t)term->op << 16 | term->bits;
  uint64_t hash =
      uw_mix(head + ((uint64_t)term->b << 8) * UINT64_C(0x9e3779b97f4a7c15),
             (uint64_t)term->k + ((uint64_t)term->c << 40));
  for (;; hash++) {
    uw_term_id *slot = &terms->index[hash & (terms->index_size - 1)];
    const uw_term *old = &terms->all.items[*slot];
    if (!*slot ||
        (old->a == term->a && old->k == term->k && old->op == term->op &&
         old->b == term->b && old->c == term->c && old->flags == term->flags &&
         old->bits == term->bits))
      return slot;
  }
}

uw_term_id uw_intern(uw_terms *terms, uw_term term) {
  if (uw_is_compound(term.op))
    term.flags |=
        terms->all.items[term.a].flags | terms->all.items[term.b].flags;
  if (terms->all.count > terms->index_size / 2) {
    if (terms->index_size > UINT32_MAX / 4)
      uw_out_of_memory(terms->arena);
    terms->index_size = terms->index_size ? 4 * terms->index_size : 512;
    terms->index = UW_NEW(terms->arena, uw_term_id, terms->index_size);
    for (uw_term_id id = 1; id < terms->all.count; id++)
      *slot_for(terms, &terms->all.items[id]) = id;
  }
  uw_term_id *slot = slot_for(terms, &term);
  if (!*slot) {
    UW_PUSH(terms->arena, terms->all, term);
    *slot = terms->all.count - 1;
  }
  return *slot;
}

/* A number has no width of its own, so that 0 is one term. */
uw_term_id uw_numeral(uw_terms *terms, int64_t value, unsigned bits) {
  uw_term term = {
      .op = UW_TERM_NUMBER, .bits = 64, .k = uw_wrap((uint64_t)value, bits)};
  if (term.k < -1 || term.k >= UW_SMALL_NUMERALS - 1)
    return uw_intern(terms, term);
  uw_term_id *small = &terms->small[term.k + 1];
  if (!*small)
    *small = uw_intern(terms, term);
  return *small;
}

uw_term_id uw_opaque(uw_terms *terms, int64_t key, unsigned bits, uw_term_id a,
                     uw_term_id b) {
  return uw_intern(
      terms,
      (uw_term){.op = UW_OPAQUE, .bits = bits, .a = a, .b = b, .k = key});
}

static bool fold(uw_op op, unsigned bits, int64_t a, int64_t b,
                 uint64_t *result) {
  uint64_t x = (uint64_t)a & uw_low_bits(bits);
  uint64_t y = (uint64_t)b & uw_low_bits(bits);
  if ((op >= UW_SDIV && op <= UW_UREM && (!y || (b == -1 && a == INT64_MIN))) ||
      (op >= UW_SHL && op <= UW_ASHR && y >= 64) || bits > 64)
    return false;
  switch (op) {
  case UW_ADD:
    *result = x + y;
    break;
  case UW_SUB:
    *result = x - y;
    break;
  case UW_MUL:
    *result = x * y;
    break;
  case UW_SDIV:
  case UW_SREM:
    *result = (uint64_t)(op == UW_SDIV ? a / b : a % b);
    break;
  case UW_UDIV:
  case UW_UREM:
    *result = op == UW_UDIV ? x / y : x % y;
    break;
  case UW_AND:
    *result = x & y;
    break;
  case UW_OR:
    *result = x | y;
    break;
  case UW_XOR:
    *result = x ^ y;
    break;
  case UW_SHL:
    *result = x << y;
    break;
  case UW_LSHR:
    *result = x >> y;
    break;
  case UW_ASHR:
    *result = (uint64_t)(a >> y);
    break;
  case UW_EQ:
  case UW_NE:
    *result = (a == b) == (op == UW_EQ);
    break;
  case UW_SLT:
  case UW_SLE:
    *result = a < b || (op == UW_SLE && a == b);
    break;
  default:
    *result = (uint64_t)a < (uint64_t)b || (op == UW_ULE && a == b);
  }
  return true;
}

static uw_term_id node(uw_terms *terms, uw_op op, unsigned bits, uw_term_id a,
                       uw_term_id b) {
  return uw_intern(terms, (uw_term){.op = op, .bits = bits, .a = a, .b = b});
}

/* The b of a cast is the number of bits that it starts from. */
static uw_term_id cast(uw_terms *terms, uw_op op, unsigned bits, uw_term_id a,
                       uw_term_id b) {
  uw_term from = uw_term_at(terms, a);
  unsigned from_bits = (unsigned)uw_term_at(terms, b).k;
  if (from.op == UW_TERM_NUMBER &&
      !(op == UW_ZEXT && bits > 64 && from.k < 0)) {
    if (op == UW_ZEXT)
      return uw_numeral(terms, from.k & (int64_t)uw_low_bits(from_bits), bits);
    return uw_numeral(terms, op == UW_SEXT && from_bits == 1 ? -from.k : from.k,
                      bits);
  }
  if (op == UW_TRUNC && (from.op == UW_ZEXT || from.op == UW_SEXT) &&
      uw_term_at(terms, from.b).k == bits)
    return from.a;
  if (op == from.op || (op == UW_SEXT && from.op == UW_ZEXT))
    return node(terms, from.op, bits, from.a, from.b);
  return node(terms, op, bits, a, b);
}

static uw_term_id add_number(uw_terms *terms, unsigned bits, uw_term_id a,
                             uint64_t number) {
  uw_term sum = uw_term_at(terms, a);
  if (sum.op == UW_ADD && uw_term_at(terms, sum.b).op == UW_TERM_NUMBER) {
    number += (uint64_t)uw_term_at(terms, sum.b).k;
    a = sum.a;
  }
  return uw_wrap(number, bits) ? node(terms, UW_ADD, bits, a,
                                      uw_numeral(terms, (int64_t)number, bits))
                               : a;
}

static bool is_power_of_two(int64_t k) { return k > 1 && !(k & (k - 1)); }

/* If `a == b` only asks whether some bits of a value are clear, returns those
 * bits, so that all ways to spell a test of alignment are one term. Else 0. */
static uw_term_id tested_bits(uw_terms *terms, uw_term_id a, uw_term_id b) {
  uw_term x = uw_term_at(terms, a);
  uw_term y = uw_term_at(terms, b);
  if (x.op != UW_SREM && x.op != UW_AND)
    return 0;
  uw_term number = uw_term_at(terms, x.b);
  if (number.op != UW_TERM_NUMBER || x.bits > 64)
    return 0;
  if (x.op == UW_AND)
    return x.a == b ? node(terms, UW_AND, x.bits, b,
                           uw_numeral(terms, ~number.k, x.bits))
                    : 0;
  return y.op == UW_TERM_NUMBER && !y.k && is_power_of_two(number.k)
             ? node(terms, UW_AND, x.bits, x.a,
                    uw_numeral(terms, number.k - 1, x.bits))
             : 0;
}

static uw_term_id apply_number(uw_terms *terms, uw_op op, unsigned bits,
                               uw_term_id a, uw_term_id b) {
  int64_t k = uw_term_at(terms, b).k;
  int64_t all = uw_wrap(UINT64_MAX, bits);
  if (op == UW_ADD || op == UW_SUB)
    return add_number(terms, bits, a,
                      op == UW_ADD ? (uint64_t)k : -(uint64_t)k);
  if (op == UW_UREM && is_power_of_two(k))
    return node(terms, UW_AND, bits, a, uw_numeral(terms, k - 1, bits));
  if ((k == 0 && op >= UW_OR && op <= UW_ASHR) || (k == all && op == UW_AND) ||
      (k == 1 && op >= UW_MUL && op <= UW_UDIV))
    return a;
  if ((k == 0 && (op == UW_AND || op == UW_MUL)) || (k == all && op == UW_OR))
    return b;
  return node(terms, op, bits, a, b);
}

uw_term_id uw_apply(uw_terms *terms, uw_op op, unsigned bits, uw_term_id a,
                    uw_term_id b) {
  if (uw_is_cast(op))
    return cast(terms, op, bits, a, b);
  uw_term x = uw_term_at(terms, a);
  uw_term y = uw_term_at(terms, b);
  uint64_t result = 0;
  if (x.op == UW_TERM_NUMBER && y.op == UW_TERM_NUMBER &&
      fold(op, bits, x.k, y.k, &result))
    return uw_numeral(terms, (int64_t)result, bits);
  if (op == UW_EQ || op == UW_NE) {
    uw_term_id tested = tested_bits(terms, a, b);
    tested = tested ? tested : tested_bits(terms, b, a);
    if (tested) {
      a = tested;
      b = uw_numeral(terms, 0, 64);
    }
  }
  bool commutes = op == UW_ADD || op == UW_MUL || op == UW_EQ || op == UW_NE ||
                  (op >= UW_AND && op <= UW_XOR);
  if (y.op == UW_TERM_NUMBER && !uw_is_comparison(op))
    return apply_number(terms, op, bits, a, b);
  if (commutes && x.op == UW_TERM_NUMBER && !uw_is_comparison(op))
    return apply_number(terms, op, bits, b, a);
  if (a == b && (op == UW_SUB || op == UW_XOR))
    return uw_numeral(terms, 0, bits);
  return commutes && a > b ? node(terms, op, bits, b, a)
                           : node(terms, op, bits, a, b);
}

static uw_term as_pointer(const uw_terms *terms, uw_term_id id) {
  uw_term term = uw_term_at(terms, id);
  return term.op == UW_TERM_POINTER
             ? term
             : (uw_term){.op = UW_TERM_POINTER, .bits = term.bits, .a = id};
}

static uw_term_id intern_pointer(uw_terms *terms, uw_term pointer) {
  pointer.flags = 0;
  return pointer.b || pointer.c || pointer.k ? uw_intern(terms, pointer)
                                             : pointer.a;
}

uw_term_id uw_advance(uw_terms *terms, uw_term_id pointer, uw_term_id variable,
                      int64_t offset) {
  if (uw_term_at(terms, variable).op == UW_TERM_NUMBER) {
    offset = uw_near(offset) + uw_near(uw_term_at(terms, variable).k);
    variable = 0;
  }
  if (!variable && uw_term_at(terms, pointer).op == UW_TERM_NUMBER)
    return uw_apply(terms, UW_ADD, 64, pointer, uw_numeral(terms, offset, 64));
  uw_term moved = as_pointer(terms, pointer);
  moved.k = uw_near(moved.k + uw_near(offset));
  if (variable)
    moved.b =
        moved.b ? uw_apply(terms, UW_ADD, 64, moved.b, variable) : variable;
  uw_term window = uw_term_at(terms, moved.c);
  /* Stepping out of a member, as container_of does, ends the confinement. */
  if (moved.c && !moved.b &&
      (moved.k < window.k || moved.k > window.k + window.a))
    moved.c = 0;
  return intern_pointer(terms, moved);
}

uw_term_id uw_confine(uw_terms *terms, uw_term_id pointer, uint32_t size) {
  uw_term confined = as_pointer(terms, pointer);
  if (confined.b || !uw_points_at_object(terms, pointer))
    return pointer;
  confined.c = uw_intern(
      terms, (uw_term){.op = UW_TERM_WINDOW, .a = size, .k = confined.k});
  return intern_pointer(terms, confined);
}

uw_term_id uw_loosen(uw_terms *terms, uw_term_id value, uw_term_id hull) {
  uw_term term = uw_term_at(terms, value);
  return uw_intern(terms,
                   (uw_term){.op = UW_TERM_LOOSE,
                             .flags = UW_IS_LOOSE,
                             .bits = term.bits,
                             .a = term.op == UW_TERM_LOOSE ? term.a : value,
                             .c = hull});
}

uw_term_id uw_unwrap(uw_terms *terms, uw_term_id id) {
  uw_term term = uw_term_at(terms, id);
  while (term.op == UW_TERM_LOOSE || term.op == UW_TERM_CLIPPED ||
         term.op == UW_TERM_UNSET) {
    id = term.a;
    term = uw_term_at(terms, id);
  }
  if (term.op != UW_TERM_POINTER || !term.c)
    return id;
  term.c = 0;
  return intern_pointer(terms, term);
}

static uw_term_id twin_of(uw_terms *terms, uw_term_id id, int depth) {
  uw_term term = uw_term_at(terms, id);
  if (!(term.flags & UW_HAS_TWIN) || !depth)
    return id;
  if (term.op == UW_TERM_SYMBOL || term.op == UW_TERM_LOADED)
    return term.c ? term.c : id;
  if (!uw_is_compound(term.op))
    return id;
  uw_term_id a = twin_of(terms, term.a, depth - 1);
  uw_term_id b = twin_of(terms, term.b, depth - 1);
  if (term.op == UW_TERM_POINTER)
    return uw_advance(terms, a, b, term.k);
  if (term.op == UW_OPAQUE)
    return uw_opaque(terms, term.k, term.bits, a, b);
  return term.op < UW_OPAQUE ? uw_apply(terms, term.op, term.bits, a, b) : a;
}

uw_term_id uw_twin(uw_terms *terms, uw_term_id id) {
  return twin_of(terms, id, TWIN_DEPTH);
}
