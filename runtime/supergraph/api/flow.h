/* What lies behind analysis.h's flow: one edge at a time, whose rules about
 * cells become libifds's rules about facts. */
#ifndef UW_SUPERGRAPH_API_FLOW_H
#define UW_SUPERGRAPH_API_FLOW_H

#include "supergraph/api/tags.h"
#include "unwritten/analysis.h"

typedef enum uw_flow_kind {
  UW_FLOW_NORMAL,
  UW_FLOW_DEAD_END, /* to the exit, from a statement that nothing follows */
  UW_FLOW_CALL,
  UW_FLOW_RETURN,
  UW_FLOW_AROUND,
  UW_FLOW_ENTRY, /* no edge: what it generates is a seed */
} uw_flow_kind;

struct uwa_flow {
  uw_arena *arena;
  const uw_code *code;
  const uwa_problem *problem;
  uw_facts *facts;
  ifds_graph *graph; /* while it is NULL, rules only add tags and links */
  ifds_ide *ide;
  uw_error *error; /* says what the first wrong rule was */
  bool failed;

  uw_flow_kind kind;
  ifds_edge edge;
  uint32_t before, after; /* procedures, in the direction that facts travel */
  uint32_t stamp;         /* differs from edge to edge */
  uint32_t *named;        /* with an algebra, by cell: when it was a target */
  void *value;            /* room for one of the algebra's */
};

uwa_flow uw_flow_new(uw_arena *arena, const uw_code *code,
                     const uwa_problem *problem, uw_facts *facts,
                     uw_error *error);

/* Turns to an edge, whose control goes from one procedure to the other. */
void uw_flow_begin(uwa_flow *flow, uw_flow_kind kind, ifds_edge edge,
                   uint32_t from, uint32_t to);

/* Completes an edge of a call, or an entry. */
void uw_flow_end(uwa_flow *flow);

#endif
