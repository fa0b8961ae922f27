/* The table of path edges, and the step that extends them by one hop. Path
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

static void spread_news(ifds_table *table, ifds_space *space, uint32_t station,
                        ifds_sources news) {
  const uint32_t *first = table->hops.first;
  for (uint32_t hop = first[station]; hop < first[station + 1]; hop++)
    table->backlogs[hop].news |= news;
  space->version += station == space->exit;
}

static void begin_procedure(ifds_table *table, uw_arena *arena,
                            ifds_procedure p) {
  const ifds_plan_procedure *procedure = &table->plan->procedures.items[p];
  ifds_space *space = &table->spaces[p];
  ifds_paths *paths = &table->paths[table->hops.begin[p]];
  size_t count = table->hops.end[p] - table->hops.begin[p];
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
  if (space->entry_words)
    spread_news(table, space, table->hops.begin[p], UINT64_MAX);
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
      .origins = {UW_NEW(scratch, uint64_t, plan->most_words), UINT32_MAX, 0}};
  table.hops = ifds_find_hops(scratch, plan, &table.layout);
  table.paths = UW_NEW(scratch, ifds_paths, table.hops.stations);
  table.backlogs = UW_NEW(scratch, ifds_backlog, table.hops.count);
  measure_entries(&table);
  for (uint32_t p = 0; p < plan->procedures.count; p++) {
    table.spaces[p].exit = table.hops.station[plan->procedures.items[p].exit];
    if (table.layout.end[p])
      begin_procedure(&table, arena, p);
  }
  return table;
}

/* One application of a transfer to the path edges at a station. */
typedef struct extension {
  ifds_table *table;
  ifds_space *space;
  const ifds_paths *before;
  ifds_paths *after;
  ifds_sources wanted; /* the others' path edges have been this way before */
  ifds_sources held_back, news;
  bool grew; /* the row from zero, by way of a move */
} extension;

static void forget_sources(extension *x, ifds_move move) {
  ifds_table *table = x->table;
  if (!x->space->relevant)
    x->space->relevant = ifds_relevant_facts(
        table->relevance, (ifds_procedure)(x->space - table->spaces));
  uint64_t *word = &x->after->from_zero[move.target_word];
  uint64_t added =
      move.targets & ~x->space->relevant[move.target_word] & ~*word;
  *word |= added;
  x->grew |= added != 0;
}

static void add_move(extension *x, ifds_move move) {
  if (!move.sources)
    return;
  if (x->table->relevance)
    forget_sources(x, move);
  x->news |= ifds_add_move(&x->table->job->scratch, &x->after->moved, move,
                           x->after->from_zero);
}

/* Of some facts in one word, those that are here unmoved and active. */
static uint64_t read_unmoved(extension *x, uint32_t word, uint64_t facts) {
  facts &= x->wanted & x->before->unmoved[word] & ~x->before->from_zero[word];
  x->held_back |= facts & ~x->space->active[word];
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
      add_move(x, (ifds_move){first / 64, target / 64, read & -read,
                              UINT64_C(1) << target % 64});
    }
  }
}

static void extend_unmoved(extension *x, const ifds_transfer *transfer) {
  for (uint32_t i = 0; i < transfer->copy_count; i++)
    copy_unmoved(x, transfer->copies[i]);
  for (uint32_t i = 0; i < transfer->moves.count; i++) {
    ifds_move move = transfer->moves.items[i];
    if (move.source_word >= x->space->entry_words)
      break;
    move.sources = read_unmoved(x, move.source_word, move.sources);
    add_move(x, move);
  }
}

static void extend_move(extension *x, const ifds_transfer *transfer,
                        ifds_move move) {
  ifds_tally *tally = &x->table->tally;
  uint32_t word = move.target_word;
  uint64_t facts = move.targets & ~x->before->from_zero[word];
  ifds_tally_add(tally, word, facts & transfer->keep[word]);
  if (transfer->copy_count)
    ifds_tally_copies(tally, transfer->copies, transfer->copy_count, word,
                      facts);
  const ifds_moves *moves = &transfer->moves;
  for (uint32_t i = ifds_first_move(moves, word, 0);
       i < moves->count && moves->items[i].source_word == word; i++)
    if (moves->items[i].sources & facts)
      ifds_tally_add(tally, moves->items[i].target_word,
                     moves->items[i].targets);
  for (uint32_t i = tally->low; i < tally->high; i++)
    if (tally->row[i])
      add_move(x, (ifds_move){move.source_word, i, move.sources & x->wanted,
                              tally->row[i]});
  ifds_tally_clear(tally);
}

static void extend_from_facts(extension *x, const ifds_transfer *transfer) {
  for (uint32_t i = 0; i < x->space->entry_words; i++) {
    uint64_t word =
        x->before->unmoved[i] & transfer->keep[i] & ~x->after->from_zero[i];
    x->news |= word & ~x->after->unmoved[i];
    x->after->unmoved[i] |= word;
  }
  for (uint32_t i = 0; i < x->before->moved.count; i++)
    if (x->before->moved.items[i].sources & x->wanted)
      extend_move(x, transfer, x->before->moved.items[i]);
  extend_unmoved(x, transfer);
}

static void extend_by_identity(extension *x) {
  for (uint32_t i = 0; i < x->space->entry_words; i++) {
    x->news |= x->before->unmoved[i] & ~x->after->unmoved[i];
    x->after->unmoved[i] |= x->before->unmoved[i];
  }
  for (uint32_t i = 0; i < x->before->moved.count; i++)
    if (x->before->moved.items[i].sources & x->wanted)
      add_move(x, x->before->moved.items[i]);
}

static ifds_transfer transfer_of(ifds_table *table, const ifds_flow *flow,
                                 uint32_t words) {
  memset(table->keep, 0xff, words * sizeof *table->keep);
  for (uint32_t i = 0; i < flow->kills; i++)
    ifds_row_clear(table->keep, flow->spans[i].to, flow->spans[i].count);
  return (ifds_transfer){table->keep, ifds_copies(flow), flow->copies, {0}};
}

/* Adds what the path edges make of these facts at the start. */
static void add_image(uint64_t *row, const ifds_paths *paths,
                      const uint64_t *facts, uint32_t entry_words) {
  for (uint32_t i = 0; i < entry_words; i++)
    row[i] |= paths->unmoved[i] & facts[i];
  for (uint32_t i = 0; i < paths->moved.count; i++) {
    ifds_move move = paths->moved.items[i];
    if (facts[move.source_word] & move.sources)
      row[move.target_word] |= move.targets;
  }
}

/* What holds from zero after a call. One row is cheaper to take through the
 * callee than summary edges are to make. */
static const uint64_t *cross_call(extension *x, const ifds_plan_edge *call,
                                  const ifds_space *callee) {
  ifds_table *table = x->table;
  const ifds_paths *exit = &table->paths[callee->exit];
  uint64_t *outside = table->keep;
  uint64_t *at_exit = table->gen;
  ifds_flow_apply(&call->flow, x->before->from_zero, outside,
                  callee->entry_words);
  memcpy(at_exit, exit->from_zero, callee->words * sizeof *at_exit);
  add_image(at_exit, exit, outside, callee->entry_words);
  ifds_flow_apply(&table->plan->edges.items[call->partner].flow, at_exit,
                  outside, x->space->words);
  return outside;
}

static bool extend_over_call(extension *x, const ifds_plan_edge *call,
                             ifds_backlog *backlog) {
  ifds_table *table = x->table;
  const ifds_space *callee =
      &table->spaces[table->plan->owners.items[call->to]];
  if (callee->exit == IFDS_NONE)
    return false;
  bool grew = uw_bits_merge(x->after->from_zero, cross_call(x, call, callee),
                            x->space->words);
  if (backlog->version != callee->version && x->space->entry_words)
    x->wanted = UINT64_MAX;
  backlog->version = callee->version;
  if (x->wanted) {
    ifds_transfer summary = ifds_summary_edges(
        table, call, &table->paths[callee->exit], x->after->from_zero);
    extend_from_facts(x, &summary);
  }
  return grew;
}

static bool extend_locally(extension *x, const ifds_flow *flow) {
  uint32_t words = x->space->words;
  const uint64_t *row = x->before->from_zero;
  bool identity = ifds_flow_is_identity(flow);
  if (!identity) {
    ifds_flow_apply(flow, row, x->table->gen, words);
    row = x->table->gen;
  }
  bool grew = uw_bits_merge(x->after->from_zero, row, words);
  if (x->wanted && identity) {
    extend_by_identity(x);
  } else if (x->wanted) {
    ifds_transfer transfer = transfer_of(x->table, flow, words);
    extend_from_facts(x, &transfer);
  }
  return grew;
}

bool ifds_table_extend(ifds_table *table, uint32_t hop) {
  ifds_hop way = table->hops.items[hop];
  ifds_backlog *backlog = &table->backlogs[hop];
  ifds_space *space = &table->spaces[table->plan->owners.items[way.edge->from]];
  extension x = {table, space, &table->paths[way.from], &table->paths[way.to],
                 .wanted = backlog->news};
  backlog->news = 0;
  table->job->steps++;
  bool grew = way.edge->kind == IFDS_CALL_TO_START
                  ? extend_over_call(&x, way.edge, backlog)
                  : extend_locally(&x, &way.edge->flow);
  backlog->held_back = (backlog->held_back & ~x.wanted) | x.held_back;
  if (x.news)
    spread_news(table, space, way.to, x.news);
  return grew || x.grew || x.news;
}

ifds_sources ifds_table_enter(ifds_table *table, const ifds_plan_edge *call) {
  const uint32_t *owners = table->plan->owners.items;
  const ifds_space *caller = &table->spaces[owners[call->from]];
  ifds_space *callee = &table->spaces[owners[call->to]];
  const ifds_paths *paths = &table->paths[table->hops.station[call->from]];
  uint64_t *at_call = table->keep;
  uint64_t *at_start = table->gen;
  memcpy(at_call, paths->from_zero, caller->words * sizeof *at_call);
  add_image(at_call, paths, caller->arrived, caller->entry_words);
  ifds_flow_apply(&call->flow, at_call, at_start, callee->entry_words);
  ifds_sources fresh = 0;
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
    for (uint32_t at = table->hops.begin[p];
         facts && space->entry_words && at < table->hops.end[p]; at++)
      add_image(table->paths[at].from_zero, &table->paths[at], facts,
                space->entry_words);
    for (uint32_t at = table->layout.begin[p];
         facts && at < table->layout.end[p]; at++) {
      ifds_node node = table->layout.nodes.items[at];
      values[node] = table->paths[table->hops.station[node]].from_zero;
    }
  }
  return values;
}
