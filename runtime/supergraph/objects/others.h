/* Code that is not handed an object may still write it, once the object is in
 * shared memory or a global. */
#ifndef UW_SUPERGRAPH_OBJECTS_OTHERS_H
#define UW_SUPERGRAPH_OBJECTS_OTHERS_H

#include "supergraph/objects/draft.h"

/* Loses a shared subject at each call and store that may reach it. */
void uw_lose_to_others(uw_track_draft *d);

/* Whether a thread or a handler that names the global may be running at an
 * instruction. */
bool uw_runs_beside(const uw_track_draft *d, uint32_t global, uint32_t inst);

#endif
