/* Qualified flow schemes, and what both techniques need to know about one. */
#ifndef IFDS_SCHEME_H
#define IFDS_SCHEME_H

#include "ifds/builder.h"
#include "ifds/pairs.h"
#include "ifds/qualified.h"

typedef struct ifds_allowed {
  ifds_edge edge;
  ifds_pair pair; /* IFDS_NONE at both ends if it only replaces the default */
} ifds_allowed;

struct ifds_scheme {
  ifds_builder builder;
  const ifds_graph *graph;
  uint32_t qualifiers;
  UW_VECTOR(ifds_allowed) allowed;
  ifds_links at_entry; /* procedures and their qualifiers */
};

/* The auxiliary problem, solved. Relations are sorted. */
typedef struct ifds_auxiliary {
  uint32_t qualifiers;
  ifds_plan *plan;              /* its facts are the qualifiers */
  ifds_values relevant;         /* by node; null where there is none */
  const ifds_pairs **relations; /* by edge, with the defaults filled in */
  const ifds_pairs *identity;   /* shared by the edges that default to it */
  ifds_pairs *effects;          /* by procedure, from start to exit */
} ifds_auxiliary;

/* `plan` is that of the scheme's graph. The result goes in `arena`. */
ifds_auxiliary ifds_solve_auxiliary(ifds_job *job, uw_arena *arena,
                                    const ifds_plan *plan,
                                    const ifds_scheme *scheme);

/* The two techniques. Their values go in the job's results. */
ifds_values ifds_solve_by_tupling(ifds_job *job, const ifds_plan *plan,
                                  const ifds_auxiliary *auxiliary);
ifds_values ifds_solve_by_tracing(ifds_job *job, const ifds_plan *plan,
                                  const ifds_auxiliary *auxiliary);

#endif
