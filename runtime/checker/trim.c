#include "checker/trim.h"

static void drop(uw_conjunction *set, uint32_t index) {
  uw_raise(set, set->items[index].tag);
  uw_remove_constraint(set, index);
  set->dropped = true;
}

/* The conditions nearest the read and those just met are the likeliest to
 * clash, so one from between them goes. */
static void trim(uw_walk *w) {
  uw_conjunction *set = &w->set;
  while (set->count > UW_MOST_CONSTRAINTS) {
    uint32_t victim = UW_NONE;
    for (uint32_t n = 0; n < set->count; n++) {
      uint32_t i = (n + UW_MOST_CONSTRAINTS / 2) % set->count;
      uw_constraint c = set->items[i];
      if (!uw_is_mark(w, c.term) &&
          (victim == UW_NONE || (set->items[victim].tag.doubt && !c.tag.doubt)))
        victim = i;
    }
    victim = victim == UW_NONE ? 0 : victim;
    drop(set, victim);
  }
}

/* An incidental relation goes first, then a plain one, and the oldest of each.
 */
static void trim_relations(uw_walk *w) {
  uw_conjunction *set = &w->set;
  for (;;) {
    uint32_t count = 0;
    uint32_t victim = 0;
    int worst = -1;
    for (uint32_t i = 0; i < set->count; i++) {
      uw_tag tag = set->items[i].tag;
      int rank = tag.incidental ? 2 : !tag.doubt;
      if (uw_get(w, set->items[i].term).op != UW_TERM_SUM)
        continue;
      count++;
      victim = rank > worst ? i : victim;
      worst = rank > worst ? rank : worst;
    }
    if (count <= UW_MOST_RELATIONS)
      return;
    drop(set, victim);
  }
}

/* A callee that is asked for a value keeps to itself what it tests of memory,
 * once that has met the other constraints. */
static void drop_incidental_memory(uw_walk *w) {
  for (uint32_t i = uw_is_about_values(w) ? w->set.count : 0; i-- > 0;)
    if (w->set.items[i].tag.incidental &&
        (uw_get(w, w->set.items[i].term).kinds & UW_KIND(UW_TERM_MEMORY) ||
         uw_get(w, w->set.items[i].term).op == UW_TERM_SUM))
      uw_remove_constraint(&w->set, i);
}

static void drop_far_memory(uw_walk *w) {
  for (uint32_t i = w->set.count; i-- > 0;)
    if (uw_get(w, w->set.items[i].term).hops > UW_MOST_HOPS) {
      drop(&w->set, i);
    }
}

bool uw_trim(uw_walk *w, uint64_t why) {
  drop_incidental_memory(w);
  drop_far_memory(w);
  trim_relations(w);
  /* An exact search shows a run only if it has kept all the conditions. */
  if (w->set.dropped) {
    uw_count(w, UW_COUNT_DROPPED);
    w->set.dropped = false;
    if (w->question.exact && !uw_cast_doubt(w, UW_DOUBT_UNFILLED, why))
      return false;
  }
  do {
    trim(w);
    if (!uw_settle(w))
      return false;
  } while (w->set.count > UW_MOST_CONSTRAINTS);
  return true;
}
