/* Going back through `for (i = 0; i < 8; i++) a[i] = 0;` from a read of a[3],
 * the path knows i = 8, then i = 7, and so on. Widening replaces that with the
 * bounds that the loop itself suggests and that still hold, here i > 3. Those
 * are the sides of its tests and of its writes. */
#include "checker/widen.h"

#include "checker/suspicion.h"

enum { SETTLING_ROUNDS = 3, MOST_VARYING = 16, LOGGED = 64 };

typedef struct widener {
  uw_walk *w;
  const uw_last_round *last;
  uint32_t varying_count, kept_count;
  uw_term_id varying[MOST_VARYING];
  uw_constraint kept[UW_CONSTRAINT_ROOM];
  bool unsafe;
  bool settles; /* it keeps only what held a round ago too */
} widener;

static bool drifts(const widener *r, uw_constraint c) {
  const uw_conjunction *set = &r->w->set;
  bool met = false;
  if (!(uw_get(r->w, c.term).kinds & UW_TIMED))
    return false;
  for (uint32_t i = 0; i < r->last->count; i++) {
    uw_constraint old = r->last->items[i];
    if (old.term == c.term &&
        uw_range_includes(uw_range_at(set, c), uw_range_at(set, old)))
      return false;
    met |= old.term == c.term;
  }
  return met || r->settles;
}

static bool changes_in_loop(const uw_walk *w, uw_term term) {
  return term.latest > w->function->blocks[w->block];
}

static void note_varying(widener *r, uw_term_id id) {
  uw_walk *w = r->w;
  uw_sum sum;
  uw_sum_of(w->terms, id, &sum);
  bool counted = false;
  for (uint32_t i = 0; i < sum.count; i++)
    counted |= changes_in_loop(w, uw_get(w, sum.parts[i].atom));
  for (uint32_t i = 0; i < sum.count; i++) {
    uw_term_id atom = sum.parts[i].atom;
    uw_term term = uw_get(w, atom);
    if (!changes_in_loop(w, term) &&
        (counted || !(term.kinds & UW_KIND(UW_TERM_MEMORY))))
      continue;
    /* A state, or a counter inside arithmetic, follows no simple bound. */
    r->unsafe |= term.op != UW_TERM_ROUND &&
                 (w->question.exact ||
                  (sum.count == 1 &&
                   (uw_is_leaf(term.op) ||
                    (term.op == UW_TERM_MEMORY && !changes_in_loop(w, term)))));
    uint32_t at = 0;
    while (at < r->varying_count && r->varying[at] != atom)
      at++;
    if (at == r->varying_count && at < MOST_VARYING)
      r->varying[r->varying_count++] = atom;
  }
}

static bool varies(const widener *r, uw_term_id id) {
  for (uint32_t i = 0; i < r->varying_count; i++)
    if (uw_mentions(r->w->terms, id, r->varying[i]))
      return true;
  return false;
}

static void keep(widener *r, uw_constraint c) {
  if (r->kept_count < UW_CONSTRAINT_ROOM)
    r->kept[r->kept_count++] = c;
}

static void keep_if_implied(widener *r, uw_constraint hint, int64_t low,
                            int64_t high) {
  uw_range side;
  uw_range_set(&side, low, high);
  hint.tag.why = 0;
  if ((low != INT64_MIN || high != INT64_MAX) &&
      uw_implies(&r->w->set, hint.term, &side, false, &hint.tag.why)) {
    hint.range = uw_keep_range(&r->w->set, &side);
    keep(r, hint);
  }
}

/* A test's term is 0 or 1, and its sides are those of what it compares. */
static uw_constraint unwrap(uw_walk *w, uw_constraint hint) {
  int64_t factor = 1;
  int64_t offset = 0;
  uw_term test = uw_get(w, uw_core_of(w->terms, hint.term, &factor, &offset));
  uw_range range;
  if (test.op != UW_TERM_WITHIN && test.op != UW_ULT)
    return hint;
  if (test.op == UW_ULT)
    uw_range_set(&range, INT64_MIN, -1);
  else
    uw_range_set(&range, test.k, uw_get(w, test.b).k);
  hint.term = test.op == UW_ULT ? uw_minus(w->terms, test.a, test.b) : test.a;
  hint.range = uw_keep_range(&w->set, &range);
  return hint;
}

static void try_sides(widener *r, uw_constraint hint) {
  hint = unwrap(r->w, hint);
  if (!varies(r, hint.term))
    return;
  uw_range range = *uw_range_at(&r->w->set, hint);
  for (uint32_t p = 0; p < range.count; p++) {
    uw_interval part = range.parts[p];
    keep_if_implied(r, hint, part.low, INT64_MAX);
    keep_if_implied(r, hint, INT64_MIN, part.high);
    if (part.low != INT64_MIN)
      keep_if_implied(r, hint, INT64_MIN, part.low - 1);
    if (part.high != INT64_MAX)
      keep_if_implied(r, hint, part.high + 1, INT64_MAX);
  }
}

/* Whether a loop's writes follow on one another with no element between them
 * that the fact could be, and no other loop moves them. */
static bool is_plain_sweep(const widener *r, uw_term_id distance,
                           const uw_range *hole) {
  uw_walk *w = r->w;
  uw_sum sum;
  uw_sum_of(w->terms, distance, &sum);
  int64_t step = 0;
  int64_t others = 0;
  for (uint32_t i = 0; i < sum.count; i++) {
    uw_term atom = uw_get(w, sum.parts[i].atom);
    if (varies(r, sum.parts[i].atom) && !step && uw_is_leaf(atom.op))
      step = uw_magnitude(sum.parts[i].factor);
    else if (atom.op == UW_TERM_ROUND || atom.op == UW_TERM_VALUE ||
             !uw_is_leaf(atom.op))
      return false;
    else
      others = uw_gcd(others, sum.parts[i].factor);
  }
  return step && (others % step == 0 ||
                  hole->parts[1].low - hole->parts[0].high > step);
}

/* An element that this round does not write lies above or below those that it
 * does. Only the first such choice is made. */
static bool take_sides(widener *r, const uw_constraint *log, uint32_t count) {
  uw_walk *w = r->w;
  bool taken = false;
  for (const uw_constraint *c = log; c < log + count; c++) {
    uw_range hole = *uw_range_at(&w->set, *c);
    uw_range known;
    if (hole.count != 2 || !varies(r, c->term) ||
        (c->tag.doubt != UW_DOUBT_UNFILLED && !w->question.written))
      continue;
    r->unsafe |= !is_plain_sweep(r, c->term, &hole);
    uw_range_of(&w->set, c->term, false, &known);
    if (!known.count || uw_range_low(&known) > hole.parts[0].high ||
        uw_range_high(&known) < hole.parts[1].low ||
        uw_range_has(&known, hole.parts[0].high + 1))
      continue;
    r->unsafe |= taken;
    uw_interval side = hole.parts[taken ? 0 : !uw_choose(w, 2)];
    uw_tag tag = {.doubt = c->tag.doubt};
    if (!taken &&
        !uw_assume_between(&w->set, c->term, side.low, side.high, tag))
      return false;
    taken = true;
  }
  return true;
}

/* Whether what is known of one round's own data would pass for another's. */
static bool is_tied_to_round(const widener *r, uw_constraint c) {
  uw_walk *w = r->w;
  uw_sum sum;
  uw_sum_of(w->terms, c.term, &sum);
  for (uint32_t i = 0; i < sum.count; i++) {
    uw_term term = uw_get(w, sum.parts[i].atom);
    if (uw_is_leaf(term.op) || !varies(r, sum.parts[i].atom) ||
        !changes_in_loop(w, term))
      continue;
    uw_term_id memory =
        uw_find_kind(w->terms, sum.parts[i].atom, UW_KIND(UW_TERM_MEMORY));
    bool closed = !(uw_get(w, c.term).kinds &
                    (UW_KIND(UW_TERM_PARAM) | UW_KIND(UW_TERM_VALUE)));
    if (c.tag.doubt == UW_DOUBT_UNFILLED ||
        (closed &&
         (!memory || uw_get(w, memory).kinds & UW_KIND(UW_TERM_ENTITY))))
      return true;
  }
  return false;
}

/* A count that an inner loop runs on would lose its tie to the rounds. */
static bool moves_apart(const widener *r, uw_constraint c) {
  uw_sum sum;
  uw_sum_of(r->w->terms, c.term, &sum);
  for (uint32_t i = 0;
       uw_get(r->w, c.term).kinds & UW_KIND(UW_TERM_SYMBOL) && i < sum.count;
       i++) {
    uw_term atom = uw_get(r->w, sum.parts[i].atom);
    if (atom.op == UW_TERM_VALUE && changes_in_loop(r->w, atom))
      return true;
  }
  return false;
}

/* `n - i != 0` in each round keeps n out of a range that no term can name. */
static bool is_exit_test(const widener *r, uw_constraint c) {
  uw_sum sum;
  uw_sum_of(r->w->terms, c.term, &sum);
  return sum.count > 1 && uw_range_at(&r->w->set, c)->count > 1 &&
         !(uw_get(r->w, c.term).kinds &
           (UW_KIND(UW_TERM_SYMBOL) | UW_KIND(UW_TERM_MEMORY))) &&
         uw_get(r->w, c.term).kinds & UW_KIND(UW_TERM_ROUND) &&
         uw_get(r->w, c.term).kinds & UW_KIND(UW_TERM_PARAM);
}

static bool rebuild(widener *r) {
  uw_conjunction *set = &r->w->set;
  bool projects = !r->settles;
  for (uint32_t i = set->count; i-- > 0;) {
    uw_constraint c = set->items[i];
    r->unsafe |= is_tied_to_round(r, c) ||
                 (r->settles && r->w->question.exact && drifts(r, c) &&
                  c.tag.doubt && uw_range_at(set, c)->count > 1);

    r->unsafe |= r->w->question.exact &&
                 (varies(r, c.term) ? is_exit_test(r, c) : moves_apart(r, c));
    if (!drifts(r, c) && varies(r, c.term))
      keep(r, c);
    else if (drifts(r, c) && !projects) {
      c.tag.why |= UW_BY_WIDENING;
      uw_raise(set, c.tag);
      uw_remove_constraint(set, i);
    }
  }
  for (uint32_t i = 0; projects && i < r->varying_count; i++)
    if (uw_is_constrained(set, r->varying[i]) &&
        !uw_eliminate(set, r->varying[i], UW_CHOSEN))
      return false;
  for (uint32_t i = 0; i < r->kept_count; i++)
    if (!uw_assume(set, r->kept[i].term, uw_range_at(set, r->kept[i]),
                   r->kept[i].tag))
      return false;
  return true;
}

bool uw_widen(uw_walk *w, const uw_last_round *last) {
  widener r;
  r.w = w;
  r.last = last;
  r.varying_count = r.kept_count = 0;
  r.unsafe = false;
  uw_fact fact;
  bool has_fact = uw_find_fact(w, &fact);
  bool partly = uw_find_flag(w, UW_FLAG_PARTLY, NULL) != UW_NONE;
  r.settles = last->rounds >=
              (partly ? SETTLING_ROUNDS
               : w->question.kind == UW_ASK_SITE || w->question.of_memory ? 1
                                                                          : 2);
  bool any = false;
  for (uint32_t i = 0; i < w->set.count; i++)
    if (drifts(&r, w->set.items[i])) {
      note_varying(&r, w->set.items[i].term);
      any = true;
    }
  if (!any)
    return true;
  uw_count(w, UW_COUNT_WIDENED);
  uint32_t logged =
      !r.settles ? (uint32_t)uw_min(w->log.count - last->log_from, LOGGED) : 0;
  const uw_constraint *log = logged ? w->log.items + last->log_from : NULL;
  const uw_loop *loop = w->outline->shape->loop[w->block];
  bool swept = false;
  for (uint32_t i = 0; i < logged; i++)
    swept |= uw_range_at(&w->set, log[i])->count == 2 &&
             log[i].tag.doubt == UW_DOUBT_UNFILLED;
  r.unsafe |=
      has_fact && !swept && !r.settles && loop && uw_loop_fills(w, loop, &fact);
  if (logged && !take_sides(&r, log, logged))
    return false;
  for (uint32_t i = 0; i < logged; i++)
    try_sides(&r, log[i]);
  for (uint32_t i = 0; i < last->count; i++)
    try_sides(&r, last->items[i]);
  if (!rebuild(&r))
    return false;
  /* An exact search only looks for a run, which unrolling finds sooner. */
  if (r.unsafe && w->question.exact && !w->question.lenient &&
      (has_fact || partly))
    return uw_fail_for(w, UW_BY_WIDENING);
  if (r.unsafe && !w->question.written && (has_fact || partly))
    uw_set_flag(w, UW_FLAG_WIDENED, 0, UW_BY_WIDENING);
  return true;
}
