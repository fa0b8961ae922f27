/* Demand queries: backward searches of the exploded supergraph, which also
 * yield realizable paths. */
#ifndef IFDS_DEMAND_H
#define IFDS_DEMAND_H

#include "ifds/solver.h"

typedef struct ifds_demand ifds_demand;

/* All that it learns goes in the job's results. */
ifds_demand *ifds_demand_new(ifds_job *job, const ifds_plan *plan);

/* Whether a realizable path leads to the fact, which may be IFDS_ZERO. */
bool ifds_demand_holds(ifds_demand *demand, ifds_node node, ifds_fact fact);

/* Such a path, or null. It lasts until the next one. */
const ifds_step *ifds_demand_path(ifds_demand *demand, ifds_node node,
                                  ifds_fact fact, size_t *count);

#endif
