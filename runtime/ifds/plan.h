/* A plan is a forward union problem, the only kind that solvers know.
 *
 * A backward graph's plan has its edges reversed, and an intersection graph's
 * plan is the dual problem; all ids stay the same. Call strings and qualified
 * problems build further plans from that one. */
#ifndef IFDS_PLAN_H
#define IFDS_PLAN_H

#include "ifds/digraph.h"
#include "ifds/flow.h"

typedef struct ifds_plan_procedure {
  uint32_t facts, words;
  ifds_node start, exit;
  uint64_t *seeds; /* null unless it is an entry */
} ifds_plan_procedure;

typedef struct ifds_plan_edge {
  ifds_flow flow;
  ifds_node from, to;
  ifds_edge_kind kind;
  ifds_edge partner; /* pairs a call-to-start with its exit-to-return edge */
} ifds_plan_edge;

/* Every call-to-start edge has an edge within its procedure beside it, so
 * control is taken to reach a return site whenever it reaches the call. */
typedef struct ifds_plan {
  UW_VECTOR(ifds_plan_procedure) procedures;
  uw_ids owners; /* each node's procedure */
  UW_VECTOR(ifds_plan_edge) edges;
  ifds_lists out; /* each node's edges; set by ifds_plan_finish */
  uint32_t most_words;
} ifds_plan;

static inline const ifds_plan_procedure *ifds_owner(const ifds_plan *plan,
                                                    ifds_node node) {
  return &plan->procedures.items[plan->owners.items[node]];
}

static inline bool ifds_is_local(ifds_edge_kind kind) {
  return kind == IFDS_NORMAL || kind == IFDS_CALL_TO_RETURN;
}

/* The graph must be free of errors. */
ifds_plan *ifds_plan_of(uw_arena *arena, const ifds_graph *graph);

/* One edge's flow function, as it is in the graph's plan. */
ifds_flow ifds_flow_of(uw_arena *arena, const ifds_graph *graph,
                       ifds_edge edge);

/* A plan with the same nodes and edges, and none of the seeds. The caller
 * resizes the fact spaces, replaces the flow functions and finishes it. */
ifds_plan *ifds_plan_copy_shape(uw_arena *arena, const ifds_plan *plan);

/* Completes a plan whose procedures, nodes and edges are all in place. */
void ifds_plan_finish(uw_arena *arena, ifds_plan *plan);

/* Adds a call's two edges between procedures. */
void ifds_plan_add_callee(uw_arena *arena, ifds_plan *plan, ifds_plan_edge call,
                          ifds_plan_edge back);

/* The nodes that control reaches, in a good order to visit them. */
typedef struct ifds_layout {
  uw_ids nodes;
  uint32_t *position; /* each node's index in `nodes`, or IFDS_NONE */
  /* The rest is set by ifds_lay_out_procedures only. */
  uint32_t *begin, *end; /* each procedure's positions; empty if unreached */
  ifds_links call_graph; /* a caller and a callee for each reached call */
  ifds_components calls; /* of the call graph, so callees come first */
} ifds_layout;

/* Reverse postorder over all paths, valid or not. */
ifds_layout ifds_lay_out_supergraph(uw_arena *arena, const ifds_plan *plan);

/* Reverse postorder within each procedure, its start first. */
ifds_layout ifds_lay_out_procedures(uw_arena *arena, const ifds_plan *plan);

#endif
