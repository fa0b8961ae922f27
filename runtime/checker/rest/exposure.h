/* Finds the reads that a forgotten member can reach once its object rests. */
#ifndef UW_CHECKER_REST_EXPOSURE_H
#define UW_CHECKER_REST_EXPOSURE_H

#include "checker/rest/construction.h"

/* The first call by which some members come to a view unwritten. */
typedef struct uw_arrival {
  uint64_t mask;
  uint32_t caller, call; /* a view, and its instruction */
  uint32_t next;         /* at the same view, plus one */
} uw_arrival;

typedef struct uw_exposed_read {
  uint32_t view;
  const uw_touch *touch;
} uw_exposed_read;

typedef struct uw_exposure {
  uint64_t found;
  uw_exposed_read reads[UW_MEMBERS_A_BATCH]; /* one for each of those */
  uint32_t *first_arrival;                   /* by view, plus one */
  UW_VECTOR(uw_arrival) arrivals;
} uw_exposure;

/* Adds to the construction's values. With `lenient`, it also takes the ways
 * that are doubted. */
uw_exposure uw_expose(uw_construction *made, uint64_t forgotten, bool lenient);

#endif
