#include "ifds/relevance.h"

#include <string.h>

/* A procedure whose copies take more sweeps to follow is all relevant. */
enum { MOST_SWEEPS = 6 };

ifds_relevance ifds_relevance_new(uw_arena *arena, const ifds_plan *plan,
                                  const ifds_hops *hops, ifds_lists callers) {
  return (ifds_relevance){arena,
                          plan,
                          hops,
                          callers,
                          UW_NEW(arena, uint64_t *, plan->procedures.count),
                          .before = UW_NEW(arena, uint64_t, plan->most_words)};
}

static const ifds_flow *way_back(const ifds_relevance *r, uint32_t hop) {
  return &r->plan->edges.items[r->hops->items[hop].edge->partner].flow;
}

static void add_sources(uint64_t *row, const ifds_flow *flow) {
  for (uint32_t i = 0; i < flow->copies; i++)
    ifds_row_set(row, ifds_copies(flow)[i].from, ifds_copies(flow)[i].count);
}

/* Adds the facts that are copied to one of `targets`. */
static void add_sources_of(uint64_t *row, const ifds_flow *flow,
                           const uint64_t *targets) {
  const ifds_span *copy = ifds_copies(flow);
  for (uint32_t i = 0; i < flow->copies; i++, copy++)
    ifds_row_add(row, copy->from, targets, copy->to, copy->count);
}

static bool copies_into(const ifds_flow *flow, const uint64_t *row) {
  const ifds_span *copy = ifds_copies(flow);
  for (uint32_t i = 0; i < flow->copies; i++, copy++)
    if (ifds_row_find(row, copy->to, copy->to + copy->count, true) <
        copy->to + copy->count)
      return true;
  return false;
}

/* Whatever goes into a call may be in all that comes back from it. */
static void sweep(const ifds_relevance *r, ifds_procedure p, uint64_t *row) {
  const ifds_hops *hops = r->hops;
  for (uint32_t hop = hops->first[hops->end[p]];
       hop-- > hops->first[hops->begin[p]];) {
    const ifds_plan_edge *edge = hops->items[hop].edge;
    if (edge->kind != IFDS_CALL_TO_START)
      add_sources_of(row, &edge->flow, row);
    else if (copies_into(way_back(r, hop), row))
      add_sources(row, &edge->flow);
  }
}

/* The procedure with the only call that brings `p` facts, or IFDS_NONE. */
static ifds_procedure only_caller(const ifds_relevance *r, ifds_procedure p) {
  const ifds_plan_procedure *own = &r->plan->procedures.items[p];
  uint32_t first = r->callers.first[p];
  if (r->callers.first[p + 1] != first + 1 || own->seeds)
    return IFDS_NONE;
  return r->plan->owners
      .items[r->hops->items[r->callers.items[first]].edge->from];
}

static void find(ifds_relevance *r, ifds_procedure p) {
  const ifds_plan_procedure *own = &r->plan->procedures.items[p];
  size_t size = own->words * sizeof *r->before;
  uint64_t *row = r->rows[p] = UW_NEW(r->arena, uint64_t, own->words);
  ifds_procedure caller = only_caller(r, p);
  IFDS_EACH (hop, r->callers, p)
    if (caller == IFDS_NONE)
      add_sources(row, way_back(r, *hop));
    else
      add_sources_of(row, way_back(r, *hop), r->rows[caller]);
  for (int sweeps = 0; sweeps < MOST_SWEEPS; sweeps++) {
    memcpy(r->before, row, size);
    sweep(r, p, row);
    if (memcmp(r->before, row, size) == 0)
      return;
  }
  ifds_row_set(row, 0, own->facts);
}

/* A chain of only callers ends, since control reaches it from an entry. */
const uint64_t *ifds_relevant_facts(ifds_relevance *r,
                                    ifds_procedure procedure) {
  for (ifds_procedure p = procedure; p != IFDS_NONE && !r->rows[p];
       p = only_caller(r, p))
    UW_PUSH(r->arena, r->chain, p);
  while (r->chain.count)
    find(r, UW_POP(r->chain));
  return r->rows[procedure];
}
