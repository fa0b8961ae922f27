/* A constraint is pushed down through each operation that can be undone, so
 * that `!(flags & 4)` and `(flags & 6) == 6` meet as bits of `flags`. What is
 * left is checked against the other constraints, and kept. */
#include "paths/assume.h"

#include "program/initial.h"

static bool contradict(uw_conjunction *set, uint64_t why) {
  set->conflict = why;
  return false;
}

static bool assume_bits(uw_conjunction *set, uw_term_id id, uint64_t zeros,
                        uint64_t ones, uint64_t some, uw_tag tag) {
  uw_range range;
  uw_range_fill(&range, 64);
  range.zeros = zeros;
  range.ones = ones | (some & (some - 1) ? 0 : some);
  range.some = some & (some - 1) ? some : 0;
  return uw_assume(set, id, &range, tag);
}

static bool may_merge(const uw_range *a, const uw_range *b) {
  return a->count + b->count <= UW_RANGE_PARTS + 1 && !(a->some && b->some);
}

static void insert(uw_conjunction *set, uw_term_id id, uw_range range,
                   uw_tag tag) {
  for (uint32_t i = set->count; i-- > 0;) {
    uw_constraint *c = &set->items[i];
    if (c->term != id)
      continue;
    const uw_range *old = uw_range_at(set, *c);
    bool alike = c->tag.doubt == tag.doubt;
    if ((alike || !c->tag.doubt) && uw_range_includes(&range, old)) {
      c->tag.incidental &= tag.incidental;
      return;
    }
    if ((alike || !tag.doubt) && uw_range_includes(old, &range)) {
      tag.incidental &= c->tag.incidental;
      uw_remove_constraint(set, i);
    } else if (alike && may_merge(old, &range)) {
      uw_range_intersect(&range, old);
      tag = uw_join_tags(tag, c->tag);
      uw_remove_constraint(set, i);
    }
  }
  if (set->count < UW_CONSTRAINT_ROOM) {
    set->items[set->count++] =
        (uw_constraint){id, uw_keep_range(set, &range), tag};
  } else {
    set->dropped = true;
    uw_raise(set, tag);
  }
}

/* Elimination sees only the hull of a range, and nothing of other operations.
 * So constraints with holes or on such terms are looked at again. */
static bool recheck(uw_conjunction *set, uw_term_id id) {
  uw_term own = uw_term_at(&set->terms, id);
  uint64_t related = uw_related_atoms(set, own.atoms);
  for (uint32_t i = 0; i < set->count; i++) {
    uw_constraint c = set->items[i];
    uw_term term = uw_term_at(&set->terms, c.term);
    bool simple = term.op == UW_TERM_SUM || uw_is_leaf(term.op);
    if (c.term == id || !(term.atoms & related) || term.op == UW_TERM_MARKED ||
        (simple && uw_range_at(set, c)->count == 1) ||
        ((c.tag.incidental || !simple) && !(term.atoms & own.atoms)))
      continue;
    uw_range range;
    uint64_t why = uw_range_of(set, c.term, false, &range);
    if (!range.count)
      return contradict(set, why);
  }
  return true;
}

/* Whether a pointer is to equal the addresses of two distinct objects. */
static bool has_two_targets(uw_conjunction *set, uw_term_id id, uint64_t *why) {
  uw_terms *terms = &set->terms;
  for (uint32_t i = 0; i < set->count; i++) {
    uw_constraint c = set->items[i];
    uw_term other = uw_term_at(terms, c.term);
    if (c.term == id || other.op != UW_TERM_SUM ||
        !(other.kinds & UW_KIND(UW_TERM_ENTITY)) ||
        !uw_range_is_single(uw_range_at(set, c)))
      continue;
    for (int64_t sign = -1; sign <= 1; sign += 2) {
      uw_term_id gap = uw_add_scaled(terms, id, sign, c.term);
      if (gap != uw_keep_apart(terms, gap)) {
        *why = c.tag.why;
        return true;
      }
    }
  }
  return false;
}

static bool keep(uw_conjunction *set, uw_term_id id, const uw_range *range,
                 uw_tag tag) {
  uw_range known;
  uint64_t why = uw_range_of(set, id, false, &known);
  if (uw_range_includes(range, &known) &&
      (!why || (tag.doubt && uw_implies(set, id, range, true, &why))))
    return true;
  uw_range_intersect(&known, range);
  uw_range_settle(&known);
  if (!known.count)
    return contradict(set, why | tag.why);
  uw_term term = uw_term_at(&set->terms, id);
  if (term.op == UW_TERM_SUM && term.kinds & UW_KIND(UW_TERM_ENTITY) &&
      uw_range_is_single(range) && has_two_targets(set, id, &why))
    return contradict(set, why | tag.why);
  uw_sum sum;
  uw_sum_of(&set->terms, id, &sum);
  if (tag.incidental && sum.count > 2)
    return true;
  insert(set, id, *range, tag);
  return recheck(set, id);
}

/* A constant table, indexed by one atom. */
typedef struct table {
  uint32_t entity;
  uw_term_id index;
  int64_t stride, start, size;
} table;

static bool find_table(uw_terms *terms, uw_term_id id, table *t) {
  uw_term term = uw_term_at(terms, id);
  uw_term_id base = term.op == UW_TERM_MEMORY ? uw_object_in(terms, term.a) : 0;
  if (uw_term_at(terms, base).op != UW_TERM_ENTITY)
    return false;
  t->entity = (uint32_t)uw_term_at(terms, base).k;
  t->index =
      uw_core_of(terms, uw_minus(terms, term.a, base), &t->stride, &t->start);
  t->size = (term.bits + 7) / 8;
  return uw_term_at(terms, t->index).atoms && t->stride > 0 &&
         t->start == uw_near(t->start) &&
         terms->program->entities[t->entity].global &&
         uw_never_changes(terms->effects, t->entity);
}

/* Narrows the index to the entries that, less the address `other`, are in
 * `range`. Sets `always` if they all are. */
static bool pick_entries(uw_conjunction *set, const table *t, uint32_t other,
                         const uw_range *range, uw_tag tag, bool *always) {
  const uw_program *program = set->terms.program;
  int64_t end = uw_near((int64_t)program->entities[t->entity].global->size);
  int64_t first = uw_ceil_div(-t->start, t->stride);
  int64_t last = uw_floor_div(end - t->size - t->start, t->stride);
  if (last < first || last - first >= UW_LARGEST_TABLE)
    return true;
  uw_range picked;
  uw_range_set(&picked, 1, 0);
  bool all = true;
  for (int64_t i = first; i <= last; i++) {
    uw_constant entry;
    if (!uw_initial_value(program, t->entity, t->start + i * t->stride, t->size,
                          &entry))
      return true;
    uint64_t bits = (uint64_t)(entry.symbol == other ? entry.value : UW_FAR);
    bool fits = uw_range_has(range, (int64_t)bits) && !(bits & range->zeros) &&
                !(~bits & range->ones) && (!range->some || bits & range->some);
    if (fits)
      uw_range_add(&picked, i, i);
    all &= fits;
  }
  *always = all;
  return all || uw_assume(set, t->index, &picked, tag);
}

static bool keep_entry(uw_conjunction *set, uw_term_id id,
                       const uw_range *range, uw_tag tag) {
  uw_terms *terms = &set->terms;
  uw_sum sum;
  uw_sum_of(terms, id, &sum);
  uint32_t at = 0;
  uint32_t other = UW_NONE;
  if (sum.count == 2 && sum.parts[0].factor == -sum.parts[1].factor) {
    at = uw_term_at(terms, sum.parts[0].atom).op == UW_TERM_ENTITY;
    uw_term address = uw_term_at(terms, sum.parts[!at].atom);
    other = address.op == UW_TERM_ENTITY ? (uint32_t)address.k : UW_NONE;
  }
  table t;
  bool always = false;
  if (sum.count == (other == UW_NONE ? 1 : 2) &&
      find_table(terms, sum.parts[at].atom, &t) &&
      !pick_entries(set, &t, other, range, tag, &always))
    return false;
  return always || keep(set, id, range, tag);
}

static bool is_one_atom(const uw_terms *terms, uw_term_id id) {
  uw_sum sum;
  uw_sum_of(terms, id, &sum);
  return sum.count == 1;
}

/* Sizes and indexes are taken to be below the sign bit, except that a value
 * that fails a test of its bound may be a negative one, as in
 * `(size_t)status < size`. */
static bool assume_unsigned(uw_conjunction *set, uw_term_id id,
                            const uw_range *range, uw_tag tag) {
  uw_terms *terms = &set->terms;
  uw_term term = uw_term_at(terms, id);
  uw_term a = uw_term_at(terms, term.a);
  uw_term_id distance = uw_minus(terms, term.a, term.b);
  bool below = uw_range_has(range, 1);
  uw_term_id smaller = below ? term.a : term.b;
  if (!below && a.low < 0 && a.op == UW_TERM_VALUE && !a.key)
    return keep(set, id, range, tag) &&
           (!is_one_atom(terms, smaller) ||
            uw_assume_between(set, smaller, 0, INT64_MAX,
                              (uw_tag){tag.why, 0, tag.incidental, tag.stale}));
  if (!(below ? uw_assume_between(set, distance, INT64_MIN, -1, tag)
              : uw_assume_between(set, distance, 0, INT64_MAX, tag)))
    return false;
  tag.doubt = 0;
  return !is_one_atom(terms, smaller) ||
         uw_assume_between(set, smaller, 0, INT64_MAX, tag);
}

/* The bits that a range asks of a term, if it asks for nothing else. */
static bool as_bits(uw_term term, uw_range *range) {
  uw_range whole;
  uw_range_set(&whole, term.low, term.high);
  uw_range rest = whole;
  uw_range_intersect(&rest, range);
  if (uw_range_is_single(&rest)) {
    uw_range_settle(&rest);
    *range = rest;
    return rest.count;
  }
  uw_range hull = *range;
  hull.zeros = hull.ones = hull.some = 0;
  if (uw_range_includes(&hull, &whole))
    return true;
  uw_range_remove(&whole, 0, 0);
  if (uw_range_has_bits(range) || !uw_range_includes(&hull, &whole))
    return false;
  range->some = UINT64_MAX;
  return true;
}

static bool assume_masked(uw_conjunction *set, uw_term term,
                          const uw_range *bits, uint64_t mask, uw_tag tag) {
  if (bits->ones & ~mask || (bits->some && !(bits->some & mask)))
    return contradict(set, tag.why);
  return assume_bits(set, term.a, bits->zeros & mask, bits->ones,
                     bits->some & mask, tag);
}

static bool assume_either(uw_conjunction *set, uw_term_id id,
                          const uw_range *range, uw_tag tag) {
  uw_terms *terms = &set->terms;
  uw_term term = uw_term_at(terms, id);
  uw_range bits = *range;
  uw_range_settle(&bits);
  if (uw_range_is_single(&bits) && !uw_range_low(&bits))
    return uw_assume_between(set, term.a, 0, 0, tag) &&
           uw_assume_between(set, term.b, 0, 0, tag);
  uint64_t only_a = uw_clear_bits(terms, term.b);
  uint64_t only_b = uw_clear_bits(terms, term.a);
  if (!assume_bits(set, term.a, bits.zeros, bits.ones & only_a, 0, tag) ||
      !assume_bits(set, term.b, bits.zeros, bits.ones & only_b, 0, tag))
    return false;
  int64_t given = 0;
  bits = *range;
  if (uw_is_number(terms, term.b, &given) && as_bits(term, &bits))
    return bits.some & (uint64_t)given ||
           assume_bits(set, term.a, 0, 0, bits.some, tag);
  return keep(set, id, range, tag);
}

static bool assume_shifted(uw_conjunction *set, uw_term term,
                           const uw_range *bits, int64_t by, uw_tag tag) {
  uint64_t width = uw_low_bits(term.bits);
  if (term.op == UW_SHL)
    return assume_masked(set, term,
                         &(uw_range){.zeros = (bits->zeros & width) >> by,
                                     .ones = (bits->ones & width) >> by,
                                     .some = (bits->some & width) >> by},
                         width >> by, tag);
  return assume_bits(set, term.a, bits->zeros << by & width,
                     bits->ones << by & width, bits->some << by & width, tag);
}

static bool assume_bitwise(uw_conjunction *set, uw_term_id id,
                           const uw_range *range, uw_tag tag) {
  uw_terms *terms = &set->terms;
  uw_term term = uw_term_at(terms, id);
  uw_range bits = *range;
  int64_t k = 0;
  bool by_number = uw_is_number(terms, term.b, &k);
  if (term.op == UW_AND && !by_number && term.high == 1 &&
      !uw_range_has(range, 0))
    return assume_bits(set, term.a, 0, 1, 0, tag) &&
           assume_bits(set, term.b, 0, 1, 0, tag);
  if (term.op == UW_SREM && by_number && k > 1 && !(k & (k - 1)) &&
      as_bits(term, &bits) && !bits.ones)
    return assume_masked(set, term, &bits, (uint64_t)k - 1, tag);
  bits = *range;
  if ((term.b && !by_number) || term.op == UW_SREM || !as_bits(term, &bits) ||
      (term.op == UW_SHL && bits.some == UINT64_MAX) ||
      (term.op != UW_AND && !uw_range_has_bits(range) && term.op != UW_ASHR &&
       term.op != UW_LSHR))
    return keep(set, id, range, tag);
  if (term.op == UW_AND)
    return assume_masked(set, term, &bits, (uint64_t)k, tag);
  if (term.op != UW_TRUNC)
    return assume_shifted(set, term, &bits, k, tag);
  uint64_t width = uw_low_bits(term.bits);
  return assume_bits(set, term.a, bits.zeros & width, bits.ones & width,
                     bits.some & width, tag);
}

static bool assume_extended(uw_conjunction *set, uw_term term, uw_range range,
                            uw_tag tag) {
  uint64_t width = uw_low_bits((uint64_t)term.k);
  if (range.ones & ~width || (range.some && !(range.some & width)))
    return contradict(set, tag.why);
  uw_range_from_unsigned(&range, (unsigned)term.k);
  return uw_assume(set, term.a, &range, tag);
}

static bool assume_sum(uw_conjunction *set, uw_term_id id, uw_range range,
                       uw_tag tag) {
  uw_term term = uw_term_at(&set->terms, id);
  if (uw_range_has_bits(&range) && term.low >= 0 && term.high <= 1) {
    uw_range_clip(&range, 0, 1);
    uw_range_remove(&range, 0, range.ones & 1 || range.some ? 0 : -1);
    uw_range_remove(&range, 1, range.zeros & 1);
  } else if (uw_range_has_bits(&range)) {
    uw_range_settle(&range);
  }
  int64_t factor = 1;
  int64_t offset = 0;
  uw_term_id core = uw_core_of(&set->terms, id, &factor, &offset);
  if (core == id)
    return keep_entry(set, id, &range, tag);
  /* Adding 8 leaves the three lowest bits as they are. */
  uint64_t kept = factor == 1 ? ((uint64_t)offset & -(uint64_t)offset) - 1 : 0;
  uint64_t zeros = range.zeros & kept;
  uint64_t ones = range.ones & kept;
  uw_range_unmap(&range, factor, offset);
  range.zeros |= zeros;
  range.ones |= ones;
  return uw_assume(set, core, &range, tag);
}

/* x / 4 == 0 puts x between -3 and 3. */
static bool assume_dividend(uw_conjunction *set, uw_term term,
                            const uw_range *quotient, uw_tag tag) {
  int64_t k = 0;
  int64_t low = uw_range_low(quotient);
  int64_t high = uw_range_high(quotient);
  if (!uw_is_number(&set->terms, term.b, &k) || k < 2 || k > INT32_MAX ||
      high > INT32_MAX / k)
    return true;
  low = uw_bound_sum(uw_bound_product(low, k), low > 0 ? 0 : 1 - k);
  high = uw_bound_sum(uw_bound_product(high, k), high < 0 ? 0 : k - 1);
  return uw_assume_between(set, term.a, low, high, tag);
}

static bool is_over_sum(const uw_terms *terms, uw_term term) {
  uw_term a = uw_term_at(terms, term.a);
  return a.op == UW_TERM_SUM && (a.low < 0 || a.high > 1);
}

bool uw_assume(uw_conjunction *set, uw_term_id id, const uw_range *range,
               uw_tag tag) {
  if (!id) {
    set->dropped = true;
    uw_raise(set, tag);
    return true;
  }
  id = uw_keep_apart(&set->terms, id);
  uw_term term = uw_term_at(&set->terms, id);
  uw_range wanted = *range;
  uw_range possible;
  uw_range_set(&possible, term.low, term.high);
  if (uw_range_has_bits(&wanted))
    uw_range_settle(&possible);
  if (uw_range_includes(&wanted, &possible))
    return true;
  uw_range_intersect(&possible, &wanted);
  uw_range_settle(&possible);
  if (!possible.count)
    return contradict(set, tag.why);
  switch (term.op) {
  case UW_TERM_SUM:
    return assume_sum(set, id, wanted, tag);
  case UW_TERM_WITHIN:
    uw_range_set(&wanted, term.k, uw_term_at(&set->terms, term.b).k);
    if (!uw_range_low(&possible) && !(possible.ones & 1))
      uw_range_complement(&wanted);
    return uw_assume(set, term.a, &wanted, tag);
  case UW_SDIV:
  case UW_UDIV:
    return assume_dividend(set, term, &possible, tag) &&
           keep(set, id, &wanted, tag);
  case UW_MUL:
    return (uw_range_has(&possible, 0) ||
            (uw_assume_outside(set, term.a, 0, 0, tag) &&
             uw_assume_outside(set, term.b, 0, 0, tag))) &&
           keep(set, id, &wanted, tag);
  case UW_ULT:
    return assume_unsigned(set, id, &possible, tag);
  case UW_ZEXT:
    return assume_extended(set, term, wanted, tag);
  case UW_OR:
    return assume_either(set, id, &wanted, tag);
  case UW_AND:
  case UW_SREM:
  case UW_SHL:
  case UW_LSHR:
  case UW_ASHR:
  case UW_TRUNC:
    return is_over_sum(&set->terms, term)
               ? keep(set, id, &wanted, tag)
               : assume_bitwise(set, id, &wanted, tag);
  case UW_TERM_FLAG:
  case UW_TERM_MARKED:
    insert(set, id, wanted, tag);
    return true;
  default:
    return keep_entry(set, id, &wanted, tag);
  }
}

bool uw_assume_between(uw_conjunction *set, uw_term_id id, int64_t low,
                       int64_t high, uw_tag tag) {
  uw_range range;
  uw_range_set(&range, low, high);
  return uw_assume(set, id, &range, tag);
}

bool uw_assume_outside(uw_conjunction *set, uw_term_id id, int64_t low,
                       int64_t high, uw_tag tag) {
  uw_range range;
  uw_range_set(&range, low, high);
  uw_range_complement(&range);
  return uw_assume(set, id, &range, tag);
}
