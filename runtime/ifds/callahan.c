/* Callahan's KILL, USE and LIVE, on the program summary graph.
 *
 * Each node has two rows: what can get from it to the exit without being
 * overwritten, which is the negation of the paper's Kill, and what can get to a
 * use. Both only grow, so they are solved together, callees first.
 *
 * A callee may know one variable by several names: formals, and the variable's
 * own if it is in scope. As in the paper, the variable is used if any name is,
 * and killed only if all are. Its own name is ignored beside a formal if the
 * callee never touches it; otherwise, with every global in every scope, no
 * callee could kill a global through a parameter. */
#include "ifds/effects.h"

#include <string.h>

enum { PASSES, USED, ROWS };

typedef struct solver {
  ifds_summary *summary;
  const ifds_program *program;
  const ifds_psg *psg;
  ifds_lists out;     /* edges by source */
  ifds_lists callers; /* invocations by callee */
  uint64_t **rows[ROWS];
  uint64_t *next[ROWS];      /* a node's new rows */
  uint64_t *site[ROWS];      /* what a point's callees do, by slot */
  uint64_t *through, *after; /* room */
  ifds_aliasing aliasing;
} solver;

static uint32_t entry_of(const solver *s, ifds_procedure p, ifds_variable v) {
  return ifds_psg_find(s->psg, IFDS_PSG_ENTRY, ifds_entry_point(s->program, p),
                       v);
}

static void add_invocation(solver *s, ifds_invocation invocation) {
  const ifds_summary *summary = s->summary;
  ifds_program_invocation call = s->program->invocations.items[invocation];
  const ifds_effects *caller = &summary->effects[call.caller];
  uint32_t shared = summary->effects[call.callee].scope;
  memset(s->through, 0, caller->words * sizeof *s->through);
  ifds_row_set(s->through, shared, caller->slots - shared);
  if (shared) {
    uint32_t outer = entry_of(s, call.callee, IFDS_NONE);
    ifds_row_add(s->through, 0, s->rows[PASSES][outer], 0, shared);
    ifds_row_add(s->site[USED], 0, s->rows[USED][outer], 0, shared);
  }
  IFDS_EACH (b, summary->bindings, invocation) {
    ifds_binding binding = s->program->bindings.items[*b];
    uint32_t slot = summary->slots[binding.actual];
    uint32_t formal = entry_of(s, call.callee, binding.formal);
    if (slot >= shared || !ifds_touches(summary, call.callee, slot))
      uw_bit_clear(s->through, slot);
    for (int row = 0; row < ROWS; row++)
      ifds_row_add(s->site[row], slot, s->rows[row][formal], 0, 1);
  }
  uw_bits_merge(s->site[PASSES], s->through, caller->words);
}

static void evaluate_call(solver *s, uint32_t id, uint32_t width) {
  ifds_psg_node node = s->summary->nodes.items[id];
  for (int row = 0; row < ROWS; row++)
    memset(s->site[row], 0,
           s->summary->effects[node.procedure].words * sizeof(uint64_t));
  IFDS_EACH (invocation, s->summary->invocations, node.point)
    add_invocation(s, *invocation);
  uint32_t first =
      node.variable == IFDS_NONE ? 0 : s->summary->slots[node.variable];
  for (int row = 0; row < ROWS; row++)
    ifds_row_add(s->next[row], 0, s->site[row], first, width);
  for (size_t i = 0; i < uw_bit_words(width); i++) {
    s->next[USED][i] |= s->next[PASSES][i] & s->rows[USED][id + 1][i];
    s->next[PASSES][i] &= s->rows[PASSES][id + 1][i];
  }
}

static void evaluate_source(solver *s, uint32_t id, size_t words) {
  uw_bits_merge(s->next[USED], s->psg->uses.items[id], words);
  IFDS_EACH (e, s->out, id) {
    const uint64_t *mask = s->psg->masks.items[*e];
    uint32_t target = s->summary->edges.items[*e].to;
    for (int row = 0; row < ROWS; row++)
      for (size_t i = 0; i < words; i++)
        s->next[row][i] |=
            s->rows[row][target][i] & (mask ? mask[i] : UINT64_MAX);
  }
}

static bool update_node(void *context, uint32_t id) {
  solver *s = context;
  ifds_psg_kind kind = s->summary->nodes.items[id].kind;
  uint32_t width = ifds_psg_width(s->summary, id);
  size_t words = uw_bit_words(width);
  for (int row = 0; row < ROWS; row++)
    memset(s->next[row], 0, words * sizeof(uint64_t));
  if (kind == IFDS_PSG_EXIT)
    ifds_row_set(s->next[PASSES], 0, width);
  else if (kind == IFDS_PSG_CALL)
    evaluate_call(s, id, width);
  else
    evaluate_source(s, id, words);
  bool changed = false;
  for (int row = 0; row < ROWS; row++)
    changed |= uw_bits_merge(s->rows[row][id], s->next[row], words);
  return changed;
}

static void solve_nodes(solver *s) {
  const ifds_summary *summary = s->summary;
  uw_arena *scratch = &s->summary->job.scratch;
  ifds_links dependences = {0};
  for (uint32_t e = 0; e < summary->edges.count; e++) {
    ifds_psg_edge edge = summary->edges.items[e];
    if (summary->nodes.items[edge.from].kind != IFDS_PSG_EXIT)
      UW_PUSH(scratch, dependences, (ifds_link){edge.from, edge.to});
  }
  for (uint32_t id = 0; id < summary->nodes.count; id++) {
    if (summary->nodes.items[id].kind == IFDS_PSG_CALL)
      UW_PUSH(scratch, dependences, (ifds_link){id, id + 1});
    for (int row = 0; row < ROWS; row++)
      s->rows[row][id] = uw_bits_new(scratch, ifds_psg_width(summary, id));
  }
  ifds_iterate(scratch, &dependences, summary->nodes.count, update_node, s);
}

static void read_entry(const solver *s, uint32_t id) {
  ifds_summary *summary = s->summary;
  ifds_psg_node node = summary->nodes.items[id];
  uint32_t first =
      node.variable == IFDS_NONE ? 0 : summary->slots[node.variable];
  uint32_t width = ifds_psg_width(summary, id);
  ifds_row_add(ifds_by_name(summary, IFDS_USE, node.procedure), first,
               s->rows[USED][id], 0, width);
  /* A procedure that never returns does not kill what it never modifies. */
  for (uint32_t at = 0, n = 0;
       (n = ifds_row_run(s->rows[PASSES][id], &at, width, false)); at += n)
    ifds_row_add(ifds_by_name(summary, IFDS_KILL, node.procedure), first + at,
                 ifds_by_name(summary, IFDS_MOD, node.procedure), first + at,
                 n);
}

/* Adds to `after` what is live at one return node. With aliases, a variable
 * that has one may be used under its other name, and so counts as live. */
static void add_live_after(solver *s, ifds_program_invocation call,
                           ifds_variable variable) {
  const ifds_effects *caller = &s->summary->effects[call.caller];
  uint32_t id = ifds_psg_find(s->psg, IFDS_PSG_CALL, call.point, variable) + 1;
  uint32_t first = variable == IFDS_NONE ? 0 : s->summary->slots[variable];
  uint32_t width = ifds_psg_width(s->summary, id);
  size_t words = uw_bit_words(width);
  memset(s->through, 0, words * sizeof *s->through);
  ifds_row_add(s->through, 0, caller->sets[s->aliasing][IFDS_LIVE], first,
               width);
  for (size_t i = 0; i < words; i++)
    s->through[i] =
        (s->through[i] & s->rows[PASSES][id][i]) | s->rows[USED][id][i];
  ifds_row_add(s->after, first, s->through, 0, width);
  if (s->aliasing == IFDS_WITH_ALIASES && caller->aliased)
    ifds_row_add(s->after, first, caller->aliased, first, width);
}

static void add_live_from(solver *s, ifds_invocation invocation,
                          uint64_t *live) {
  const ifds_summary *summary = s->summary;
  ifds_program_invocation call = s->program->invocations.items[invocation];
  const ifds_effects *caller = &summary->effects[call.caller];
  memset(s->after, 0, caller->words * sizeof *s->after);
  if (caller->scope &&
      ifds_psg_find(s->psg, IFDS_PSG_CALL, call.point, IFDS_NONE) != IFDS_NONE)
    add_live_after(s, call, IFDS_NONE);
  if (ifds_parent(s->program, call.callee) == call.caller)
    IFDS_EACH (v, summary->variables, call.caller)
      add_live_after(s, call, *v);
  IFDS_EACH (b, summary->bindings, invocation) {
    ifds_binding binding = s->program->bindings.items[*b];
    uint32_t slot = summary->slots[binding.actual];
    if (slot >= caller->scope)
      add_live_after(s, call, binding.actual);
    ifds_row_add(live, summary->slots[binding.formal], s->after, slot, 1);
  }
  ifds_row_add(live, 0, s->after, 0, summary->effects[call.callee].scope);
}

static bool update_live(void *context, uint32_t p) {
  solver *s = context;
  const ifds_effects *own = &s->summary->effects[p];
  uint64_t *live = memset(s->next[USED], 0, own->words * sizeof *live);
  IFDS_EACH (invocation, s->callers, p)
    add_live_from(s, *invocation, live);
  return uw_bits_merge(own->sets[s->aliasing][IFDS_LIVE], live, own->words);
}

static void solve_live(solver *s, ifds_aliasing aliasing) {
  const ifds_program *program = s->program;
  ifds_job *job = &s->summary->job;
  s->aliasing = aliasing;
  for (uint32_t p = 0; p < program->procedures.count; p++) {
    ifds_effects *own = &s->summary->effects[p];
    own->sets[aliasing][IFDS_LIVE] = uw_bits_new(&job->results, own->slots);
  }
  ifds_links dependences = {0};
  for (uint32_t i = 0; i < program->invocations.count; i++)
    UW_PUSH(&job->scratch, dependences,
            (ifds_link){program->invocations.items[i].callee,
                        program->invocations.items[i].caller});
  ifds_iterate(&job->scratch, &dependences, program->procedures.count,
               update_live, s);
}

void ifds_solve_psg(ifds_summary *summary, const ifds_psg *psg) {
  const ifds_program *program = summary->program;
  uw_arena *scratch = &summary->job.scratch;
  solver s = {
      .summary = summary,
      .program = program,
      .psg = psg,
      .out = IFDS_INDEX(scratch, summary->edges, from, summary->nodes.count),
      .callers = IFDS_INDEX(scratch, program->invocations, callee,
                            program->procedures.count),
      .through = UW_NEW(scratch, uint64_t, summary->most_words),
      .after = UW_NEW(scratch, uint64_t, summary->most_words)};
  for (int row = 0; row < ROWS; row++) {
    s.rows[row] = UW_NEW(scratch, uint64_t *, summary->nodes.count);
    s.next[row] = UW_NEW(scratch, uint64_t, summary->most_words);
    s.site[row] = UW_NEW(scratch, uint64_t, summary->most_words);
  }
  solve_nodes(&s);
  for (uint32_t id = 0; id < summary->nodes.count; id++)
    if (summary->nodes.items[id].kind == IFDS_PSG_ENTRY)
      read_entry(&s, id);
  solve_live(&s, IFDS_BY_NAME);
  solve_live(&s, IFDS_WITH_ALIASES);
}
