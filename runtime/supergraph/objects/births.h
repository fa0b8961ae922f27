/* Follows every object of a program from where it is born. */
#ifndef UW_SUPERGRAPH_OBJECTS_BIRTHS_H
#define UW_SUPERGRAPH_OBJECTS_BIRTHS_H

#include "supergraph/objects/atlas.h"

/* Builds and solves all the tracks. The candidates are then the born tracks
 * that have reads. Returns how many objects were left at rest. */
uint64_t uw_follow_births(uw_atlas *atlas, uw_arena *scratch);

#endif
