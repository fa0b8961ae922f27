/* Summary edges: the call-to-start edge, then the callee's path edges to its
 * exit, then the exit-to-return-site edge.
 *
 * Composing ranges, not facts, keeps a block of globals word-parallel even when
 * the callee numbers it differently. That is as cheap as looking the edges up,
 * so they are made afresh at each visit to a call and never stored. */
#include "ifds/path_edges.h"

#include <string.h>

typedef struct composer {
  ifds_table *table;
  const ifds_paths *exit;
  uint32_t entry_bits;
  const ifds_span *returns; /* the copies of the exit-to-return-site edge */
  uint32_t return_count;
  ifds_memo memo;
} composer;

/* The caller's fact that `binding` brings to the callee's `fact`. */
static ifds_fact origin(ifds_span binding, ifds_fact fact) {
  return binding.from == IFDS_ZERO ? IFDS_ZERO
                                   : binding.from + (fact - binding.to);
}

/* Handles the callee's facts that `binding` brings, that reach the exit unmoved
 * and that `back` returns. */
static void return_unmoved(composer *c, ifds_span binding, ifds_span back) {
  ifds_fact from = origin(binding, back.from);
  if (from == IFDS_ZERO || from == back.to) {
    ifds_row_add(from == IFDS_ZERO ? c->table->gen : c->table->keep, back.to,
                 c->exit->unmoved, back.from, back.count);
    return;
  }
  uint32_t end = back.from + back.count;
  for (uint32_t at = back.from, n = 0;
       (n = ifds_row_run(c->exit->unmoved, &at, end, true)); at += n)
    UW_PUSH(&c->table->job->scratch, c->table->summary_copies,
            (ifds_span){origin(binding, at), back.to + (at - back.from), n, 0});
}

/* Handles the path edges of one of the callee's entry facts that `binding`
 * brings, and returns the index after them. */
static uint32_t return_moved(composer *c, ifds_span binding, uint32_t first) {
  ifds_table *table = c->table;
  const ifds_moves *moves = &c->exit->moved;
  uint32_t end = ifds_end_of_source(moves, first);
  ifds_fact from = origin(binding, moves->items[first].source);
  ifds_moves *summary = &table->summary_moves;
  if (from != IFDS_ZERO &&
      ifds_repeat_outcome(&table->job->scratch, &c->memo, &moves->items[first],
                          end - first, from, summary))
    return end;
  for (uint32_t i = first; i < end; i++)
    ifds_tally_copies(&table->tally, c->returns, c->return_count,
                      moves->items[i]);
  uint32_t known = summary->count;
  ifds_tally_flush(&table->job->scratch, &table->tally, from, table->gen,
                   summary);
  while (from == IFDS_ZERO && summary->count > known) {
    ifds_moved constant = UW_POP(*summary);
    table->gen[constant.word] |= constant.bits;
  }
  return end;
}

static void follow_binding(composer *c, ifds_span binding) {
  uint32_t end = ifds_min(binding.to + binding.count, c->entry_bits);
  for (uint32_t i = ifds_first_reader(c->returns, c->return_count, binding.to);
       i < c->return_count && c->returns[i].from < end; i++) {
    ifds_span back = ifds_clip(c->returns[i], binding.to, end);
    if (back.count)
      return_unmoved(c, binding, back);
  }
  const ifds_moves *moves = &c->exit->moved;
  for (uint32_t i = ifds_first_move(moves, binding.to);
       i < moves->count && moves->items[i].source < end;)
    i = return_moved(c, binding, i);
}

ifds_transfer ifds_summary_edges(ifds_table *table, const ifds_plan_edge *call,
                                 const ifds_paths *exit) {
  const ifds_plan *plan = table->plan;
  const ifds_flow *back = &plan->edges.items[call->partner].flow;
  uint32_t words = ifds_owner(plan, call->from)->words;
  composer c = {table,
                exit,
                table->spaces[plan->owners.items[call->to]].entry_words * 64,
                ifds_copies(back),
                back->copies,
                {0}};
  ifds_flow_apply(back, exit->from_zero, table->gen, words);
  memset(table->keep, 0, words * sizeof *table->keep);
  ifds_spans *copies = &table->summary_copies;
  copies->count = table->summary_moves.count = 0;
  const ifds_span *span = ifds_gens(&call->flow);
  for (uint32_t i = 0; i < call->flow.gens; i++, span++)
    follow_binding(&c, (ifds_span){IFDS_ZERO, span->to, span->count, 0});
  for (uint32_t i = 0; i < call->flow.copies; i++, span++)
    follow_binding(&c, *span);
  ifds_sort_copies(copies->items, copies->count);
  ifds_sort_moves(&table->summary_moves);
  return (ifds_transfer){table->keep, table->gen, copies->items, copies->count,
                         table->summary_moves};
}
