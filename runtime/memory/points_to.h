/* The points-to analysis: which functions each indirect call, and each callback
 * of a library model, may reach. docs/memory.md says how it works. */
#ifndef UW_MEMORY_POINTS_TO_H
#define UW_MEMORY_POINTS_TO_H

#include "memory/entities.h"
#include "support/vector.h"

typedef struct uw_resolution {
  uw_site site;
  bool is_callback; /* a site may have several of these */
  uw_targets targets;
} uw_resolution;

typedef UW_VECTOR(uw_resolution) uw_resolutions;

/* Lists every such call, in `scratch`, even if no target is known. The nodes
 * must have their models and other traits; this adds UW_ESCAPED. `brief` is
 * reset along the way. */
uw_resolutions uw_points_to(uw_arena *scratch, uw_arena *brief,
                            const uw_program *program, uw_node *nodes);

#endif
