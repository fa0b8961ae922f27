/* The Tabulation Algorithm of Reps, Horwitz and Sagiv.
 *
 * Its worklist holds nodes, not single path edges: a visit extends all the path
 * edges that end at a node. As in the paper, a path edge from one fact to
 * another begins only at a fact that some call has brought.
 *
 * The order of visits decides the cost. Each procedure runs until it settles,
 * and the procedures are swept in turn up the call graph, carrying summaries,
 * and down it, carrying the facts that arrive. */
#include "ifds/path_edges.h"

/* A caller that brings a callee new facts would rather wait for their summary
 * edges than go on and be redone. But a callee that is run for every caller
 * repeats work that one sweep would share, so it obliges only this often. */
enum { PATIENCE = 4 };

typedef struct progress {
  uint64_t fresh;  /* bit x % 64 for each fact x that has just arrived */
  uint32_t cursor; /* where its sweep over its nodes goes on */
  uint32_t exit;   /* its position, or IFDS_NONE */
  uint8_t hurried; /* how often a caller has waited for it */
  bool running, exit_changed;
  bool holds_back; /* new facts may give it new summary edges */
} progress;

typedef struct tabulator {
  ifds_table table;
  progress *progress;  /* by procedure */
  uint64_t *held_back; /* by position; see ifds_table */
  uint64_t *calls;     /* the positions of call nodes */
  ifds_worklist nodes;
  ifds_worklist rising;  /* procedures with nodes to visit, by rank */
  ifds_worklist falling; /* those with fresh facts, by rank from the top */
  uw_ids running;
} tabulator;

static uint32_t from_top(const tabulator *t, uint32_t rank) {
  return t->table.plan->procedures.count - 1 - rank;
}

/* Passes the facts at a call to the callee, and tells whether any were new. */
static bool enter(tabulator *t, const ifds_plan_edge *call) {
  uint64_t fresh = ifds_table_enter(&t->table, call);
  if (!fresh)
    return false;
  ifds_procedure callee = t->table.plan->owners.items[call->to];
  t->progress[callee].fresh |= fresh;
  ifds_worklist_add(&t->falling,
                    from_top(t, t->table.layout.calls.rank[callee]));
  return true;
}

static void revisit_calls(tabulator *t, ifds_node exit) {
  const ifds_plan *plan = t->table.plan;
  const ifds_layout *layout = &t->table.layout;
  IFDS_EACH (e, plan->out, exit) {
    const ifds_plan_edge *back = &plan->edges.items[*e];
    if (back->kind != IFDS_EXIT_TO_RETURN)
      continue;
    ifds_node call = plan->edges.items[back->partner].from;
    if (layout->position[call] == IFDS_NONE)
      continue;
    ifds_worklist_add(&t->nodes, layout->position[call]);
    ifds_worklist_add(&t->rising, layout->calls.rank[plan->owners.items[call]]);
  }
}

/* Enters a callee, and tells whether the caller should wait for it. */
static bool must_wait(tabulator *t, progress *caller,
                      const ifds_plan_edge *call) {
  progress *callee = &t->progress[t->table.plan->owners.items[call->to]];
  caller->holds_back |= callee->holds_back;
  if (!enter(t, call) || !callee->holds_back || callee->running ||
      callee->hurried == PATIENCE)
    return false;
  callee->hurried++;
  return true;
}

/* Extends the path edges at one node. Returns a callee to run first, or
 * IFDS_NONE. */
static ifds_procedure visit(tabulator *t, progress *own, uint32_t at) {
  const ifds_plan *plan = t->table.plan;
  t->table.job->steps++;
  t->table.held_back = 0;
  IFDS_EACH (e, plan->out, t->table.layout.nodes.items[at]) {
    const ifds_plan_edge *edge = &plan->edges.items[*e];
    if (edge->kind == IFDS_EXIT_TO_RETURN)
      continue;
    if (edge->kind == IFDS_CALL_TO_START) {
      uw_bit_set(t->calls, at);
      if (must_wait(t, own, edge))
        return plan->owners.items[edge->to];
    }
    uint32_t changed = ifds_table_extend(&t->table, edge);
    if (changed != IFDS_NONE)
      ifds_worklist_add(&t->nodes, changed);
    own->exit_changed |= changed != IFDS_NONE && changed == own->exit;
  }
  t->held_back[at] = t->table.held_back;
  own->holds_back |= t->table.held_back != 0;
  return IFDS_NONE;
}

static void pass_on_arrivals(tabulator *t, uint32_t at) {
  const ifds_plan *plan = t->table.plan;
  IFDS_EACH (e, plan->out, t->table.layout.nodes.items[at]) {
    const ifds_plan_edge *edge = &plan->edges.items[*e];
    if (edge->kind != IFDS_CALL_TO_START)
      continue;
    /* A visit can wait for the callee; without need of that, skip the rest. */
    if (t->progress[plan->owners.items[edge->to]].holds_back)
      ifds_worklist_add(&t->nodes, at);
    else
      enter(t, edge);
  }
}

/* Fresh facts matter only where a copy read them in vain, and at calls. */
static void admit_fresh_facts(tabulator *t, ifds_procedure p) {
  uint64_t fresh = t->progress[p].fresh;
  t->progress[p].fresh = 0;
  for (uint32_t at = t->table.layout.begin[p]; at < t->table.layout.end[p];
       at++) {
    if (t->held_back[at] & fresh)
      ifds_worklist_add(&t->nodes, at);
    else if (uw_bit_test(t->calls, at))
      pass_on_arrivals(t, at);
  }
}

/* Visits a procedure's nodes until none is left, or a callee must run. */
static ifds_procedure resume(tabulator *t, ifds_procedure p) {
  progress *own = &t->progress[p];
  uint32_t begin = t->table.layout.begin[p];
  uint32_t end = t->table.layout.end[p];
  for (uint32_t at = own->cursor;
       (at = ifds_worklist_cycle(&t->nodes, begin, at, end)) != IFDS_NONE;
       at++) {
    ifds_procedure callee = visit(t, own, at);
    if (callee != IFDS_NONE) {
      ifds_worklist_add(&t->nodes, at);
      own->cursor = at;
      return callee;
    }
  }
  if (own->exit_changed)
    revisit_calls(t, t->table.layout.nodes.items[own->exit]);
  own->exit_changed = false;
  return IFDS_NONE;
}

static void start_running(tabulator *t, ifds_procedure p) {
  UW_PUSH(&t->table.job->scratch, t->running, p);
  t->progress[p].running = true;
  t->progress[p].exit =
      t->table.layout.position[t->table.plan->procedures.items[p].exit];
  t->progress[p].cursor = t->table.layout.begin[p];
  if (t->progress[p].fresh)
    admit_fresh_facts(t, p);
}

static void settle(tabulator *t, ifds_procedure p) {
  start_running(t, p);
  while (t->running.count) {
    ifds_procedure callee = resume(t, UW_LAST(t->running));
    if (callee != IFDS_NONE)
      start_running(t, callee);
    else
      t->progress[UW_POP(t->running)].running = false;
  }
}

/* Tells whether there was anything to do. */
static bool sweep(tabulator *t, bool upward) {
  ifds_worklist *list = upward ? &t->rising : &t->falling;
  uint32_t count = t->table.plan->procedures.count;
  bool any = false;
  for (uint32_t i = 0; (i = ifds_worklist_take(list, i, count)) != IFDS_NONE;
       i++) {
    settle(t, t->table.layout.calls.order[upward ? i : from_top(t, i)]);
    any = true;
  }
  return any;
}

ifds_values ifds_tabulate(ifds_job *job, uw_arena *arena,
                          const ifds_plan *plan) {
  uw_arena *scratch = &job->scratch;
  uint32_t procedures = plan->procedures.count;
  tabulator t = {.table = ifds_table_new(job, arena, plan),
                 .progress = UW_NEW(scratch, progress, procedures),
                 .rising = ifds_worklist_full(scratch, procedures),
                 .falling = ifds_worklist_new(scratch, procedures)};
  uint32_t positions = t.table.layout.nodes.count;
  t.held_back = UW_NEW(scratch, uint64_t, positions);
  t.calls = uw_bits_new(scratch, positions);
  t.nodes = ifds_worklist_full(scratch, positions);
  for (bool busy = true; busy;) {
    busy = sweep(&t, true);
    busy |= sweep(&t, false);
  }
  return ifds_table_values(&t.table, arena);
}
