/* Building qualified flow schemes, and the entry points that solve them. */
#include "ifds/scheme.h"

#include "ifds/graph.h"

#include <stdlib.h>

static bool require(ifds_scheme *scheme, bool condition, ifds_status error) {
  return scheme && ifds_require(&scheme->builder, condition, error);
}

ifds_scheme *ifds_scheme_new(const ifds_graph *graph,
                             uint32_t qualifier_count) {
  ifds_scheme *scheme = malloc(sizeof *scheme);
  if (!scheme)
    return NULL;
  *scheme = (ifds_scheme){.graph = graph, .qualifiers = qualifier_count};
  require(scheme, qualifier_count > 0, IFDS_BAD_QUALIFIER);
  require(scheme, qualifier_count <= IFDS_MAX_FACTS, IFDS_TOO_LARGE);
  return scheme;
}

void ifds_scheme_free(ifds_scheme *scheme) {
  if (scheme)
    uw_arena_free(&scheme->builder.arena);
  free(scheme);
}

static bool has_qualifier(ifds_scheme *scheme, ifds_qualifier qualifier) {
  return scheme &&
         require(scheme, qualifier < scheme->qualifiers, IFDS_BAD_QUALIFIER);
}

static void add_pair(ifds_scheme *scheme, ifds_edge edge, ifds_pair pair) {
  if (scheme &&
      require(scheme, edge < ifds_edge_count(scheme->graph), IFDS_BAD_EDGE))
    (void)IFDS_APPEND(&scheme->builder, scheme->allowed,
                      (ifds_allowed){edge, pair});
}

void ifds_allow(ifds_scheme *scheme, ifds_edge edge, ifds_qualifier before,
                ifds_qualifier after) {
  if (has_qualifier(scheme, before) && has_qualifier(scheme, after))
    add_pair(scheme, edge, (ifds_pair){before, after});
}

void ifds_forbid(ifds_scheme *scheme, ifds_edge edge) {
  add_pair(scheme, edge, (ifds_pair){IFDS_NONE, IFDS_NONE});
}

void ifds_allow_at_entry(ifds_scheme *scheme, ifds_procedure procedure,
                         ifds_qualifier qualifier) {
  if (has_qualifier(scheme, qualifier) &&
      require(scheme, procedure < ifds_procedure_count(scheme->graph),
              IFDS_BAD_PROCEDURE))
    (void)IFDS_APPEND(&scheme->builder, scheme->at_entry,
                      (ifds_link){procedure, qualifier});
}

/* The graph's error comes first: it may be why the scheme has one. */
static const ifds_plan *plan_of(ifds_job *job, const ifds_scheme *scheme) {
  ifds_status status =
      scheme ? ifds_graph_status(scheme->graph) : IFDS_OUT_OF_MEMORY;
  if (status == IFDS_OK)
    status = scheme->builder.status;
  if (status != IFDS_OK)
    ifds_job_fail(job, status);
  return ifds_plan_of(&job->results, scheme->graph);
}

static void find_relevant(ifds_solution *solution, const void *scheme) {
  ifds_job *job = &solution->job;
  ifds_auxiliary auxiliary =
      ifds_solve_auxiliary(job, &job->results, plan_of(job, scheme), scheme);
  solution->plan = auxiliary.plan;
  solution->values = auxiliary.relevant;
}

ifds_status ifds_relevant_qualifiers(const ifds_scheme *scheme,
                                     ifds_solution **solution) {
  return ifds_solution_new(find_relevant, scheme, solution);
}

typedef struct request {
  const ifds_scheme *scheme;
  ifds_technique technique;
} request;

static void solve(ifds_solution *solution, const void *problem) {
  const request *r = problem;
  ifds_job *job = &solution->job;
  bool tupling = r->technique == IFDS_CONTEXT_TUPLING;
  if (!tupling && r->technique != IFDS_DATA_FLOW_TRACING)
    ifds_job_fail(job, IFDS_BAD_OPTION);
  const ifds_plan *plan = plan_of(job, r->scheme);
  ifds_auxiliary auxiliary =
      ifds_solve_auxiliary(job, &job->scratch, plan, r->scheme);
  solution->plan = plan;
  solution->negated = r->scheme->graph->intersection;
  solution->values = tupling ? ifds_solve_by_tupling(job, plan, &auxiliary)
                             : ifds_solve_by_tracing(job, plan, &auxiliary);
}

ifds_status ifds_solve_qualified(const ifds_scheme *scheme,
                                 ifds_technique technique,
                                 ifds_solution **solution) {
  return ifds_solution_new(solve, &(request){scheme, technique}, solution);
}
