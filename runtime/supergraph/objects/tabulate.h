/* Runs libifds's tabulation on a batch of tracks. */
#ifndef UW_SUPERGRAPH_OBJECTS_TABULATE_H
#define UW_SUPERGRAPH_OBJECTS_TABULATE_H

#include "ifds/ifds.h"
#include "supergraph/objects/atlas.h"

typedef struct uw_solved_batch {
  uint32_t number;
  const ifds_graph *graph;
  ifds_solution *solution;
  const uw_tracks *tracks; /* by procedure */
  ifds_node *const *nodes; /* by procedure: the node before each event */
} uw_solved_batch;

/* Gives each track its cells' flags and its candidate reads. The tracks come
 * after their callees, cycles aside, and other callees are already solved.
 * `batch` is a number that no earlier call had, and not 0. */
void uw_tabulate(uw_atlas *atlas, uw_arena *scratch, const uw_tracks *tracks,
                 uint32_t batch);

#endif
