/* The Tabulation Algorithm of Reps, Horwitz and Sagiv.
 *
 * Its worklist holds hops, not single path edges: a visit extends all the new
 * path edges along a hop. As in the paper, a path edge from one fact to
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
  ifds_sources fresh; /* the facts that have just arrived */
  uint32_t cursor;    /* where its sweep over its hops goes on */
  uint8_t hurried;    /* how often a caller has waited for it */
  bool running, exit_changed;
  bool holds_back; /* new facts may give it new summary edges */
} progress;

typedef struct tabulator {
  ifds_table table;
  progress *progress; /* by procedure */
  ifds_lists callers; /* by procedure: the hops that call it */
  ifds_worklist hops;
  ifds_worklist rising;  /* procedures with hops to visit, by rank */
  ifds_worklist falling; /* those with fresh facts, by rank from the top */
  uw_ids running;
} tabulator;

static uint32_t from_top(const tabulator *t, uint32_t rank) {
  return t->table.plan->procedures.count - 1 - rank;
}

/* Passes the facts at a call to the callee, and tells whether any were new. */
static bool enter(tabulator *t, const ifds_plan_edge *call) {
  ifds_sources fresh = ifds_table_enter(&t->table, call);
  if (!fresh)
    return false;
  ifds_procedure callee = t->table.plan->owners.items[call->to];
  t->progress[callee].fresh |= fresh;
  ifds_worklist_add(&t->falling,
                    from_top(t, t->table.layout.calls.rank[callee]));
  return true;
}

static void revisit_calls(tabulator *t, ifds_procedure callee) {
  const ifds_table *table = &t->table;
  IFDS_EACH (hop, t->callers, callee) {
    ifds_node call = table->hops.items[*hop].edge->from;
    ifds_worklist_add(&t->hops, *hop);
    ifds_worklist_add(
        &t->rising, table->layout.calls.rank[table->plan->owners.items[call]]);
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

static uint32_t first_hop(const tabulator *t, ifds_procedure p) {
  return t->table.hops.first[t->table.hops.begin[p]];
}

static uint32_t end_of_hops(const tabulator *t, ifds_procedure p) {
  return t->table.hops.first[t->table.hops.end[p]];
}

/* Extends the path edges along one hop. Returns a callee to run first, or
 * IFDS_NONE. */
static ifds_procedure visit(tabulator *t, ifds_procedure p, uint32_t hop) {
  progress *own = &t->progress[p];
  const ifds_hops *hops = &t->table.hops;
  ifds_hop way = hops->items[hop];
  if (way.edge->kind == IFDS_CALL_TO_START && must_wait(t, own, way.edge))
    return t->table.plan->owners.items[way.edge->to];
  if (ifds_table_extend(&t->table, hop)) {
    for (uint32_t i = hops->first[way.to]; i < hops->first[way.to + 1]; i++)
      ifds_worklist_add(&t->hops, i);
    own->exit_changed |= way.to == t->table.spaces[p].exit;
  }
  own->holds_back |= t->table.backlogs[hop].held_back != 0;
  return IFDS_NONE;
}

/* Fresh facts matter only where a copy read them in vain, and at calls. */
static void admit_fresh_facts(tabulator *t, ifds_procedure p) {
  ifds_sources fresh = t->progress[p].fresh;
  t->progress[p].fresh = 0;
  for (uint32_t hop = first_hop(t, p); hop < end_of_hops(t, p); hop++) {
    ifds_backlog *backlog = &t->table.backlogs[hop];
    const ifds_plan_edge *edge = t->table.hops.items[hop].edge;
    bool is_call = edge->kind == IFDS_CALL_TO_START;
    backlog->news |= backlog->held_back & fresh;
    /* A visit can wait for the callee; without need of that, only enter. */
    if (backlog->held_back & fresh ||
        (is_call &&
         t->progress[t->table.plan->owners.items[edge->to]].holds_back))
      ifds_worklist_add(&t->hops, hop);
    else if (is_call)
      enter(t, edge);
  }
}

/* Visits a procedure's hops until none is left, or a callee must run. */
static ifds_procedure resume(tabulator *t, ifds_procedure p) {
  progress *own = &t->progress[p];
  uint32_t begin = first_hop(t, p);
  uint32_t end = end_of_hops(t, p);
  for (uint32_t hop = own->cursor;
       (hop = ifds_worklist_cycle(&t->hops, begin, hop, end)) != IFDS_NONE;
       hop++) {
    ifds_procedure callee = visit(t, p, hop);
    if (callee != IFDS_NONE) {
      ifds_worklist_add(&t->hops, hop);
      own->cursor = hop;
      return callee;
    }
  }
  if (own->exit_changed)
    revisit_calls(t, p);
  own->exit_changed = false;
  return IFDS_NONE;
}

static void start_running(tabulator *t, ifds_procedure p) {
  UW_PUSH(&t->table.job->scratch, t->running, p);
  t->progress[p].running = true;
  t->progress[p].cursor = first_hop(t, p);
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

static bool has_calls(const ifds_plan *plan) {
  for (ifds_edge e = 0; e < plan->edges.count; e++)
    if (plan->edges.items[e].kind == IFDS_CALL_TO_START)
      return true;
  return false;
}

ifds_values ifds_tabulate(ifds_job *job, uw_arena *arena,
                          const ifds_plan *plan) {
  /* Without calls every path is valid, and plain iteration needs no table. */
  if (!has_calls(plan))
    return ifds_solve_naively(job, arena, plan);
  uw_arena *scratch = &job->scratch;
  uint32_t procedures = plan->procedures.count;
  tabulator t = {.table = ifds_table_new(job, arena, plan),
                 .progress = UW_NEW(scratch, progress, procedures),
                 .rising = ifds_worklist_full(scratch, procedures),
                 .falling = ifds_worklist_new(scratch, procedures)};
  t.callers = ifds_find_callers(scratch, plan, &t.table.hops);
  ifds_relevance relevance =
      ifds_relevance_new(scratch, plan, &t.table.hops, t.callers);
  if (!job->options.same_level && !job->open_entries)
    t.table.relevance = &relevance;
  t.hops = ifds_worklist_full(scratch, t.table.hops.count);
  for (bool busy = true; busy;) {
    busy = sweep(&t, true);
    busy |= sweep(&t, false);
  }
  return ifds_table_values(&t.table, arena);
}
