/* Cuts a track's objects into cells, and finds those that it may write. */
#ifndef UW_SUPERGRAPH_OBJECTS_CELLS_H
#define UW_SUPERGRAPH_OBJECTS_CELLS_H

#include "supergraph/objects/atlas.h"

/* The tracks come after their callees, cycles aside. */
void uw_cut_cells(uw_atlas *atlas, uw_arena *scratch, const uw_tracks *tracks);

/* The bits of the caller's object that some bits of a callee's may be. */
uw_bits uw_bits_at_call(const uw_access *at, uw_bits inner);

#endif
