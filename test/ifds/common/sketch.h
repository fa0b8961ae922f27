/* Writing small supergraphs statement by statement. */
#ifndef IFDS_TEST_SKETCH_H
#define IFDS_TEST_SKETCH_H

#include "ifds/ifds.h"

/* Adds an edge from *at to a new node, and moves *at there. */
static inline ifds_edge step(ifds_graph *graph, ifds_node *at) {
  ifds_node from = *at;
  *at = ifds_add_node(graph, ifds_procedure_of(graph, from));
  return ifds_add_edge(graph, from, *at);
}

/* The same for a call that passes the first `shared` facts by reference.
 * Returns the call-to-start edge. */
static inline ifds_edge step_over(ifds_graph *graph, ifds_node *at,
                                  ifds_procedure callee, uint32_t shared) {
  ifds_node from = *at;
  *at = ifds_add_node(graph, ifds_procedure_of(graph, from));
  ifds_edge edge =
      ifds_add_callee(graph, ifds_add_call(graph, from, *at), callee);
  ifds_pass(graph, edge, 0, 0, shared);
  return edge;
}

static inline ifds_edge finish(ifds_graph *graph, ifds_node at) {
  return ifds_add_edge(graph, at,
                       ifds_exit(graph, ifds_procedure_of(graph, at)));
}

#endif
