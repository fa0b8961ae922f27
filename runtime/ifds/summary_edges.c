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
} composer;

/* Adds edges from the caller's facts at `from`, or from zero, to those at `to`.
 */
static void add_edges(composer *c, ifds_fact from, ifds_fact to,
                      uint32_t count) {
  ifds_table *table = c->table;
  if (from == IFDS_ZERO)
    ifds_row_set(table->gen, to, count);
  else if (from == to)
    ifds_row_set(table->keep, to, count);
  else
    UW_PUSH(&table->job->scratch, table->summary_copies,
            (ifds_span){from, to, count, 0});
}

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
    add_edges(c, origin(binding, at), back.to + (at - back.from), n);
}

static void return_moved(composer *c, ifds_fact from, ifds_moved moved) {
  uint32_t first = moved.word * 64;
  uint64_t bits = moved.bits & ~c->exit->from_zero[moved.word];
  for (uint32_t i = ifds_first_reader(c->returns, c->return_count, first);
       i < c->return_count && c->returns[i].from < first + 64; i++) {
    ifds_span back = ifds_clip(c->returns[i], first, first + 64);
    if (!back.count)
      continue;
    for (uint64_t read = bits >> back.from % 64 & ifds_low_bits(back.count);
         read; read &= read - 1)
      add_edges(c, from, back.to + (uint32_t)__builtin_ctzll(read), 1);
  }
}

static uint32_t first_with_source(const ifds_moves *moves, ifds_fact source) {
  uint32_t low = 0;
  for (uint32_t high = moves->count; low < high;) {
    uint32_t middle = low + (high - low) / 2;
    if (moves->items[middle].source < source)
      low = middle + 1;
    else
      high = middle;
  }
  return low;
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
  for (uint32_t i = first_with_source(moves, binding.to);
       i < moves->count && moves->items[i].source < end; i++)
    return_moved(c, origin(binding, moves->items[i].source), moves->items[i]);
}

ifds_transfer ifds_summary_edges(ifds_table *table, const ifds_plan_edge *call,
                                 const ifds_paths *exit) {
  const ifds_plan *plan = table->plan;
  const ifds_flow *back = &plan->edges.items[call->partner].flow;
  uint32_t words = ifds_owner(plan, call->from)->words;
  composer c = {table, exit,
                table->spaces[plan->owners.items[call->to]].entry_words * 64,
                ifds_copies(back), back->copies};
  ifds_flow_apply(back, exit->from_zero, table->gen, words);
  memset(table->keep, 0, words * sizeof *table->keep);
  ifds_spans *copies = &table->summary_copies;
  copies->count = 0;
  const ifds_span *span = ifds_gens(&call->flow);
  for (uint32_t i = 0; i < call->flow.gens; i++, span++)
    follow_binding(&c, (ifds_span){IFDS_ZERO, span->to, span->count, 0});
  for (uint32_t i = 0; i < call->flow.copies; i++, span++)
    follow_binding(&c, *span);
  ifds_sort_copies(copies->items, copies->count);
  return (ifds_transfer){table->keep, table->gen, copies->items, copies->count};
}
