/* The naive baseline: the classical iterative algorithm on the supergraph, as
 * if it were one procedure. A return goes to every return site. */
#include "ifds/solver.h"

static ifds_values empty_values(uw_arena *arena, const ifds_plan *plan,
                                const uw_ids *nodes) {
  size_t words = 0;
  for (uint32_t i = 0; i < nodes->count; i++)
    words += ifds_owner(plan, nodes->items[i])->words;
  ifds_values values = UW_NEW(arena, uint64_t *, plan->owners.count);
  uint64_t *next = UW_NEW(arena, uint64_t, words);
  for (uint32_t i = 0; i < nodes->count; i++) {
    values[nodes->items[i]] = next;
    next += ifds_owner(plan, nodes->items[i])->words;
  }
  return values;
}

static bool propagate(const ifds_plan *plan, const ifds_plan_edge *edge,
                      ifds_values values, uint64_t *room) {
  uint32_t words = ifds_owner(plan, edge->to)->words;
  if (ifds_flow_is_identity(&edge->flow))
    return uw_bits_merge(values[edge->to], values[edge->from], words);
  ifds_flow_apply(&edge->flow, values[edge->from], room, words);
  return uw_bits_merge(values[edge->to], room, words);
}

ifds_values ifds_solve_naively(ifds_job *job, uw_arena *arena,
                               const ifds_plan *plan) {
  ifds_layout layout = ifds_lay_out_supergraph(&job->scratch, plan);
  ifds_values values = empty_values(arena, plan, &layout.nodes);
  for (uint32_t p = 0; p < plan->procedures.count; p++) {
    const ifds_plan_procedure *entry = &plan->procedures.items[p];
    if (entry->seeds)
      uw_bits_merge(values[entry->start], entry->seeds, entry->words);
  }
  uint32_t count = layout.nodes.count;
  uint64_t *room = UW_NEW(&job->scratch, uint64_t, plan->most_words);
  ifds_worklist work = ifds_worklist_full(&job->scratch, count);
  for (uint32_t at = 0;
       (at = ifds_worklist_cycle(&work, 0, at, count)) != IFDS_NONE; at++) {
    job->steps++;
    IFDS_EACH (e, plan->out, layout.nodes.items[at])
      if (propagate(plan, &plan->edges.items[*e], values, room))
        ifds_worklist_add(&work, layout.position[plan->edges.items[*e].to]);
  }
  return values;
}
