/* Data flow tracing: the same facts, on a graph with a copy of each node for
 * each qualifier that can hold there.
 *
 * The paper traces one flow graph. A procedure must keep one start and one
 * exit, so here it is traced once for each qualifier that it is entered with
 * and each that it can then leave with. */
#include "ifds/scheme.h"

#include "support/hash.h"

enum { MOST_NODES = 1 << 24 };

typedef struct tracer {
  ifds_job *job;
  uw_arena *arena;
  const ifds_plan *plan;
  const ifds_auxiliary *auxiliary;
  ifds_plan traced;
  uw_ids originals, qualifiers; /* by traced node */
  uw_map states, procedures, nodes;
  ifds_draft draft;
} tracer;

/* A number for a node and a qualifier together. */
static uint64_t state_of(tracer *t, ifds_node node, ifds_qualifier q) {
  uint32_t *slot = uw_map_slot(t->arena, &t->states, (uint64_t)node << 32 | q);
  if (!*slot)
    *slot = t->states.count;
  return *slot;
}

static ifds_node add_node(tracer *t, ifds_procedure copy, ifds_node original,
                          ifds_qualifier q) {
  if (t->originals.count == MOST_NODES)
    ifds_job_fail(t->job, IFDS_TOO_LARGE);
  UW_PUSH(t->arena, t->traced.owners, copy);
  UW_PUSH(t->arena, t->originals, original);
  UW_PUSH(t->arena, t->qualifiers, q);
  return t->originals.count - 1;
}

/* With no qualifier, this is a node that leads nowhere and counts for none. */
static ifds_node node_in(tracer *t, ifds_procedure copy, ifds_node node,
                         ifds_qualifier q) {
  uint32_t *slot =
      uw_map_slot(t->arena, &t->nodes, state_of(t, node, q) << 32 | copy);
  if (!*slot)
    *slot = add_node(t, copy, q == IFDS_NONE ? IFDS_NONE : node, q) + 1;
  return *slot - 1;
}

/* `last` is IFDS_NONE for a copy that nothing returns from. */
static ifds_plan_procedure *copy_for(tracer *t, ifds_procedure p,
                                     ifds_qualifier first,
                                     ifds_qualifier last) {
  ifds_plan_procedure procedure = t->plan->procedures.items[p];
  uint32_t *slot =
      uw_map_slot(t->arena, &t->procedures,
                  state_of(t, procedure.start, first) << 32 | last);
  if (!*slot) {
    ifds_procedure copy = t->traced.procedures.count;
    *slot = copy + 1;
    procedure.start = node_in(t, copy, procedure.start, first);
    procedure.exit = node_in(t, copy, procedure.exit, last);
    procedure.seeds = NULL;
    UW_PUSH(t->arena, t->traced.procedures, procedure);
  }
  return &t->traced.procedures.items[*slot - 1];
}

/* The qualifiers at a callee's start and exit, and at the return site. */
typedef struct passage {
  ifds_qualifier first, last, after;
} passage;

static void add_call(tracer *t, ifds_node from, ifds_edge e, passage through) {
  ifds_plan_edge call = t->plan->edges.items[e];
  ifds_plan_edge back = t->plan->edges.items[call.partner];
  uint32_t facts = ifds_owner(t->plan, call.from)->facts;
  const ifds_plan_procedure *callee =
      copy_for(t, t->plan->owners.items[call.to], through.first, through.last);
  call.from = from;
  call.to = callee->start;
  back.from = callee->exit;
  back.to = node_in(t, t->traced.owners.items[from], back.to, through.after);
  ifds_plan_add_callee(t->arena, &t->traced, call, back);
  /* Only control goes this way. The call's own edge has its own relation. */
  ifds_draft_add(t->arena, &t->draft, (ifds_rule){IFDS_RULE_KILL, 0, 0, facts});
  UW_PUSH(t->arena, t->traced.edges,
          (ifds_plan_edge){ifds_draft_finish(t->arena, &t->draft, true), from,
                           back.to, IFDS_CALL_TO_RETURN, IFDS_NONE});
}

static void trace_call(tracer *t, ifds_node from, ifds_edge e,
                       ifds_qualifier first) {
  const ifds_plan_edge *call = &t->plan->edges.items[e];
  ifds_pairs exits = ifds_pairs_from(
      &t->auxiliary->effects[t->plan->owners.items[call->to]], first);
  bool returns = false;
  for (uint32_t i = 0; i < exits.count; i++) {
    ifds_pairs back = ifds_pairs_from(t->auxiliary->relations[call->partner],
                                      exits.items[i].to);
    for (uint32_t k = 0; k < back.count; k++)
      add_call(t, from, e,
               (passage){first, exits.items[i].to, back.items[k].to});
    returns |= back.count > 0;
  }
  if (!returns)
    add_call(t, from, e, (passage){first, IFDS_NONE, IFDS_NONE});
}

static void trace_edge(tracer *t, ifds_node from, ifds_edge e) {
  ifds_plan_edge edge = t->plan->edges.items[e];
  ifds_node target = edge.to;
  ifds_pairs onward =
      ifds_pairs_from(t->auxiliary->relations[e], t->qualifiers.items[from]);
  for (uint32_t i = 0; i < onward.count; i++) {
    if (edge.kind == IFDS_CALL_TO_START) {
      trace_call(t, from, e, onward.items[i].to);
    } else if (ifds_is_local(edge.kind)) {
      edge.from = from;
      edge.to =
          node_in(t, t->traced.owners.items[from], target, onward.items[i].to);
      UW_PUSH(t->arena, t->traced.edges, edge);
    }
  }
}

ifds_values ifds_solve_by_tracing(ifds_job *job, const ifds_plan *plan,
                                  const ifds_auxiliary *auxiliary) {
  tracer t = {
      .job = job, .arena = &job->scratch, .plan = plan, .auxiliary = auxiliary};
  for (uint32_t p = 0; p < plan->procedures.count; p++) {
    const uint64_t *allowed = auxiliary->plan->procedures.items[p].seeds;
    for (ifds_qualifier q = 0; allowed && q < auxiliary->qualifiers; q++)
      if (uw_bit_test(allowed, q))
        copy_for(&t, p, q, IFDS_NONE)->seeds = plan->procedures.items[p].seeds;
  }
  for (ifds_node node = 0; node < t.originals.count; node++)
    if (t.originals.items[node] != IFDS_NONE)
      IFDS_EACH (e, plan->out, t.originals.items[node])
        trace_edge(&t, node, *e);
  ifds_plan_finish(t.arena, &t.traced);
  return ifds_join_copies(&job->results, plan, &t.originals,
                          ifds_tabulate(job, t.arena, &t.traced));
}
