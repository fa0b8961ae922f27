/* The table of path edges, and the step that extends them by one edge. Path
 * edges that one from the zero fact subsumes are dropped as they are met. */
#include "ifds/path_edges.h"

#include <string.h>

static void measure_entries(ifds_table *table) {
  const ifds_plan *plan = table->plan;
  for (ifds_edge e = 0; e < plan->edges.count; e++) {
    const ifds_plan_edge *call = &plan->edges.items[e];
    if (call->kind != IFDS_CALL_TO_START)
      continue;
    const ifds_plan_procedure *callee = ifds_owner(plan, call->to);
    uint32_t end = callee->seeds ? callee->facts : 0;
    const ifds_span *span = ifds_gens(&call->flow);
    for (uint32_t i = 0; i < call->flow.gens + call->flow.copies; i++, span++)
      end = ifds_max(end, span->to + span->count);
    ifds_space *space = &table->spaces[plan->owners.items[call->to]];
    space->entry_words =
        ifds_max(space->entry_words, (uint32_t)uw_bit_words(end));
  }
}

static void begin_procedure(ifds_table *table, uw_arena *arena,
                            ifds_procedure p) {
  const ifds_plan_procedure *procedure = &table->plan->procedures.items[p];
  ifds_space *space = &table->spaces[p];
  ifds_paths *paths = &table->paths[table->layout.begin[p]];
  size_t count = table->layout.end[p] - table->layout.begin[p];
  space->words = procedure->words;
  if (procedure->seeds && table->job->open_entries)
    space->entry_words = space->words;
  uint64_t *from_zero = UW_NEW(arena, uint64_t, count * space->words);
  uint64_t *unmoved =
      UW_NEW(&table->job->scratch, uint64_t, (count + 1) * space->entry_words);
  for (size_t i = 0; i < count; i++) {
    paths[i].from_zero = from_zero + i * space->words;
    paths[i].unmoved = unmoved + i * space->entry_words;
  }
  space->active = space->arrived = unmoved + count * space->entry_words;
  ifds_row_set(unmoved, 0, ifds_min(procedure->facts, space->entry_words * 64));
  if (procedure->seeds)
    uw_bits_merge(space->entry_words ? space->arrived : from_zero,
                  procedure->seeds, space->words);
}

ifds_table ifds_table_new(ifds_job *job, uw_arena *arena,
                          const ifds_plan *plan) {
  uw_arena *scratch = &job->scratch;
  ifds_table table = {
      .job = job,
      .plan = plan,
      .layout = ifds_lay_out_procedures(scratch, plan),
      .spaces = UW_NEW(scratch, ifds_space, plan->procedures.count),
      .keep = UW_NEW(scratch, uint64_t, plan->most_words),
      .gen = UW_NEW(scratch, uint64_t, plan->most_words),
      .tally = {UW_NEW(scratch, uint64_t, plan->most_words), UINT32_MAX, 0},
      .read = UW_NEW(scratch, uint64_t, plan->most_words)};
  table.paths = UW_NEW(scratch, ifds_paths, table.layout.nodes.count);
  measure_entries(&table);
  for (uint32_t p = 0; p < plan->procedures.count; p++)
    if (table.layout.end[p])
      begin_procedure(&table, arena, p);
  return table;
}

/* One application of a transfer to the path edges at a node. */
typedef struct extension {
  ifds_table *table;
  const ifds_space *space;
  const ifds_paths *before;
  ifds_paths *after;
  bool changed;
} extension;

static void add_moves(extension *x, const ifds_moves *moves) {
  if (moves->count)
    x->changed |=
        ifds_merge_moves(&x->table->job->scratch, &x->after->moved, moves,
                         x->after->from_zero, &x->table->merged);
}

/* Adds the path edges that copies have made. One that leads back to its source
 * stays listed beside others, so that the sources on a cycle have equal rows.
 */
static void add_copied(extension *x) {
  ifds_moves *copied = &x->table->copied;
  for (uint32_t i = 0; i < copied->count; i++) {
    ifds_moved *moved = &copied->items[i];
    uint64_t own = moved->bits & UINT64_C(1) << moved->source % 64;
    if (moved->word != moved->source / 64 || !own)
      continue;
    x->changed |= !(x->after->unmoved[moved->word] & own);
    x->after->unmoved[moved->word] |= own;
    if (moved->bits == own)
      moved->bits = 0;
  }
  ifds_sort_moves(copied);
  add_moves(x, copied);
  copied->count = 0;
}

/* Of some facts in one word, those that are here unmoved and active. */
static uint64_t read_unmoved(extension *x, uint32_t word, uint64_t facts) {
  facts &= x->before->unmoved[word] & ~x->before->from_zero[word];
  x->table->held_back |= facts & ~x->space->active[word];
  return facts & x->space->active[word];
}

static void copy_unmoved(extension *x, ifds_span copy) {
  copy = ifds_clip(copy, 0, x->space->entry_words * 64);
  for (uint32_t done = 0, n = 0; done < copy.count; done += n) {
    ifds_fact first = copy.from + done;
    n = ifds_in_word(first, copy.count - done);
    for (uint64_t read =
             read_unmoved(x, first / 64, ifds_low_bits(n) << first % 64);
         read; read &= read - 1) {
      ifds_fact source = first / 64 * 64 + (uint32_t)__builtin_ctzll(read);
      ifds_fact target = copy.to + (source - copy.from);
      if (!uw_bit_test(x->after->from_zero, target))
        UW_PUSH(&x->table->job->scratch, x->table->copied,
                (ifds_moved){source, target / 64, UINT64_C(1) << target % 64});
    }
  }
}

static void extend_unmoved(extension *x, const ifds_transfer *transfer) {
  for (uint32_t i = 0; i < transfer->copy_count; i++)
    copy_unmoved(x, transfer->copies[i]);
  add_copied(x);
  for (uint32_t i = 0; i < transfer->moves.count; i++) {
    ifds_moved move = transfer->moves.items[i];
    if (move.source / 64 < x->space->entry_words &&
        read_unmoved(x, move.source / 64, UINT64_C(1) << move.source % 64))
      UW_PUSH(&x->table->job->scratch, x->table->copied, move);
  }
  add_copied(x);
}

/* Finds the facts that the transfer reads, and where their moves begin. Those
 * that hold from zero are left out, since their targets do too. */
static void index_sources(extension *x, const ifds_transfer *transfer) {
  ifds_table *table = x->table;
  memset(table->read, 0, x->space->words * sizeof *table->read);
  if (transfer->moves.count && !table->first_move)
    table->first_move = UW_NEW(&table->job->scratch, uint32_t,
                               (size_t)table->plan->most_words * 64);
  for (uint32_t i = transfer->moves.count; i--;) {
    ifds_fact source = transfer->moves.items[i].source;
    if (!uw_bit_test(x->before->from_zero, source))
      uw_bit_set(table->read, source);
    table->first_move[source] = i;
  }
}

static void tally_moves(ifds_table *table, const ifds_moves *moves,
                        ifds_moved moved) {
  for (uint64_t read = moved.bits & table->read[moved.word]; read;
       read &= read - 1) {
    ifds_fact fact = moved.word * 64 + (uint32_t)__builtin_ctzll(read);
    for (uint32_t i = table->first_move[fact];
         i < moves->count && moves->items[i].source == fact; i++)
      ifds_tally_add(&table->tally, moves->items[i].word, moves->items[i].bits);
  }
}

static void copy_moved(extension *x, const ifds_transfer *transfer) {
  ifds_table *table = x->table;
  uw_arena *scratch = &table->job->scratch;
  const ifds_moves *moves = &x->before->moved;
  ifds_memo memo = {0};
  for (uint32_t first = 0, end = 0; first < moves->count; first = end) {
    const ifds_moved *row = &moves->items[first];
    end = ifds_end_of_source(moves, first);
    if (ifds_repeat_outcome(scratch, &memo, row, end - first, row->source,
                            &table->copied))
      continue;
    for (uint32_t i = 0; i < end - first; i++) {
      ifds_tally_add(&table->tally, row[i].word,
                     row[i].bits & transfer->keep[row[i].word]);
      ifds_tally_copies(&table->tally, transfer->copies, transfer->copy_count,
                        row[i]);
      if (transfer->moves.count)
        tally_moves(table, &transfer->moves, row[i]);
    }
    ifds_tally_flush(scratch, &table->tally, row->source, x->after->from_zero,
                     &table->copied);
  }
}

static void extend_moved(extension *x, const ifds_transfer *transfer) {
  if (transfer->moves.count)
    index_sources(x, transfer);
  copy_moved(x, transfer);
  add_copied(x);
}

static void extend(extension *x, ifds_transfer transfer) {
  const uint64_t *before = x->before->from_zero;
  uint64_t *after = x->after->from_zero;
  for (uint32_t i = 0; i < transfer.copy_count; i++)
    ifds_row_add(transfer.gen, transfer.copies[i].to, before,
                 transfer.copies[i].from, transfer.copies[i].count);
  for (uint32_t i = 0; i < transfer.moves.count; i++)
    if (uw_bit_test(before, transfer.moves.items[i].source))
      transfer.gen[transfer.moves.items[i].word] |=
          transfer.moves.items[i].bits;
  uint64_t added = 0;
  for (uint32_t i = 0; i < x->space->words; i++) {
    uint64_t word = (before[i] & transfer.keep[i]) | transfer.gen[i];
    added |= word & ~after[i];
    after[i] |= word;
  }
  for (uint32_t i = 0; i < x->space->entry_words; i++) {
    uint64_t word = x->before->unmoved[i] & transfer.keep[i] & ~after[i];
    added |= word & ~x->after->unmoved[i];
    x->after->unmoved[i] |= word;
  }
  x->changed = added != 0;
  if (x->before->moved.count)
    extend_moved(x, &transfer);
  if (x->space->entry_words && (transfer.copy_count || transfer.moves.count))
    extend_unmoved(x, &transfer);
}

static void extend_by_identity(extension *x) {
  x->changed =
      uw_bits_merge(x->after->from_zero, x->before->from_zero, x->space->words);
  x->changed |= uw_bits_merge(x->after->unmoved, x->before->unmoved,
                              x->space->entry_words);
  add_moves(x, &x->before->moved);
}

static ifds_transfer transfer_of(ifds_table *table, const ifds_flow *flow,
                                 uint32_t words) {
  memset(table->keep, 0xff, words * sizeof *table->keep);
  memset(table->gen, 0, words * sizeof *table->gen);
  const ifds_span *span = flow->spans;
  for (uint32_t i = 0; i < flow->kills; i++, span++)
    ifds_row_clear(table->keep, span->to, span->count);
  for (uint32_t i = 0; i < flow->gens; i++, span++)
    ifds_row_set(table->gen, span->to, span->count);
  return (ifds_transfer){table->keep, table->gen, span, flow->copies, {0}};
}

uint32_t ifds_table_extend(ifds_table *table, const ifds_plan_edge *edge) {
  const ifds_plan *plan = table->plan;
  const uint32_t *position = table->layout.position;
  bool is_call = edge->kind == IFDS_CALL_TO_START;
  uint32_t target =
      position[is_call ? plan->edges.items[edge->partner].to : edge->to];
  extension x = {table, &table->spaces[plan->owners.items[edge->from]],
                 &table->paths[position[edge->from]], &table->paths[target],
                 false};
  if (is_call) {
    uint32_t exit = position[ifds_owner(plan, edge->to)->exit];
    if (exit != IFDS_NONE)
      extend(&x, ifds_summary_edges(table, edge, &table->paths[exit]));
  } else if (ifds_flow_is_identity(&edge->flow)) {
    extend_by_identity(&x);
  } else {
    extend(&x, transfer_of(table, &edge->flow, x.space->words));
  }
  return x.changed ? target : IFDS_NONE;
}

/* Adds what the path edges make of these facts at the start. */
static void add_image(uint64_t *row, const ifds_paths *paths,
                      const uint64_t *facts, uint32_t entry_words) {
  for (uint32_t i = 0; i < entry_words; i++)
    row[i] |= paths->unmoved[i] & facts[i];
  for (uint32_t i = 0; i < paths->moved.count; i++) {
    ifds_moved moved = paths->moved.items[i];
    if (uw_bit_test(facts, moved.source))
      row[moved.word] |= moved.bits;
  }
}

uint64_t ifds_table_enter(ifds_table *table, const ifds_plan_edge *call) {
  const uint32_t *owners = table->plan->owners.items;
  const ifds_space *caller = &table->spaces[owners[call->from]];
  ifds_space *callee = &table->spaces[owners[call->to]];
  const ifds_paths *paths = &table->paths[table->layout.position[call->from]];
  uint64_t *at_call = table->keep;
  uint64_t *at_start = table->gen;
  memcpy(at_call, paths->from_zero, caller->words * sizeof *at_call);
  add_image(at_call, paths, caller->arrived, caller->entry_words);
  ifds_flow_apply(&call->flow, at_call, at_start, callee->entry_words);
  uint64_t fresh = 0;
  for (uint32_t i = 0; i < callee->entry_words; i++) {
    fresh |= at_start[i] & ~callee->arrived[i];
    callee->arrived[i] |= at_start[i];
  }
  return fresh;
}

ifds_values ifds_table_values(ifds_table *table, uw_arena *arena) {
  const ifds_plan *plan = table->plan;
  ifds_values values = UW_NEW(arena, uint64_t *, plan->owners.count);
  for (uint32_t p = 0; p < plan->procedures.count; p++) {
    const ifds_space *space = &table->spaces[p];
    const uint64_t *facts = table->job->options.same_level
                                ? plan->procedures.items[p].seeds
                                : space->arrived;
    for (uint32_t at = table->layout.begin[p];
         facts && at < table->layout.end[p]; at++) {
      const ifds_paths *paths = &table->paths[at];
      add_image(paths->from_zero, paths, facts, space->entry_words);
      values[table->layout.nodes.items[at]] = paths->from_zero;
    }
  }
  return values;
}
