/* A supergraph as its client builds it. Solvers read a plan made from it. */
#ifndef IFDS_GRAPH_H
#define IFDS_GRAPH_H

#include "ifds/builder.h"

typedef struct ifds_graph_procedure {
  uint32_t facts;
  ifds_node start; /* the exit is the next node */
} ifds_graph_procedure;

typedef struct ifds_graph_edge {
  ifds_edge_info info;
  uint32_t last_rule; /* or IFDS_NONE */
} ifds_graph_edge;

/* Each edge's rules are a list, so that they can arrive in any order. */
typedef struct ifds_graph_rule {
  ifds_rule rule;
  uint32_t previous;
} ifds_graph_rule;

typedef struct ifds_graph_seed {
  ifds_procedure procedure;
  uint32_t first, count;
} ifds_graph_seed;

struct ifds_graph {
  ifds_builder builder;
  bool backward, intersection;
  UW_VECTOR(ifds_graph_procedure) procedures;
  uw_ids owners; /* each node's procedure */
  UW_VECTOR(ifds_graph_edge) edges;
  UW_VECTOR(ifds_graph_rule) rules;
  UW_VECTOR(ifds_graph_seed) seeds;
};

/* The sizes of the fact spaces that an edge's flow function reads and writes.
 */
uint32_t ifds_facts_before(const ifds_graph *graph, ifds_edge edge);
uint32_t ifds_facts_after(const ifds_graph *graph, ifds_edge edge);

#endif
