/* The flow functions of a track's events, as gen, kill and copy lists. */
#ifndef UW_SUPERGRAPH_OBJECTS_RULES_H
#define UW_SUPERGRAPH_OBJECTS_RULES_H

#include "ifds/ifds.h"
#include "supergraph/objects/atlas.h"

/* The events of one instruction. */
typedef struct uw_statement {
  uw_atlas *atlas;
  ifds_graph *graph;
  const uw_track *track;
  const uw_event *first, *end;
} uw_statement;

/* Whether facts go through the callee's procedure. Otherwise they go round it,
 * less those that its summary says it always writes. */
bool uw_enters_callee(const uw_atlas *atlas, const uw_event *call);

/* Joins the nodes before and after a statement. The procedures of the callees
 * that it enters must be in the graph. */
void uw_add_rules(const uw_statement *s, ifds_node before, ifds_node after);

#endif
