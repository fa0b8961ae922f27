/* Moves a conjunction back over an assignment, and eliminates unknowns. As with
 * uw_assume, false means a contradiction. */
#ifndef UW_PATHS_SUBSTITUTE_H
#define UW_PATHS_SUBSTITUTE_H

#include "paths/assume.h"

/* Who decides a value that the path cannot trace any further. */
typedef enum uw_source {
  UW_OWN_DATA, /* invariants may bind it, so a suspect guess raises its doubt */
  UW_INPUT,  /* it can be anything, so suspect constraints on it are cleared */
  UW_CHOSEN, /* the search itself: suspicion passes to what follows from it */
} uw_source;

/* What a rewriter returns for an atom that is to be eliminated. */
uw_term_id uw_unknown_for(uw_terms *terms, uw_term_id atom, uw_source source);

/* Rewrites each constraint, and eliminates the unknowns that this brings in.
 * The constraints that change get the reasons `why` too. */
bool uw_substitute(uw_conjunction *set, const uw_rewriter *rewriter,
                   uint64_t why);
bool uw_put_value(uw_conjunction *set, uw_term_id atom, uw_term_id value);

/* Removes an atom, and keeps what follows for the others. */
bool uw_eliminate(uw_conjunction *set, uw_term_id atom, uw_source source);
bool uw_eliminate_unknowns(uw_conjunction *set);

bool uw_is_constrained(const uw_conjunction *set, uw_term_id atom);

/* The first term of one of these kinds in a term, or 0. */
uw_term_id uw_find_kind(const uw_terms *terms, uw_term_id id, uint32_t kinds);

#endif
