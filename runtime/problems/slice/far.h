/* The far edges: through regions of memory, and through calls that have no
 * invocation. */
#ifndef UW_PROBLEMS_SLICE_FAR_H
#define UW_PROBLEMS_SLICE_FAR_H

#include "problems/slice/dependence.h"
#include "problems/slice/regions.h"

/* The vertices that read one region, and those that write it. */
typedef struct uw_exchange {
  uw_region region;
  uw_ids readers, writers;
} uw_exchange;

typedef struct uw_far {
  uw_dependences *graph;
  uw_regions regions;
  UW_VECTOR(uw_exchange) exchanges;
  uw_map ids; /* of exchanges, plus one, by their regions */
} uw_far;

uw_far uw_far_new(uw_dependences *graph);

void uw_far_read(uw_far *far, uw_region region, uint32_t vertex);
void uw_far_write(uw_far *far, uw_region region, uint32_t vertex);

/* Once all the bodies are made, leads from the writers to the readers. */
void uw_far_finish(uw_far *far);

#endif
