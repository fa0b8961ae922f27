/* Follows an object from its origin until it comes to rest. */
#ifndef UW_CHECKER_REST_CONSTRUCTION_H
#define UW_CHECKER_REST_CONSTRUCTION_H

#include "checker/rest/origins.h"
#include "checker/rest/values.h"

typedef enum uw_publication {
  UW_NOT_PUBLISHED,
  UW_PUBLISHED_BY_STORE,
  UW_PUBLISHED_BY_CALL,
  UW_PUBLISHED_BY_COUNT,
  UW_PUBLISHED_BY_RETURN, /* to a caller out of sight */
} uw_publication;

/* One function's part in making the object. */
typedef struct uw_stage {
  uint32_t function;
  uint32_t inst;   /* the origin, or the call of the stage before */
  uint32_t before; /* that stage, or UW_NONE */
  bool is_result;  /* the call returns the object */
  /* The parameters of its function that the object is left behind. */
  uint32_t holders;
  uint64_t unwritten; /* at its end */
  uw_publication how;
  uw_site published; /* the first place on the way here */
  bool is_last;
} uw_stage;

typedef struct uw_construction {
  const uw_rest_origin *origin;
  UW_VECTOR(uw_stage) stages;
  uw_map makers;      /* the functions that return the object */
  uw_map homes;       /* by uw_memory_name: where they store it */
  uint64_t left_out;  /* by the first stage */
  uint64_t forgotten; /* unwritten at the end of some last stage */
  uint64_t computed;  /* for intents.h to fill in */
  uint32_t left_at;   /* the jump by which it is abandoned, or 0 */
  /* For a slot: the calls of the failure, which alone may read it. */
  UW_VECTOR(const uw_touch *) cleanups;
  uw_values values; /* as the stages leave them */
} uw_construction;

uw_construction uw_construct(uw_members *members, const uw_rest_origin *origin);

#endif
