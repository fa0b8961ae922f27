/* What lies behind analysis.h's solution: a problem's supergraph, whose
 * procedures and nodes have the ids of code.h, and what libifds makes of it. */
#ifndef UW_SUPERGRAPH_API_INSTANCE_H
#define UW_SUPERGRAPH_API_INSTANCE_H

#include "supergraph/api/flow.h"
#include "supergraph/api/view.h"

/* A finding, as uwa_warn keeps it. */
typedef struct uw_warning {
  uwa_fact fact;
  uw_position position;
  uint32_t argument;
  const char *message;
} uw_warning;

/* All zeros is empty. */
struct uwa_solution {
  uw_arena arena;
  const uwa_program *program;
  uwa_problem problem;
  uw_facts facts;
  ifds_graph *graph;
  ifds_solution *holding;    /* without an algebra */
  ifds_ide *ide;             /* with one */
  ifds_ide_solution *values; /* with one */
  UW_VECTOR(uwa_fact) path;
  UW_VECTOR(uw_warning) warnings;
  uw_error fault; /* of the first warning that failed; otherwise empty */
};

/* Fills an empty instance, which the caller frees even if this fails. */
bool uw_instance_build(uwa_solution *instance, const uwa_program *program,
                       const uwa_problem *problem, uw_error *error);

/* `options` may be NULL. A problem with an algebra has no use for them. */
bool uw_instance_solve(uwa_solution *instance, const ifds_options *options,
                       uw_error *error);

/* Whether every query and warning so far has gone well. */
bool uw_instance_is_sound(const uwa_solution *instance, uw_error *error);

void uw_instance_free(uwa_solution *instance);

/* True for IFDS_OK; otherwise false, with the status as the error. */
bool uw_ifds_succeeds(ifds_status status, uw_error *error);

#endif
