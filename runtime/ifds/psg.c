/* Builds Callahan's program summary graph.
 *
 * A procedure's own variables have nodes of their own: a formal at the entry
 * and exit, and any variable at the calls that can see it. All its outer
 * variables share one set of nodes, whose edges carry a bit vector of those
 * that are not overwritten on the way. Both kinds are traced by the same walk,
 * from each entry and return to the next calls and the exit. */
#include "ifds/effects.h"

#include <string.h>

/* With more calls than this, a variable gets join nodes. */
enum { FEW_CALLS = 32 };

/* What the traced variable meets at a point. */
enum { READ = 1, WRITTEN = 2, REACHED = 4 };

typedef struct builder {
  ifds_summary *summary;
  const ifds_program *program;
  uw_arena *scratch;
  ifds_psg psg;
  ifds_lists successors, predecessors, accesses_at, accesses_of;
  ifds_components order;  /* of the points */
  uint32_t *local_number; /* of each point within its procedure */
  uint32_t *point_count;  /* by procedure */
  /* The trace in progress. */
  ifds_variable variable;
  uint32_t width, words;
  uint32_t last_rank; /* no point ranked below it matters */
  bool joins;
  uint8_t *marks; /* by point */
  uw_ids sources, reached;
  UW_VECTOR(uint64_t) rows; /* by local number, and then one to work in */
  uint64_t *row;
  ifds_worklist work;
} builder;

static uint64_t anchor(ifds_psg_kind kind, ifds_point point,
                       ifds_variable variable) {
  uint32_t tag = kind == IFDS_PSG_JOIN ? 2 : kind == IFDS_PSG_CALL;
  return (uint64_t)point << 32 | (uint32_t)((variable + 1) * 3U + tag);
}

uint32_t ifds_psg_find(const ifds_psg *psg, ifds_psg_kind kind,
                       ifds_point point, ifds_variable variable) {
  return uw_map_get(&psg->anchors, anchor(kind, point, variable)) - 1;
}

uint32_t ifds_psg_width(const ifds_summary *summary, uint32_t node) {
  const ifds_psg_node *n = &summary->nodes.items[node];
  return n->variable == IFDS_NONE ? summary->effects[n->procedure].scope : 1;
}

static void append_node(builder *b, ifds_psg_kind kind, ifds_point point,
                        ifds_variable variable) {
  ifds_summary *summary = b->summary;
  UW_PUSH(&summary->job.results, summary->nodes,
          (ifds_psg_node){kind, b->program->points.items[point], point,
                          variable, false});
  UW_PUSH(b->scratch, b->psg.uses,
          uw_bits_new(b->scratch,
                      ifds_psg_width(summary, summary->nodes.count - 1)));
}

/* An entry comes with its exit, and a call with its return. */
static uint32_t node_at(builder *b, ifds_psg_kind kind, ifds_point point,
                        ifds_variable variable) {
  uint32_t *slot =
      uw_map_slot(b->scratch, &b->psg.anchors, anchor(kind, point, variable));
  if (*slot)
    return *slot - 1;
  append_node(b, kind, point, variable);
  *slot = b->summary->nodes.count;
  if (kind == IFDS_PSG_ENTRY)
    append_node(b, IFDS_PSG_EXIT, point + 1, variable);
  if (kind == IFDS_PSG_CALL)
    append_node(b, IFDS_PSG_RETURN, point, variable);
  return *slot - 1;
}

static void add_edge(builder *b, uint32_t from, uint32_t to,
                     const uint64_t *mask) {
  UW_PUSH(&b->summary->job.results, b->summary->edges,
          (ifds_psg_edge){from, to});
  UW_PUSH(b->scratch, b->psg.masks, mask);
}

static void add_entries(builder *b, ifds_procedure p) {
  ifds_point entry = ifds_entry_point(b->program, p);
  IFDS_EACH (v, b->summary->variables, p)
    if (b->program->variables.items[*v].is_formal)
      node_at(b, IFDS_PSG_ENTRY, entry, *v);
  if (b->summary->effects[p].scope)
    node_at(b, IFDS_PSG_ENTRY, entry, IFDS_NONE);
}

static void bind(builder *b, ifds_program_invocation call, ifds_variable actual,
                 ifds_variable formal) {
  uint32_t from = node_at(b, IFDS_PSG_CALL, call.point, actual);
  uint32_t to = node_at(b, IFDS_PSG_ENTRY,
                        ifds_entry_point(b->program, call.callee), formal);
  add_edge(b, from, to, NULL);
  add_edge(b, to + 1, from + 1, NULL);
}

static void add_calls(builder *b, ifds_invocation invocation) {
  const ifds_summary *summary = b->summary;
  ifds_program_invocation call = b->program->invocations.items[invocation];
  IFDS_EACH (i, summary->bindings, invocation) {
    ifds_binding binding = b->program->bindings.items[*i];
    bool is_own =
        b->program->variables.items[binding.actual].owner == call.caller;
    bind(b, call, is_own ? binding.actual : IFDS_NONE, binding.formal);
  }
  if (summary->effects[call.caller].scope &&
      summary->effects[call.callee].scope)
    bind(b, call, IFDS_NONE, IFDS_NONE);
  if (ifds_parent(b->program, call.callee) == call.caller)
    IFDS_EACH (v, summary->variables, call.caller)
      bind(b, call, *v, IFDS_NONE);
}

static uint64_t *row_at(const builder *b, ifds_point point) {
  return b->rows.items + (size_t)b->local_number[point] * b->words;
}

/* Worklist ids run in reverse postorder. */
static uint32_t flip(const builder *b, uint32_t rank) {
  return b->program->points.count - 1 - rank;
}

static void arrive(builder *b, ifds_point point) {
  uint32_t rank = b->order.rank[point];
  if (b->order.end[rank] <= b->last_rank)
    return;
  if (!(b->marks[point] & REACHED)) {
    b->marks[point] |= REACHED;
    UW_PUSH(b->scratch, b->reached, point);
    memset(row_at(b, point), 0, b->words * sizeof(uint64_t));
  }
  if (uw_bits_merge(row_at(b, point), b->row, b->words))
    ifds_worklist_add(&b->work, flip(b, rank));
}

/* Applies the reads, or else the writes, of a point to the working row. */
static void apply_accesses(builder *b, uint32_t source, ifds_point point,
                           ifds_access kind) {
  if (b->variable != IFDS_NONE) {
    if (kind == IFDS_READS && b->marks[point] & READ)
      b->psg.uses.items[source][0] |= b->row[0];
    if (kind == IFDS_WRITES && b->marks[point] & WRITTEN)
      b->row[0] = 0;
    return;
  }
  IFDS_EACH (i, b->accesses_at, point) {
    ifds_program_access access = b->program->accesses.items[*i];
    uint32_t slot = b->summary->slots[access.variable];
    if (access.access != kind || slot >= b->width || !uw_bit_test(b->row, slot))
      continue;
    if (kind == IFDS_READS)
      uw_bit_set(b->psg.uses.items[source], slot);
    else
      uw_bit_clear(b->row, slot);
  }
}

/* Adds an edge for what is in the working row. */
static void connect(builder *b, uint32_t source, uint32_t target) {
  if (target == IFDS_NONE || uw_bit_next(b->row, b->words, 0) == SIZE_MAX)
    return;
  bool all = ifds_row_find(b->row, 0, b->width, false) == b->width;
  add_edge(b, source, target,
           all ? NULL : uw_copy(b->scratch, b->row, b->words * sizeof *b->row));
}

/* Takes the working row through the rest of a point. While rows still grow it
 * goes on to the successors; once they are `final` it yields edges. */
static void leave(builder *b, uint32_t source, ifds_point point, bool final) {
  apply_accesses(b, source, point, IFDS_WRITES);
  ifds_point entry =
      ifds_entry_point(b->program, b->program->points.items[point]);
  if (!final) {
    IFDS_EACH (next, b->successors, point)
      arrive(b, *next);
  } else if (point == entry + 1) {
    uint32_t first = ifds_psg_find(&b->psg, IFDS_PSG_ENTRY, entry, b->variable);
    connect(b, source, first == IFDS_NONE ? first : first + 1);
  }
}

static void cross(builder *b, uint32_t source, ifds_point point, bool final) {
  apply_accesses(b, source, point, IFDS_READS);
  const uint32_t *calls = &b->summary->invocations.first[point];
  uint32_t call = calls[0] == calls[1] ? IFDS_NONE
                                       : ifds_psg_find(&b->psg, IFDS_PSG_CALL,
                                                       point, b->variable);
  if (call == IFDS_NONE)
    leave(b, source, point, final);
  else if (final)
    connect(b, source, call);
}

static void visit(builder *b, uint32_t source, ifds_point point, bool final) {
  memcpy(b->row, row_at(b, point), b->words * sizeof *b->row);
  const uint32_t *from = &b->predecessors.first[point];
  if (!b->joins || from[1] - from[0] < 2) {
    cross(b, source, point, final);
  } else if (final) {
    uint32_t known = b->summary->nodes.count;
    uint32_t join = node_at(b, IFDS_PSG_JOIN, point, b->variable);
    if (join == known)
      UW_PUSH(b->scratch, b->sources, join);
    connect(b, source, join);
  }
}

static void begin(builder *b, uint32_t source, bool final) {
  ifds_psg_node node = b->summary->nodes.items[source];
  memset(b->row, 0, b->words * sizeof *b->row);
  ifds_row_set(b->row, 0, b->width);
  if (node.kind == IFDS_PSG_RETURN)
    leave(b, source, node.point, final);
  else if (node.kind == IFDS_PSG_JOIN)
    cross(b, source, node.point, final);
  else if (!final)
    arrive(b, node.point);
}

static void trace_from(builder *b, uint32_t source) {
  uint32_t points = b->program->points.count;
  begin(b, source, false);
  for (uint32_t id = 0;
       (id = ifds_worklist_cycle(&b->work, 0, id, points)) != IFDS_NONE; id++)
    visit(b, source, b->order.order[flip(b, id)], false);
  begin(b, source, true);
  for (uint32_t i = 0; i < b->reached.count; i++) {
    visit(b, source, b->reached.items[i], true);
    b->marks[b->reached.items[i]] &= (uint8_t)~REACHED;
  }
  b->reached.count = 0;
  b->summary->nodes.items[source].reaches_use =
      uw_bit_next(b->psg.uses.items[source], b->words, 0) != SIZE_MAX;
}

/* Marks the accesses of one of a procedure's own variables, or unmarks them.
 * Those of nested procedures are marked too, and never met. */
static void mark_accesses(builder *b, bool on) {
  IFDS_EACH (i, b->accesses_of, b->variable) {
    ifds_program_access access = b->program->accesses.items[*i];
    if (!on) {
      b->marks[access.point] = 0;
    } else if (access.access == IFDS_WRITES) {
      b->marks[access.point] |= WRITTEN;
    } else if (access.access == IFDS_READS) {
      b->marks[access.point] |= READ;
      b->last_rank = ifds_min(b->last_rank, b->order.rank[access.point]);
    }
  }
}

/* Traces the variable of the nodes in a list, which are of one procedure. */
static void trace(builder *b, ifds_lists nodes, uint32_t key) {
  b->sources.count = 0;
  b->last_rank = IFDS_NONE;
  IFDS_EACH (n, nodes, key) {
    ifds_psg_node node = b->summary->nodes.items[*n];
    b->last_rank = ifds_min(b->last_rank, b->order.rank[node.point]);
    if (node.kind == IFDS_PSG_ENTRY || node.kind == IFDS_PSG_RETURN)
      UW_PUSH(b->scratch, b->sources, *n);
  }
  if (!b->sources.count)
    return;
  ifds_psg_node first = b->summary->nodes.items[b->sources.items[0]];
  b->variable = first.variable;
  b->width = ifds_psg_width(b->summary, b->sources.items[0]);
  b->words = (uint32_t)uw_bit_words(b->width);
  b->joins = b->sources.count > FEW_CALLS;
  size_t size = (size_t)b->point_count[first.procedure] * b->words;
  UW_RESERVE(b->scratch, b->rows, size + b->words);
  b->row = b->rows.items + size;
  if (b->variable == IFDS_NONE)
    b->last_rank = 0;
  else
    mark_accesses(b, true);
  for (uint32_t i = 0; i < b->sources.count; i++)
    trace_from(b, b->sources.items[i]);
  if (b->variable != IFDS_NONE)
    mark_accesses(b, false);
}

static void index_program(builder *b) {
  const ifds_program *program = b->program;
  uw_arena *scratch = b->scratch;
  uint32_t points = program->points.count;
  b->successors = ifds_group(scratch, &program->flows, points);
  b->predecessors = IFDS_INDEX(scratch, program->flows, item, points);
  b->accesses_at = IFDS_INDEX(scratch, program->accesses, point, points);
  b->accesses_of = IFDS_INDEX(scratch, program->accesses, variable,
                              program->variables.count);
  b->order = ifds_find_components(scratch, b->successors, points);
  b->marks = UW_NEW(scratch, uint8_t, points);
  b->work = ifds_worklist_new(scratch, points);
  b->local_number = UW_NEW(scratch, uint32_t, points);
  b->point_count = UW_NEW(scratch, uint32_t, program->procedures.count);
  for (ifds_point point = 0; point < points; point++)
    b->local_number[point] = b->point_count[program->points.items[point]]++;
}

ifds_psg ifds_build_psg(ifds_summary *summary) {
  const ifds_program *program = summary->program;
  builder b = {
      .summary = summary, .program = program, .scratch = &summary->job.scratch};
  index_program(&b);
  for (uint32_t p = 0; p < program->procedures.count; p++)
    add_entries(&b, p);
  for (uint32_t i = 0; i < program->invocations.count; i++)
    add_calls(&b, i);
  /* Each procedure's outer variables count as one more variable. */
  uint32_t keys = program->variables.count + program->procedures.count;
  ifds_links links = {0};
  for (uint32_t n = 0; n < summary->nodes.count; n++) {
    ifds_psg_node node = summary->nodes.items[n];
    UW_PUSH(b.scratch, links,
            (ifds_link){node.variable == IFDS_NONE
                            ? program->variables.count + node.procedure
                            : node.variable,
                        n});
  }
  ifds_lists nodes = ifds_group(b.scratch, &links, keys);
  for (uint32_t key = 0; key < keys; key++)
    trace(&b, nodes, key);
  return b.psg;
}
