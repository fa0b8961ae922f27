/* Finds the facts for which it matters what a procedure was called with.
 *
 * A path edge remembers its source only so that a summary edge can go back to
 * the right calls. If a fact can never flow into one that is returned, it is
 * enough to know that it holds, as if it came from the zero fact. The same goes
 * for a fact that is returned to a procedure's only call, if it is irrelevant
 * there. The search ignores the order of statements. */
#ifndef IFDS_RELEVANCE_H
#define IFDS_RELEVANCE_H

#include "ifds/hops.h"

typedef struct ifds_relevance {
  uw_arena *arena;
  const ifds_plan *plan;
  const ifds_hops *hops;
  ifds_lists callers; /* by procedure: the hops that call it */
  uint64_t **rows;    /* by procedure; null until it is asked about */
  uint64_t *before;
  uw_ids chain;
} ifds_relevance;

ifds_relevance ifds_relevance_new(uw_arena *arena, const ifds_plan *plan,
                                  const ifds_hops *hops, ifds_lists callers);

/* The procedure's relevant facts. */
const uint64_t *ifds_relevant_facts(ifds_relevance *relevance,
                                    ifds_procedure procedure);

#endif
