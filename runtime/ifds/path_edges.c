/* The table of path edges, and the step that extends them by one edge. Path
 * edges that one from the zero fact subsumes are dropped as they are met. */
#include "ifds/path_edges.h"

#include <stdlib.h>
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
  ifds_table table = {.job = job,
                      .plan = plan,
                      .layout = ifds_lay_out_procedures(scratch, plan),
                      .spaces =
                          UW_NEW(scratch, ifds_space, plan->procedures.count),
                      .keep = UW_NEW(scratch, uint64_t, plan->most_words),
                      .gen = UW_NEW(scratch, uint64_t, plan->most_words)};
  table.paths = UW_NEW(scratch, ifds_paths, table.layout.nodes.count);
  measure_entries(&table);
  for (uint32_t p = 0; p < plan->procedures.count; p++)
    if (table.layout.end[p])
      begin_procedure(&table, arena, p);
  return table;
}

static uint64_t key_of(ifds_moved moved) {
  return (uint64_t)moved.source << 32 | moved.word;
}

static int by_key(const void *left, const void *right) {
  uint64_t a = key_of(*(const ifds_moved *)left);
  uint64_t b = key_of(*(const ifds_moved *)right);
  return (a > b) - (a < b);
}

static void sort_moves(ifds_moves *moves) {
  for (uint32_t i = 1; i < moves->count; i++)
    if (key_of(moves->items[i - 1]) > key_of(moves->items[i])) {
      qsort(moves->items, moves->count, sizeof *moves->items, by_key);
      return;
    }
}

/* Adds sorted moves to a node's, and tells whether any was new. */
static bool merge_moves(ifds_table *table, ifds_paths *into,
                        const ifds_moves *moves) {
  const ifds_moves *old = &into->moved;
  ifds_moves *merged = &table->merged;
  merged->count = 0;
  UW_RESERVE(&table->job->scratch, *merged, (size_t)old->count + moves->count);
  uint64_t added = 0;
  for (uint32_t i = 0, k = 0; i < old->count || k < moves->count;) {
    bool is_old =
        k == moves->count ||
        (i < old->count && key_of(old->items[i]) <= key_of(moves->items[k]));
    ifds_moved next = is_old ? old->items[i++] : moves->items[k++];
    next.bits &= ~into->from_zero[next.word];
    if (merged->count && key_of(UW_LAST(*merged)) == key_of(next)) {
      added |= next.bits & ~UW_LAST(*merged).bits;
      UW_LAST(*merged).bits |= next.bits;
    } else if (next.bits) {
      added |= is_old ? 0 : next.bits;
      merged->items[merged->count++] = next;
    }
  }
  if (!added)
    return false;
  /* Most nodes are written once, so the first block has no room to spare. */
  if (merged->count > old->capacity) {
    into->moved.capacity = ifds_max(merged->count, old->capacity * 2);
    into->moved.items = UW_NEW(&table->job->scratch, ifds_moved, old->capacity);
  }
  into->moved.count = merged->count;
  memcpy(into->moved.items, merged->items, merged->count * sizeof(ifds_moved));
  return true;
}

/* One application of a transfer to the path edges at a node. */
typedef struct extension {
  ifds_table *table;
  const ifds_space *space;
  const ifds_paths *before;
  ifds_paths *after;
  bool changed;
} extension;

static void add_path_edge(extension *x, ifds_fact source, ifds_fact target) {
  if (uw_bit_test(x->after->from_zero, target))
    return;
  if (source == target) {
    x->changed |= !uw_bit_test(x->after->unmoved, target);
    uw_bit_set(x->after->unmoved, target);
    return;
  }
  UW_PUSH(&x->table->job->scratch, x->table->copied,
          (ifds_moved){source, target / 64, UINT64_C(1) << target % 64});
}

static void copy_unmoved(extension *x, ifds_span copy) {
  copy = ifds_clip(copy, 0, x->space->entry_words * 64);
  for (uint32_t done = 0, n = 0; done < copy.count; done += n) {
    ifds_fact first = copy.from + done;
    uint32_t word = first / 64;
    n = ifds_in_word(first, copy.count - done);
    uint64_t read = x->before->unmoved[word] & ~x->before->from_zero[word] &
                    ifds_low_bits(n) << first % 64;
    x->table->held_back |= read & ~x->space->active[word];
    for (read &= x->space->active[word]; read; read &= read - 1) {
      ifds_fact source = word * 64 + (uint32_t)__builtin_ctzll(read);
      add_path_edge(x, source, copy.to + (source - copy.from));
    }
  }
}

static void copy_moved(extension *x, const ifds_transfer *transfer,
                       ifds_moved moved) {
  const ifds_span *copies = transfer->copies;
  uint32_t first = moved.word * 64;
  for (uint32_t i = ifds_first_reader(copies, transfer->copy_count, first);
       i < transfer->copy_count && copies[i].from < first + 64; i++) {
    ifds_span copy = ifds_clip(copies[i], first, first + 64);
    if (!copy.count)
      continue;
    for (uint64_t read =
             moved.bits >> copy.from % 64 & ifds_low_bits(copy.count);
         read; read &= read - 1)
      add_path_edge(x, moved.source, copy.to + (uint32_t)__builtin_ctzll(read));
  }
}

static void extend_moves(extension *x, const ifds_transfer *transfer) {
  ifds_table *table = x->table;
  const ifds_moves *moves = &x->before->moved;
  table->kept.count = table->copied.count = 0;
  for (uint32_t i = 0; i < transfer->copy_count; i++)
    copy_unmoved(x, transfer->copies[i]);
  UW_RESERVE(&table->job->scratch, table->kept, moves->count);
  for (uint32_t i = 0; i < moves->count; i++) {
    ifds_moved moved = moves->items[i];
    if (transfer->copy_count)
      copy_moved(x, transfer, moved);
    moved.bits &= transfer->keep[moved.word];
    if (moved.bits)
      table->kept.items[table->kept.count++] = moved;
  }
  if (table->kept.count)
    x->changed |= merge_moves(table, x->after, &table->kept);
  if (table->copied.count) {
    sort_moves(&table->copied);
    x->changed |= merge_moves(table, x->after, &table->copied);
  }
}

static void extend(extension *x, ifds_transfer transfer) {
  const uint64_t *before = x->before->from_zero;
  uint64_t *after = x->after->from_zero;
  for (uint32_t i = 0; i < transfer.copy_count; i++)
    ifds_row_add(transfer.gen, transfer.copies[i].to, before,
                 transfer.copies[i].from, transfer.copies[i].count);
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
  if (x->space->entry_words && (transfer.copy_count || x->before->moved.count))
    extend_moves(x, &transfer);
}

static void extend_by_identity(extension *x) {
  x->changed =
      uw_bits_merge(x->after->from_zero, x->before->from_zero, x->space->words);
  x->changed |= uw_bits_merge(x->after->unmoved, x->before->unmoved,
                              x->space->entry_words);
  if (x->before->moved.count)
    x->changed |= merge_moves(x->table, x->after, &x->before->moved);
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
  return (ifds_transfer){table->keep, table->gen, span, flow->copies};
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
