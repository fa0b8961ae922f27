/* Summary edges: the call-to-start edge, then the callee's path edges to its
 * exit, then the exit-to-return-site edge.
 *
 * Composing ranges, not facts, keeps a block of globals word-parallel even when
 * the callee numbers it differently. The edges are made afresh whenever a call
 * has news to carry, and never stored. */
#include "ifds/path_edges.h"

#include <string.h>

typedef struct composer {
  ifds_table *table;
  const ifds_paths *exit;
  const uint64_t *subsumed;
  const ifds_flow *call, *back;
} composer;

/* Handles the callee's facts that `binding` brings, that reach the exit unmoved
 * and that `back` returns. */
static void return_unmoved(composer *c, ifds_span binding, ifds_span back) {
  if (binding.from + (back.from - binding.to) == back.to) {
    ifds_row_add(c->table->keep, back.to, c->exit->unmoved, back.from,
                 back.count);
    return;
  }
  uint32_t end = back.from + back.count;
  for (uint32_t at = back.from, n = 0;
       (n = ifds_row_run(c->exit->unmoved, &at, end, true)); at += n)
    UW_PUSH(&c->table->job->scratch, c->table->summary_copies,
            (ifds_span){binding.from + (at - binding.to),
                        back.to + (at - back.from), n, 0});
}

static void follow_binding(composer *c, ifds_span binding) {
  const ifds_span *returns = ifds_copies(c->back);
  uint32_t end = binding.to + binding.count;
  for (uint32_t i = ifds_first_reader(returns, c->back->copies, binding.to);
       i < c->back->copies && returns[i].from < end; i++) {
    ifds_span back = ifds_clip(returns[i], binding.to, end);
    if (back.count)
      return_unmoved(c, binding, back);
  }
}

/* Joins all that the call binds to the sources with all that the targets are
 * returned to. */
static void follow_move(composer *c, ifds_move move) {
  ifds_table *table = c->table;
  ifds_tally *from = &table->origins;
  ifds_tally *to = &table->tally;
  ifds_tally_copies(to, ifds_copies(c->back), c->back->copies, move.target_word,
                    move.targets);
  const ifds_span *binding = ifds_copies(c->call);
  for (uint32_t i = 0; to->high && i < c->call->copies; i++, binding++)
    ifds_tally_copy(from,
                    (ifds_span){binding->to, binding->from, binding->count, 0},
                    move.source_word, move.sources);
  for (uint32_t s = from->low; s < from->high; s++)
    for (uint32_t t = to->low; t < to->high; t++)
      ifds_add_move(&table->job->scratch, &table->summary_moves,
                    (ifds_move){s, t, from->row[s], to->row[t]}, c->subsumed);
  ifds_tally_clear(from);
  ifds_tally_clear(to);
}

/* A fact that several are bound to in a row would give a copy for each pair of
 * a binding and a return, so it is followed once, as a move to itself. */
static void follow_bindings(composer *c) {
  const ifds_span *bindings = ifds_copies(c->call);
  ifds_fact followed = IFDS_NONE;
  for (uint32_t i = 0; i < c->call->copies; i++) {
    ifds_fact to = bindings[i].to;
    uint64_t bit = UINT64_C(1) << to % 64;
    bool single = bindings[i].count == 1;
    if (single && (to == followed || !(c->exit->unmoved[to / 64] & bit)))
      continue;
    if (single && i + 1 < c->call->copies && bindings[i + 1].to == to) {
      follow_move(c, (ifds_move){to / 64, to / 64, bit, bit});
      followed = to;
    } else {
      follow_binding(c, bindings[i]);
    }
  }
}

ifds_transfer ifds_summary_edges(ifds_table *table, const ifds_plan_edge *call,
                                 const ifds_paths *exit,
                                 const uint64_t *subsumed) {
  const ifds_plan *plan = table->plan;
  composer c = {table, exit, subsumed, &call->flow,
                &plan->edges.items[call->partner].flow};
  memset(table->keep, 0,
         ifds_owner(plan, call->from)->words * sizeof *table->keep);
  ifds_spans *copies = &table->summary_copies;
  copies->count = table->summary_moves.count = 0;
  follow_bindings(&c);
  for (uint32_t i = 0; i < exit->moved.count; i++)
    if (exit->moved.items[i].sources)
      follow_move(&c, exit->moved.items[i]);
  ifds_sort_copies(copies->items, copies->count);
  return (ifds_transfer){table->keep, copies->items, copies->count,
                         table->summary_moves};
}
