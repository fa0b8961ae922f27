/* Runs libifds's tabulation on a batch of tracks. */
#ifndef UW_SUPERGRAPH_OBJECTS_TABULATE_H
#define UW_SUPERGRAPH_OBJECTS_TABULATE_H

#include "supergraph/objects/atlas.h"

/* Gives each track its cells' flags and its candidate reads. The tracks come
 * after their callees, cycles aside, and other callees are already solved.
 * `batch` is a number that no earlier call had, and not 0. */
void uw_tabulate(uw_atlas *atlas, uw_arena *scratch, const uw_tracks *tracks,
                 uint32_t batch);

#endif
