/* Sharir and Pnueli's functional approach.
 *
 * Phase one finds, bottom-up, the whole function from each procedure's start to
 * each of its nodes, with no thought of which facts will arrive. Phase two
 * finds, top-down, the facts at each start, and applies the functions. */
#include "ifds/functional.h"

/* One round of the equations of a procedure. Tells whether a function changed
 * that the round had already used, and notes a change at the exit. */
static bool iterate(ifds_table *table, ifds_procedure p, bool *exit_changed) {
  const ifds_hops *hops = &table->hops;
  bool again = false;
  for (uint32_t hop = hops->first[hops->begin[p]];
       hop < hops->first[hops->end[p]]; hop++)
    if (ifds_table_extend(table, hop)) {
      again |= hops->items[hop].to <= hops->items[hop].from;
      *exit_changed |= hops->items[hop].to == table->spaces[p].exit;
    }
  return again;
}

static bool update_functions(void *table, uint32_t p) {
  bool exit_changed = false;
  for (bool again = true; again;)
    again = iterate(table, p, &exit_changed);
  return exit_changed;
}

void ifds_find_functions(ifds_table *table) {
  uw_arena *scratch = &table->job->scratch;
  uint32_t count = table->plan->procedures.count;
  uint64_t *everything = UW_NEW(scratch, uint64_t, table->plan->most_words);
  ifds_row_set(everything, 0, table->plan->most_words * 64);
  for (uint32_t p = 0; p < count; p++)
    table->spaces[p].active = everything;
  ifds_iterate(scratch, &table->layout.call_graph, count, update_functions,
               table);
}

void ifds_find_start_values(ifds_table *table) {
  const ifds_plan *plan = table->plan;
  const ifds_layout *layout = &table->layout;
  uint32_t count = plan->procedures.count;
  ifds_worklist work = ifds_worklist_full(&table->job->scratch, count);
  for (uint32_t i = 0;
       (i = ifds_worklist_cycle(&work, 0, i, count)) != IFDS_NONE; i++) {
    ifds_procedure p = layout->calls.order[count - 1 - i];
    for (uint32_t at = layout->begin[p]; at < layout->end[p]; at++)
      IFDS_EACH (e, plan->out, layout->nodes.items[at]) {
        const ifds_plan_edge *edge = &plan->edges.items[*e];
        if (edge->kind == IFDS_CALL_TO_START && ifds_table_enter(table, edge))
          ifds_worklist_add(
              &work,
              count - 1 - layout->calls.rank[plan->owners.items[edge->to]]);
      }
  }
}

ifds_values ifds_solve_functionally(ifds_job *job, uw_arena *arena,
                                    const ifds_plan *plan) {
  ifds_table table = ifds_table_new(job, arena, plan);
  ifds_find_functions(&table);
  ifds_find_start_values(&table);
  return ifds_table_values(&table, arena);
}
