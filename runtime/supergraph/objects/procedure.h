/* Lays a track out as a procedure of the supergraph. */
#ifndef UW_SUPERGRAPH_OBJECTS_PROCEDURE_H
#define UW_SUPERGRAPH_OBJECTS_PROCEDURE_H

#include "ifds/ifds.h"
#include "supergraph/objects/atlas.h"

/* What laying out one track after another can share. All zeros to begin. */
typedef struct uw_layout_room {
  uw_ids marks, tails, blocks;
  uint32_t mark;
} uw_layout_room;

/* Adds the track's nodes and edges to its procedure. Returns, in `arena`, the
 * node before each event. */
ifds_node *uw_lay_out(uw_atlas *atlas, uw_arena *arena, uw_layout_room *room,
                      ifds_graph *graph, const uw_track *track);

#endif
