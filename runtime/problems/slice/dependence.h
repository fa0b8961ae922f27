/* The system dependence graph of Horwitz, Reps and Binkley, over code.h.
 *
 * An edge leads from a vertex to one that depends on it. A node has a vertex
 * that says that its statement runs, and what its control and addresses need.
 * Each value that it assigns or passes has another.
 *
 * Variables are followed in the order of execution, and calls in their own
 * contexts. Other memory is followed by region: what any statement writes there
 * reaches each read of it. Such edges are `far`, and belong to no context. */
#ifndef UW_PROBLEMS_SLICE_DEPENDENCE_H
#define UW_PROBLEMS_SLICE_DEPENDENCE_H

#include "supergraph/code.h"

/* Where a call meets its callee: a vertex of the caller's, and the callee's
 * variable, or UW_NONE for control itself. */
typedef struct uw_port {
  uint32_t vertex, formal;
} uw_port;

/* The ports of one invocation. */
typedef struct uw_crossing {
  uint32_t node;
  uw_span ins, outs;
} uw_crossing;

/* A procedure's vertices, and the edges among them. */
typedef struct uw_body {
  uw_span vertices, edges;
} uw_body;

typedef struct uw_dependences {
  uw_arena *arena;
  const uw_code *code;
  uw_ids nodes;           /* by vertex: the node that it shows, or UW_NONE */
  ifds_links local;       /* the bodies' edges, and then the summary edges */
  ifds_links far;         /* to, from and among the vertices of regions */
  uw_body *bodies;        /* by procedure */
  uint32_t *formal_out;   /* by variable: its vertex at the exit, or UW_NONE */
  uw_crossing *crossings; /* by invocation */
  UW_VECTOR(uw_port) ports;
} uw_dependences;

/* A body begins with the vertices of its nodes, and then those of its variables
 * at the start. */
static inline uint32_t uw_vertex_of_node(const uw_dependences *graph,
                                         uint32_t node) {
  uint32_t p = graph->code->nodes.items[node].procedure;
  return graph->bodies[p].vertices.first + node -
         graph->code->procedures.items[p].nodes.first;
}

/* The callee's end of a port that leads in. */
static inline uint32_t uw_formal_in(const uw_dependences *graph, uint32_t p,
                                    uint32_t formal) {
  const uw_procedure *callee = &graph->code->procedures.items[p];
  uint32_t first = graph->bodies[p].vertices.first;
  return formal == UW_NONE
             ? first
             : first + callee->nodes.count + formal - callee->variables.first;
}

/* And of one that leads out; UW_NONE if the callee never returns. */
static inline uint32_t uw_formal_out(const uw_dependences *graph, uint32_t p,
                                     uint32_t formal) {
  return formal == UW_NONE ? graph->bodies[p].vertices.first + 1
                           : graph->formal_out[formal];
}

static inline uint32_t uw_add_vertex(uw_dependences *graph, uint32_t node) {
  UW_PUSH(graph->arena, graph->nodes, node);
  return graph->nodes.count - 1;
}

/* Either end may be UW_NONE, which adds nothing. */
static inline void uw_add_dependence(uw_dependences *graph, ifds_links *edges,
                                     uint32_t from, uint32_t to) {
  if (from != UW_NONE && to != UW_NONE && from != to)
    UW_PUSH(graph->arena, *edges, (ifds_link){from, to});
}

#endif
