#include "paths/substitute.h"

enum { SOURCE_BITS = 2 };

/* Constraints that have been taken out of a conjunction. */
typedef struct taken {
  uint32_t count;
  uw_constraint items[UW_CONSTRAINT_ROOM + 1];
} taken;

uw_term_id uw_unknown_for(uw_terms *terms, uw_term_id atom, uw_source source) {
  uw_term term = uw_term_at(terms, atom);
  return uw_bounded_leaf(terms, UW_TERM_FREE,
                         (int64_t)atom << SOURCE_BITS | source, term.low,
                         term.high);
}

uw_term_id uw_find_kind(const uw_terms *terms, uw_term_id id, uint32_t kinds) {
  const uw_term *term = &terms->all.items[id];
  if (!(term->kinds & kinds))
    return 0;
  if (term->op >= UW_TERM_NUMBER && UW_KIND(term->op) & kinds)
    return id;
  uw_term_id found = uw_find_kind(terms, term->a, kinds);
  return found ? found : uw_find_kind(terms, term->b, kinds);
}

bool uw_is_constrained(const uw_conjunction *set, uw_term_id atom) {
  for (uint32_t i = 0; i < set->count; i++)
    if (uw_mentions(&set->terms, set->items[i].term, atom))
      return true;
  return false;
}

static void take_out(uw_conjunction *set, uw_term_id atom, taken *t) {
  uint32_t kept = 0;
  t->count = 0;
  for (uint32_t i = 0; i < set->count; i++)
    if (uw_mentions(&set->terms, set->items[i].term, atom))
      t->items[t->count++] = set->items[i];
    else
      set->items[kept++] = set->items[i];
  set->count = kept;
}

/* Plain constraints go first, since they may make suspect ones needless. */
static bool put_back(uw_conjunction *set, const taken *t) {
  for (int suspect = 0; suspect < 2; suspect++)
    for (uint32_t i = 0; i < t->count; i++) {
      uw_constraint c = t->items[i];
      if ((c.tag.doubt != 0) == suspect &&
          !uw_assume(set, c.term, uw_range_at(set, c), c.tag))
        return false;
    }
  return true;
}

/* The atom's factor, if it is nowhere else in the sum. Else 0. */
static int64_t linear_factor(uw_terms *terms, uw_term_id id, uw_term_id atom) {
  int64_t factor = uw_factor_of(terms, id, atom);
  return factor && !uw_mentions(terms, uw_add_scaled(terms, id, -factor, atom),
                                atom)
             ? factor
             : 0;
}

static uint32_t find_equation(uw_conjunction *set, uw_term_id atom,
                              const taken *t) {
  uint32_t best = UW_NONE;
  for (uint32_t i = 0; i < t->count; i++)
    if (uw_range_is_single(uw_range_at(set, t->items[i])) &&
        uw_magnitude(linear_factor(&set->terms, t->items[i].term, atom)) == 1 &&
        (best == UW_NONE || t->items[i].term == atom))
      best = i;
  return best;
}

static bool solve_for(uw_conjunction *set, uw_term_id atom, taken *t,
                      uint32_t index) {
  uw_terms *terms = &set->terms;
  uw_constraint equation = t->items[index];
  int64_t factor = uw_factor_of(terms, equation.term, atom);
  uw_term_id excess =
      uw_minus(terms, equation.term,
               uw_numeral(terms, uw_range_low(uw_range_at(set, equation))));
  uw_term_id value = uw_add_scaled(terms, atom, -factor, excess);
  t->items[index] = t->items[--t->count];
  for (uint32_t i = 0; i < t->count; i++) {
    t->items[i].term = uw_replace(terms, t->items[i].term, atom, value);
    t->items[i].tag = uw_join_tags(t->items[i].tag, equation.tag);
  }
  return put_back(set, t);
}

/* One of the two bounds the atom from above, and the other from below. */
static bool resolve(uw_conjunction *set, uw_term_id atom, uw_constraint upper,
                    uw_constraint lower) {
  uw_terms *terms = &set->terms;
  int64_t up = linear_factor(terms, upper.term, atom);
  int64_t down = linear_factor(terms, lower.term, atom);
  const uw_range *a = uw_range_at(set, upper);
  const uw_range *b = uw_range_at(set, lower);
  int64_t x = up > 0 ? uw_magnitude(down) : -uw_magnitude(down);
  int64_t y = down < 0 ? uw_magnitude(up) : -uw_magnitude(up);
  int64_t from_a =
      uw_bound_product(up > 0 ? uw_range_high(a) : uw_range_low(a), x);
  int64_t from_b =
      uw_bound_product(down < 0 ? uw_range_high(b) : uw_range_low(b), y);
  if (!up || !down || uw_is_infinite(from_a) || uw_is_infinite(from_b))
    return true;
  return uw_assume_between(
      set, uw_add_scaled(terms, uw_times(terms, x, upper.term), y, lower.term),
      INT64_MIN, uw_bound_sum(from_a, from_b),
      uw_join_tags(upper.tag, lower.tag));
}

/* Replaces the constraints on the atom alone by one with all that is known. */
static bool gather_own_range(uw_conjunction *set, uw_term_id atom, taken *t,
                             const uw_range *range, uint64_t why) {
  uw_tag tag = {.why = why, .incidental = true};
  bool relational = false;
  uint32_t kept = 0;
  for (uint32_t i = 0; i < t->count; i++)
    if (t->items[i].term == atom) {
      tag = uw_join_tags(tag, t->items[i].tag);
    } else {
      relational |= uw_factor_of(&set->terms, t->items[i].term, atom) != 0;
      t->items[kept++] = t->items[i];
    }
  t->count = kept;
  t->items[t->count++] = (uw_constraint){atom, uw_keep_range(set, range), tag};
  return relational;
}

/* Whether a sum equates the atom with a local's address, which no input knows.
 */
static bool locates(const uw_terms *terms, uw_term_id id, uw_term_id atom) {
  uw_term_id local = uw_find_kind(terms, id, UW_KIND(UW_TERM_LOCAL));
  int64_t factor = local ? uw_factor_of(terms, id, local) : 0;
  return factor && uw_factor_of(terms, id, atom) == -factor &&
         uw_term_at(terms, atom).op == UW_TERM_VALUE;
}

static void discharge(uw_conjunction *set, uw_term_id atom, uw_source source) {
  uint64_t why = 0;
  bool guesses =
      source == UW_OWN_DATA || (source == UW_INPUT && set->distrusts_input);
  for (uint32_t i = 0; source != UW_CHOSEN && i < set->count; i++) {
    uw_constraint c = set->items[i];

    if (c.tag.doubt &&
        (guesses || (uw_range_is_single(uw_range_at(set, c)) &&
                     locates(&set->terms, c.term, atom))) &&
        uw_mentions(&set->terms, c.term, atom) &&
        !uw_implies(set, c.term, uw_range_at(set, c), true, &why))
      uw_raise(set, c.tag);
  }
  for (uint32_t i = 0; source != UW_CHOSEN && i < set->count; i++)
    if (set->items[i].tag.doubt &&
        uw_mentions(&set->terms, set->items[i].term, atom))
      set->items[i].tag.doubt = 0;
}

/* An operation that has the atom inside it, or 0. Sets `several` if the atom is
 * also in another, or in a sum by itself. */
static uw_term_id find_enclosing(uw_conjunction *set, uw_term_id atom,
                                 bool *several, bool *solvable) {
  uw_term_id found = 0;
  bool linear = false;
  for (uint32_t i = 0; i < set->count; i++) {
    uw_constraint c = set->items[i];
    uw_sum sum;
    if (!uw_mentions(&set->terms, c.term, atom))
      continue;
    uw_sum_of(&set->terms, c.term, &sum);
    *solvable |= uw_range_is_single(uw_range_at(set, c)) &&
                 uw_magnitude(linear_factor(&set->terms, c.term, atom)) == 1;
    for (uint32_t k = 0; k < sum.count; k++) {
      uw_term_id part = sum.parts[k].atom;
      linear |= part == atom && sum.count > 1;
      if (part == atom || !uw_mentions(&set->terms, part, atom))
        continue;
      *several |= found && found != part;
      found = part;
    }
  }
  *several |= found && linear;
  return found;
}

/* In `i == (x & 3)` and `(x & 3) < n`, it is `x & 3` that must go first. */
static bool eliminate_enclosing(uw_conjunction *set, uw_term_id atom) {
  for (;;) {
    bool several = false;
    bool solvable = false;
    uw_term_id outer = find_enclosing(set, atom, &several, &solvable);
    if (!outer || solvable)
      return true;
    uw_term term = uw_term_at(&set->terms, outer);
    set->dropped |= several || (term.b && term.op != UW_OPAQUE &&
                                uw_term_at(&set->terms, term.a).atoms &&
                                uw_term_at(&set->terms, term.b).atoms);
    if (!uw_eliminate(set, outer, UW_CHOSEN))
      return false;
  }
}

bool uw_eliminate(uw_conjunction *set, uw_term_id atom, uw_source source) {
  discharge(set, atom, source);
  if (!eliminate_enclosing(set, atom))
    return false;
  uw_term term = uw_term_at(&set->terms, atom);
  uw_range own;
  uw_range_set(&own, term.low, term.high);
  /* What is known of `x & 3` is kept as bits of x. */
  uint64_t why = term.op == UW_AND ? uw_range_of(set, atom, false, &own) : 0;
  taken t;
  take_out(set, atom, &t);
  if (t.count == 1 && t.items[0].term == atom)
    return true;
  for (uint32_t i = 0; i < t.count; i++)
    if (t.items[i].term == atom)
      uw_range_intersect(&own, uw_range_at(set, t.items[i]));
  uw_range_settle(&own);
  bool relational = gather_own_range(set, atom, &t, &own, why);
  uint32_t equation = find_equation(set, atom, &t);
  if (equation != UW_NONE)
    return solve_for(set, atom, &t, equation);
  for (uint32_t i = 0; relational && own.count && i < t.count; i++)
    for (uint32_t k = 0; k < t.count; k++)
      if (i != k && !resolve(set, atom, t.items[i], t.items[k]))
        return false;
  return true;
}

bool uw_eliminate_unknowns(uw_conjunction *set) {
  for (uint32_t i = 0; i < set->count;) {
    uw_term_id unknown =
        uw_find_kind(&set->terms, set->items[i].term, UW_KIND(UW_TERM_FREE));
    int64_t source = uw_term_at(&set->terms, unknown).k % (1 << SOURCE_BITS);
    if (unknown && !uw_eliminate(set, unknown, (uw_source)source))
      return false;
    i = unknown ? 0 : i + 1;
  }
  return true;
}

bool uw_substitute(uw_conjunction *set, const uw_rewriter *rewriter,
                   uint64_t why) {
  taken t;
  uint32_t kept = t.count = 0;
  for (uint32_t i = 0; i < set->count; i++) {
    uw_constraint c = set->items[i];
    c.term = uw_rewrite(&set->terms, c.term, rewriter);
    if (c.term == set->items[i].term) {
      set->items[kept++] = c;
    } else {
      c.tag.why |= why;
      t.items[t.count++] = c;
    }
  }
  set->count = kept;
  return !t.count || (put_back(set, &t) && uw_eliminate_unknowns(set));
}

bool uw_put_value(uw_conjunction *set, uw_term_id atom, uw_term_id value) {
  if (!value)
    return uw_eliminate(set, atom, UW_OWN_DATA);
  taken t;
  take_out(set, atom, &t);
  for (uint32_t i = 0; i < t.count; i++)
    t.items[i].term = uw_replace(&set->terms, t.items[i].term, atom, value);
  return put_back(set, &t) && uw_eliminate_unknowns(set);
}
