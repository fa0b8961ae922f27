/* A term's range comes from three sources: the constraints on the term itself,
 * the ranges of its operands, and the linear relations that it takes part in.
 */
#include "paths/bounds.h"

#include "paths/linear.h"

typedef struct reader {
  uw_conjunction *set;
  uw_terms *terms;
  bool plain_only;
  bool relates; /* false within a system, whose atoms get no system of theirs */
} reader;

static uint64_t range_of(reader *r, uw_term_id id, uw_range *range);

static bool counts(const reader *r, const uw_constraint *c) {
  return !(r->plain_only && c->tag.doubt);
}

static uint64_t narrow_directly(const reader *r, uw_term_id id,
                                uw_range *range) {
  uint64_t why = 0;
  for (uint32_t i = 0; i < r->set->count; i++) {
    const uw_constraint *c = &r->set->items[i];
    if (c->term != id || !counts(r, c) ||
        uw_range_includes(uw_range_at(r->set, *c), range))
      continue;
    uw_range_intersect(range, uw_range_at(r->set, *c));
    why |= c->tag.why;
  }
  return why;
}

uint64_t uw_related_atoms(const uw_conjunction *set, uint64_t atoms) {
  uint64_t related = atoms;
  for (uint32_t i = 0; i < set->count; i++) {
    const uw_term *term = &set->terms.all.items[set->items[i].term];
    if (term->op != UW_TERM_MARKED && term->atoms & atoms)
      related |= term->atoms;
  }
  return related;
}

static bool shares_atom(const uw_system *system, const uw_sum *sum) {
  for (uint32_t i = 0; i < sum->count; i++)
    for (uint32_t a = 0; a < system->atom_count; a++)
      if (system->atoms[a] == sum->parts[i].atom)
        return true;
  return false;
}

/* Adds the sums that are connected to the system. Returns whether any is. */
static bool add_relations(const reader *r, uw_term_id goal, uw_system *system) {
  bool added[UW_CONSTRAINT_ROOM] = {false};
  bool any = false;
  for (bool grew = true; grew;) {
    grew = false;
    for (uint32_t i = 0; i < r->set->count; i++) {
      const uw_constraint *c = &r->set->items[i];
      uw_sum sum;
      if (added[i] || r->terms->all.items[c->term].op != UW_TERM_SUM ||
          !counts(r, c))
        continue;
      uw_sum_of(r->terms, c->term, &sum);
      if (!shares_atom(system, &sum))
        continue;
      uw_range range;
      uw_range_fill(&range, 64);
      uint64_t why = narrow_directly(r, c->term, &range);
      uw_system_add(system, &sum, uw_range_low(&range), uw_range_high(&range),
                    why);
      any |= c->term != goal;
      added[i] = grew = true;
    }
  }
  return any;
}

/* q = x / k gives 0 <= x - k * q < k, if x is not negative. */
static bool add_quotient(const reader *r, uw_term_id id, uw_system *system) {
  uw_term term = uw_term_at(r->terms, id);
  int64_t k = 0;
  if ((term.op != UW_SDIV && term.op != UW_UDIV && term.op != UW_LSHR &&
       term.op != UW_ASHR) ||
      !uw_is_number(r->terms, term.b, &k) || k < 1 || k > INT32_MAX ||
      (term.op >= UW_LSHR && k > 16))
    return false;
  k = term.op >= UW_LSHR ? INT64_C(1) << k : k;
  uw_term_id rest = uw_add_scaled(r->terms, term.a, -k, id);
  uw_sum sum;
  uw_sum_of(r->terms, rest, &sum);
  if (rest)
    uw_system_add(system, &sum, 0, k - 1, 0);
  return rest;
}

static bool is_in_relation(const reader *r, uw_term_id id) {
  const uw_term *all = r->terms->all.items;
  for (uint32_t i = 0; i < r->set->count; i++) {
    uw_term_id other = r->set->items[i].term;
    if (other != id && all[other].op == UW_TERM_SUM &&
        all[other].atoms & all[id].atoms)
      return true;
  }
  return false;
}

static uint64_t narrow_by_relations(reader *r, uw_term_id id, uw_range *range) {
  if (!r->relates || !range->count || !is_in_relation(r, id))
    return 0;
  uw_sum sum;
  uw_system system;
  uw_sum_of(r->terms, id, &sum);
  uw_system_init(&system, &sum);
  if (!add_relations(r, id, &system))
    return 0;
  r->relates = false;
  for (uint32_t a = 0; a < system.atom_count; a++) {
    uw_range own;
    if (add_quotient(r, system.atoms[a], &system))
      add_relations(r, id, &system);
    uint64_t why = range_of(r, system.atoms[a], &own);
    uw_sum_of(r->terms, system.atoms[a], &sum);
    uw_system_add(&system, &sum, uw_range_low(&own), uw_range_high(&own), why);
  }
  r->relates = true;
  int64_t low = uw_range_low(range);
  int64_t high = uw_range_high(range);
  uint64_t why = 0;
  uw_system_solve(&system, &low, &high, &why);
  r->set->dropped |= system.dropped;
  r->set->work++;
  uw_range bounds;
  uw_range_set(&bounds, low, high);
  uw_range_intersect(range, &bounds);
  return why;
}

static uint64_t add_parts(reader *r, uw_term_id id, uw_range *range) {
  uw_sum sum;
  uw_sum_of(r->terms, id, &sum);
  uint64_t why = 0;
  bool relates = r->relates;
  r->relates = false;
  uw_range_set(range, 0, 0);
  for (uint32_t i = 0; i < sum.count && range->count; i++) {
    uw_range part;
    why |= range_of(r, sum.parts[i].atom, &part);
    uw_range_map(&part, sum.parts[i].factor, 0);
    if (uw_range_is_single(range) || !part.count) {
      uw_range_map(&part, 1, uw_range_low(range));
      *range = part;
    } else if (uw_range_is_single(&part)) {
      uw_range_map(range, 1, uw_range_low(&part));
    } else {
      uw_range_set(range,
                   uw_bound_sum(uw_range_low(range), uw_range_low(&part)),
                   uw_bound_sum(uw_range_high(range), uw_range_high(&part)));
    }
  }
  r->relates = relates;
  return why;
}

static void combine_bits(uw_term term, const uw_range *a, const uw_range *b,
                         uw_range *range) {
  int64_t by = uw_range_is_single(b) ? uw_range_low(b) : -1;
  if (term.op == UW_AND) {
    range->zeros = a->zeros | b->zeros;
    range->ones = a->ones & b->ones;
    range->some = a->some & ~b->ones ? 0 : a->some;
  } else if (term.op == UW_OR) {
    range->zeros = a->zeros & b->zeros;
    range->ones = a->ones | b->ones;
    if (!uw_range_has(a, 0) || !uw_range_has(b, 0))
      uw_range_remove(range, 0, 0);
  } else if (term.op == UW_SHL && by >= 0 && by < term.bits) {
    range->zeros = (uint64_t)uw_wrap(~(~a->zeros << by), term.bits);
    range->ones = (uint64_t)uw_wrap(a->ones << by, term.bits);
  } else if (term.op >= UW_LSHR && by >= 0 && by < term.bits) {
    range->zeros = (a->zeros & uw_low_bits(term.bits)) >> by;
    range->ones = (a->ones & uw_low_bits(term.bits)) >> by;
  }
}

static void combine_bounds(uw_term term, const uw_range *a, const uw_range *b,
                           uw_range *range) {
  int64_t low = uw_range_low(a);
  int64_t high = uw_range_high(a);
  int64_t least = uw_range_low(b);
  int64_t most = uw_range_high(b);
  if (term.op == UW_MUL && !uw_range_has(a, 0) && !uw_range_has(b, 0))
    uw_range_remove(range, 0, 0);
  if (low < 0 || least < 0)
    return;
  if (term.op == UW_MUL)
    uw_range_clip(range, uw_bound_product(low, least),
                  uw_bound_product(high, most));
  else if ((term.op == UW_SDIV || term.op == UW_UDIV) && least)
    uw_range_clip(range, low / most, uw_floor_div(high, least));
  else if ((term.op == UW_SREM || term.op == UW_UREM) && least)
    uw_range_clip(range, 0, uw_min(high, most - 1));
  else if ((term.op == UW_LSHR || term.op == UW_ASHR) && most < 63)
    uw_range_clip(range, low >> most, uw_floor_div(high, INT64_C(1) << least));
  else if (term.op == UW_SHL && most < 16 && high < INT16_MAX && term.bits > 16)
    uw_range_clip(range, low << least, high << most);
}

static uint64_t compare_unsigned(reader *r, uw_term term, const uw_range *a,
                                 const uw_range *b, uw_range *range) {
  uw_range distance;
  uint64_t why = range_of(r, uw_minus(r->terms, term.a, term.b), &distance);
  if (!distance.count)
    range->count = 0;
  else if (uw_range_high(&distance) < 0 && uw_range_low(a) >= 0)
    uw_range_clip(range, 1, 1);
  else if (uw_range_low(&distance) >= 0 && uw_range_low(b) >= 0)
    uw_range_clip(range, 0, 0);
  return why;
}

static void convert(uw_term term, uw_range *a, const uw_range *b,
                    uw_range *range) {
  uw_range test;
  if (term.op == UW_TERM_WITHIN) {
    uw_range_set(&test, term.k, uw_range_low(b));
    uw_range_clip(range, uw_range_includes(&test, a), 1);
    uw_range_intersect(&test, a);
    uw_range_clip(range, 0, test.count > 0);
  } else if (term.op == UW_ZEXT) {
    uw_range_clip(a, uw_smallest((unsigned)term.k),
                  uw_largest((unsigned)term.k));
    uw_range_to_unsigned(a, (unsigned)term.k);
    uw_range_intersect(range, a);
  } else if (uw_range_includes(range, a)) {
    *range = *a;
  } else {
    range->zeros = (uint64_t)uw_wrap(a->zeros, term.bits);
    range->ones = (uint64_t)uw_wrap(a->ones, term.bits);
  }
}

static uint64_t narrow_by_operands(reader *r, uw_term term, uw_range *range) {
  uw_range a;
  uw_range b;
  int64_t number = 0;
  uint64_t why = range_of(r, term.a, &a) | range_of(r, term.b, &b);
  if (!a.count || !b.count) {
    range->count = 0;
  } else if (uw_range_is_single(&a) && (!term.b || uw_range_is_single(&b)) &&
             uw_is_number(r->terms,
                          uw_rebuild(r->terms, term,
                                     uw_numeral(r->terms, uw_range_low(&a)),
                                     uw_numeral(r->terms, uw_range_low(&b))),
                          &number)) {
    uw_range_set(range, number, number);
  } else if (term.op == UW_ULT) {
    why |= compare_unsigned(r, term, &a, &b, range);
  } else if (term.op <= UW_ASHR) {
    combine_bits(term, &a, &b, range);
    combine_bounds(term, &a, &b, range);
  } else if (term.op <= UW_TRUNC || term.op == UW_TERM_WITHIN) {
    convert(term, &a, &b, range);
  }
  return why;
}

/* An entry of a constant table is known once its index is. */
static uint64_t narrow_by_entry(reader *r, uw_term term, uw_range *range) {
  uw_term_id table = uw_object_in(r->terms, term.a);
  if (uw_term_at(r->terms, table).op != UW_TERM_ENTITY || table == term.a)
    return 0;
  uw_range offset;
  int64_t entry = 0;
  uint64_t why = range_of(r, uw_minus(r->terms, term.a, table), &offset);
  if (!uw_range_is_single(&offset) ||
      !uw_is_number(r->terms,
                    uw_memory(r->terms,
                              uw_plus(r->terms, table, uw_range_low(&offset)),
                              term.bits, term.key),
                    &entry))
    return 0;
  uw_range_set(range, entry, entry);
  return why;
}

static uint64_t range_of(reader *r, uw_term_id id, uw_range *range) {
  int64_t factor = 1;
  int64_t offset = 0;
  id = uw_core_of(r->terms, uw_keep_apart(r->terms, id), &factor, &offset);
  uw_term term = uw_term_at(r->terms, id);
  uw_range_set(range, term.low, term.high);
  uint64_t why = 0;
  if (term.op == UW_TERM_SUM)
    why = add_parts(r, id, range);
  else if (term.op == UW_TERM_MEMORY)
    why = narrow_by_entry(r, term, range);
  else if (term.a && term.op != UW_OPAQUE && term.op != UW_TERM_MARKED)
    why = narrow_by_operands(r, term, range);
  if (range->count == 1 && !uw_range_has_bits(range) &&
      uw_range_low(range) <= term.low && term.high <= uw_range_high(range))
    why = 0;
  if (term.atoms) {
    why |= narrow_directly(r, id, range);
    why |= narrow_by_relations(r, id, range);
  }
  if (factor != 1 || offset)
    uw_range_map(range, factor, offset);
  uw_range_settle(range);
  return why;
}

uint64_t uw_range_of(uw_conjunction *set, uw_term_id id, bool plain_only,
                     uw_range *range) {
  reader r = {set, &set->terms, plain_only, true};
  return range_of(&r, id, range);
}

bool uw_implies(uw_conjunction *set, uw_term_id id, const uw_range *range,
                bool plain_only, uint64_t *why) {
  for (uint32_t i = 0; i < set->count; i++) {
    uw_constraint c = set->items[i];
    if (c.term == id && !(plain_only && c.tag.doubt) &&
        uw_range_includes(range, uw_range_at(set, c))) {
      *why |= c.tag.why;
      return true;
    }
  }
  uw_range wanted = *range;
  uw_range known;
  uint64_t reasons = uw_range_of(set, id, plain_only, &known);
  if (!uw_range_includes(&wanted, &known))
    return false;
  *why |= reasons;
  return true;
}
