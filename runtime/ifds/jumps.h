/* The two phases of the IDE algorithm: jump functions, and then the values at
 * each procedure's start. A value elsewhere is one formula away from those. */
#ifndef IFDS_JUMPS_H
#define IFDS_JUMPS_H

#include "ifds/formulas.h"
#include "ifds/hops.h"
#include "ifds/solver.h"

/* An edge of the exploded supergraph that has a function. */
typedef struct ifds_mapping {
  ifds_edge edge;
  ifds_fact from, to;
  uint32_t function;
} ifds_mapping;

typedef UW_VECTOR(ifds_mapping) ifds_mappings;

typedef struct ifds_environments {
  ifds_formulas formulas;
  const ifds_plan *plan;
  uint32_t **at_start; /* by procedure and fact: a value */
  uint32_t *station;   /* by node; IFDS_NONE if it is not reached */
  ifds_formula **rows; /* by station and fact */
} ifds_environments;

/* Takes environments whose start values are the seeds', and completes them. An
 * edge with mappings must not pass for the identity in the plan. */
void ifds_solve_environments(ifds_job *job, ifds_environments *out,
                             const ifds_mappings *mappings);

#endif
