/* The table of terms, and sums in their one normal form. */
#include "paths/term.h"

#include "paths/range.h"

enum { FIRST_INDEX_SIZE = 256, PAGE = 4096 };

void uw_terms_init(uw_terms *terms) {
  UW_RESERVE(terms->arena, terms->all, FIRST_INDEX_SIZE / 2);
  UW_PUSH(terms->arena, terms->all,
          (uw_term){.op = UW_OPAQUE, .low = INT64_MIN, .high = INT64_MAX});
}

static bool same_term(const uw_term *a, const uw_term *b) {
  return a->k == b->k && a->a == b->a && a->op == b->op && a->b == b->b &&
         a->bits == b->bits &&
         (!uw_is_leaf(a->op) || (a->low == b->low && a->high == b->high));
}

static uw_term_id *slot_for(const uw_terms *terms, const uw_term *term) {
  uint64_t hash = uw_mix(((uint64_t)term->a << 32 | term->b) * 31 + term->op,
                         (uint64_t)term->k);
  for (;; hash++) {
    uw_term_id *slot = &terms->index[hash & (terms->index_size - 1)];
    if (!*slot || same_term(&terms->all.items[*slot], term))
      return slot;
  }
}

static void grow_index(uw_terms *terms) {
  if (terms->index_size > UINT32_MAX / 4)
    uw_out_of_memory(terms->arena);
  terms->index_size =
      terms->index_size ? 4 * terms->index_size : FIRST_INDEX_SIZE;
  terms->index = UW_NEW(terms->arena, uw_term_id, terms->index_size);
  for (uw_term_id id = 1; id < terms->all.count; id++)
    *slot_for(terms, &terms->all.items[id]) = id;
}

static void inherit(const uw_terms *terms, uw_term *term) {
  const uw_term *a = &terms->all.items[term->a];
  const uw_term *b = &terms->all.items[term->b];
  term->size = (uint8_t)(1 + a->size + b->size);
  term->hops =
      (uint8_t)(uw_max(a->hops, b->hops) + (term->op == UW_TERM_MEMORY));
  term->kinds = a->kinds | b->kinds;
  term->kinds |= term->op >= UW_TERM_NUMBER ? UW_KIND(term->op) : 0;
  term->latest = (uint32_t)uw_max(a->latest, b->latest);
  term->atoms = a->atoms | b->atoms;
  if (term->op == UW_TERM_VALUE || term->op == UW_TERM_ROUND)
    term->latest = (uint32_t)term->k + 1;
  if (uw_is_leaf(term->op) || term->op == UW_TERM_MEMORY ||
      term->op == UW_OPAQUE)
    term->atoms |= UINT64_C(1) << terms->all.count % 64;
}

uw_term_id uw_intern(uw_terms *terms, uw_term term) {
  if (terms->all.items[term.a].size + terms->all.items[term.b].size >=
      UW_LARGEST_TERM)
    return 0;
  if (terms->all.count > terms->index_size / 2)
    grow_index(terms);
  uw_term_id *slot = slot_for(terms, &term);
  if (!*slot) {
    inherit(terms, &term);
    UW_PUSH(terms->arena, terms->all, term);
    *slot = terms->all.count - 1;
  } else if (!terms->all.items[*slot].key) {
    terms->all.items[*slot].key = term.key;
  }
  return *slot;
}

uw_term_id uw_numeral(uw_terms *terms, int64_t value) {
  bool small = value >= 0 && value < UW_SMALL_NUMERALS;
  if (small && terms->small[value])
    return terms->small[value];
  uw_term_id id = uw_intern(
      terms,
      (uw_term){.op = UW_TERM_NUMBER, .k = value, .low = value, .high = value});
  if (small)
    terms->small[value] = id;
  return id;
}

uw_term_id uw_bounded_leaf(uw_terms *terms, uint8_t op, int64_t k, int64_t low,
                           int64_t high) {
  return uw_intern(terms,
                   (uw_term){.op = op, .k = k, .low = low, .high = high});
}

uw_term_id uw_leaf(uw_terms *terms, uint8_t op, int64_t k, unsigned bits) {
  if (uw_is_address(op))
    return uw_bounded_leaf(terms, op, k, PAGE, INT64_MAX);
  bits = uw_modelled_width(bits);
  return uw_bounded_leaf(terms, op, k, uw_smallest(bits), uw_largest(bits));
}

void uw_sum_of(const uw_terms *terms, uw_term_id id, uw_sum *sum) {
  const uw_term *term = &terms->all.items[id];
  sum->count = 0;
  sum->constant = 0;
  for (; term->op == UW_TERM_SUM; term = &terms->all.items[term->b]) {
    sum->parts[sum->count].atom = term->a;
    sum->parts[sum->count++].factor = term->k;
  }
  if (term->op == UW_TERM_NUMBER) {
    sum->constant = term->k;
  } else {
    sum->parts[sum->count].atom = id;
    sum->parts[sum->count++].factor = 1;
  }
}

uw_term_id uw_term_of_sum(uw_terms *terms, const uw_sum *sum) {
  if (sum->count == 1 && !sum->constant && sum->parts[0].factor == 1)
    return sum->parts[0].atom;
  uw_term_id id = uw_numeral(terms, sum->constant);
  for (uint32_t i = sum->count; id && i-- > 0;) {
    const uw_term *atom = &terms->all.items[sum->parts[i].atom];
    const uw_term *rest = &terms->all.items[id];
    int64_t factor = sum->parts[i].factor;
    int64_t low = uw_bound_product(factor > 0 ? atom->low : atom->high, factor);
    int64_t high =
        uw_bound_product(factor > 0 ? atom->high : atom->low, factor);
    id = uw_intern(terms, (uw_term){.op = UW_TERM_SUM,
                                    .a = sum->parts[i].atom,
                                    .b = id,
                                    .k = factor,
                                    .low = uw_bound_sum(low, rest->low),
                                    .high = uw_bound_sum(high, rest->high)});
  }
  return id;
}

static int64_t wrapping(int64_t a, int64_t factor, int64_t b) {
  return (int64_t)((uint64_t)a + (uint64_t)factor * (uint64_t)b);
}

uw_term_id uw_add_scaled(uw_terms *terms, uw_term_id a, int64_t factor,
                         uw_term_id b) {
  if (!a || !b)
    return 0;
  uw_sum x;
  uw_sum y;
  uw_sum sum;
  uw_sum_of(terms, a, &x);
  uw_sum_of(terms, b, &y);
  sum.count = 0;
  sum.constant = wrapping(x.constant, factor, y.constant);
  for (uint32_t i = 0, k = 0; i < x.count || k < y.count;) {
    bool in_x =
        i < x.count && (k >= y.count || x.parts[i].atom <= y.parts[k].atom);
    bool in_y = k < y.count && (!in_x || x.parts[i].atom == y.parts[k].atom);
    uw_term_id atom = in_x ? x.parts[i].atom : y.parts[k].atom;
    int64_t from_x = in_x ? x.parts[i++].factor : 0;
    int64_t from_y = in_y ? y.parts[k++].factor : 0;
    int64_t joint = uw_bound_sum(from_x, uw_bound_product(factor, from_y));
    if (!joint)
      continue;
    if (sum.count == UW_MOST_PARTS || uw_magnitude(joint) > UW_FAR)
      return 0;
    sum.parts[sum.count].atom = atom;
    sum.parts[sum.count++].factor = joint;
  }
  return uw_term_of_sum(terms, &sum);
}

uw_term_id uw_plus(uw_terms *terms, uw_term_id a, int64_t number) {
  return number ? uw_add_scaled(terms, a, 1, uw_numeral(terms, number)) : a;
}

int64_t uw_factor_of(const uw_terms *terms, uw_term_id id, uw_term_id atom) {
  if (id == atom)
    return 1;
  for (const uw_term *term = &terms->all.items[id]; term->op == UW_TERM_SUM;
       term = &terms->all.items[term->b])
    if (term->a == atom)
      return term->k;
  return 0;
}

bool uw_mentions(const uw_terms *terms, uw_term_id id, uw_term_id atom) {
  const uw_term *term = &terms->all.items[id];
  if (id <= atom || terms->all.items[atom].atoms & ~term->atoms)
    return id == atom;
  return uw_mentions(terms, term->a, atom) || uw_mentions(terms, term->b, atom);
}
