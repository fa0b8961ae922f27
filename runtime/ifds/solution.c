/* Runs the chosen solver, and answers queries the same way for all of them. */
#include "ifds/demand.h"
#include "ifds/graph.h"

#include <stdlib.h>

typedef struct filling {
  ifds_solution *solution;
  ifds_filler *fill;
  const void *problem;
} filling;

static void run_filler(void *context) {
  const filling *f = context;
  f->fill(f->solution, f->problem);
}

ifds_status ifds_solution_new(ifds_filler *fill, const void *problem,
                              ifds_solution **solution) {
  filling f = {malloc(sizeof *f.solution), fill, problem};
  *solution = NULL;
  if (!f.solution)
    return IFDS_OUT_OF_MEMORY;
  *f.solution = (ifds_solution){0};
  ifds_status status = ifds_job_run(&f.solution->job, run_filler, &f);
  if (status == IFDS_OK)
    *solution = f.solution;
  else
    ifds_solution_free(f.solution);
  return status;
}

void ifds_solution_free(ifds_solution *solution) {
  if (solution)
    uw_arena_free(&solution->job.results);
  free(solution);
}

static ifds_values run_algorithm(ifds_job *job, const ifds_plan *plan) {
  switch (job->options.algorithm) {
  case IFDS_TABULATION:
    return ifds_tabulate(job, &job->results, plan);
  case IFDS_NAIVE:
    if (job->options.same_level)
      break;
    return ifds_solve_naively(job, &job->results, plan);
  case IFDS_FUNCTIONAL:
    return ifds_solve_functionally(job, &job->results, plan);
  case IFDS_CALL_STRINGS:
    return ifds_solve_call_strings(job, &job->results, plan);
  case IFDS_DEMAND:
    return NULL;
  }
  ifds_job_fail(job, IFDS_BAD_OPTION);
}

typedef struct request {
  const ifds_graph *graph;
  const ifds_options *options;
} request;

static void solve(ifds_solution *solution, const void *problem) {
  const request *r = problem;
  if (ifds_graph_status(r->graph) != IFDS_OK)
    ifds_job_fail(&solution->job, ifds_graph_status(r->graph));
  if (r->options)
    solution->job.options = *r->options;
  solution->negated = r->graph->intersection;
  solution->has_paths = true;
  solution->plan = ifds_plan_of(&solution->job.results, r->graph);
  solution->values = run_algorithm(&solution->job, solution->plan);
}

ifds_status ifds_solve(const ifds_graph *graph, const ifds_options *options,
                       ifds_solution **solution) {
  return ifds_solution_new(solve, &(request){graph, options}, solution);
}

ifds_values ifds_join_copies(uw_arena *arena, const ifds_plan *plan,
                             const uw_ids *originals, ifds_values copies) {
  ifds_values values = UW_NEW(arena, uint64_t *, plan->owners.count);
  for (ifds_node copy = 0; copy < originals->count; copy++) {
    ifds_node node = originals->items[copy];
    if (node == IFDS_NONE || !copies[copy])
      continue;
    uint32_t words = ifds_owner(plan, node)->words;
    if (!values[node])
      values[node] = UW_NEW(arena, uint64_t, words);
    uw_bits_merge(values[node], copies[copy], words);
  }
  return values;
}

static bool note(ifds_solution *solution, ifds_status status) {
  if (solution->status == IFDS_OK)
    solution->status = status;
  return status == IFDS_OK;
}

static ifds_status check(const ifds_solution *solution, ifds_node node,
                         ifds_fact fact) {
  if (node >= solution->plan->owners.count)
    return IFDS_BAD_NODE;
  return fact == IFDS_ZERO || fact < ifds_owner(solution->plan, node)->facts
             ? IFDS_OK
             : IFDS_BAD_FACT;
}

typedef struct query {
  ifds_solution *solution;
  ifds_node node;
  ifds_fact fact;
  bool wants_path, holds;
  const ifds_step *steps;
  size_t count;
} query;

static void search(void *context) {
  query *q = context;
  ifds_solution *solution = q->solution;
  if (!solution->demand)
    solution->demand = ifds_demand_new(&solution->job, solution->plan);
  q->holds = ifds_demand_holds(solution->demand, q->node, q->fact);
  if (q->wants_path)
    q->steps = ifds_demand_path(solution->demand, q->node, q->fact, &q->count);
}

static ifds_status run_query(query *q) {
  ifds_status status = ifds_job_run(&q->solution->job, search, q);
  /* A search cut short leaves its tables half updated. */
  if (status == IFDS_OUT_OF_MEMORY)
    q->solution->demand = NULL;
  return status;
}

/* Whether the plan's problem has the fact, or lacks it. False on failure. */
static bool plan_says(ifds_solution *solution, ifds_node node, ifds_fact fact,
                      bool expected) {
  if (solution->values) {
    const uint64_t *row = solution->values[node];
    return (row && (fact == IFDS_ZERO || uw_bit_test(row, fact))) == expected;
  }
  query q = {.solution = solution, .node = node, .fact = fact};
  return note(solution, run_query(&q)) && q.holds == expected;
}

bool ifds_reached(ifds_solution *solution, ifds_node node) {
  return ifds_holds(solution, node, IFDS_ZERO);
}

bool ifds_holds(ifds_solution *solution, ifds_node node, ifds_fact fact) {
  if (!solution || !note(solution, check(solution, node, fact)))
    return false;
  if (!solution->negated || fact == IFDS_ZERO)
    return plan_says(solution, node, fact, true);
  return plan_says(solution, node, fact, false) &&
         plan_says(solution, node, IFDS_ZERO, true);
}

ifds_fact ifds_next_fact(ifds_solution *solution, ifds_node node,
                         ifds_fact from) {
  if (!ifds_reached(solution, node))
    return IFDS_NONE;
  uint32_t facts = ifds_owner(solution->plan, node)->facts;
  if (solution->values)
    from =
        ifds_row_find(solution->values[node], from, facts, !solution->negated);
  else
    while (from < facts && !ifds_holds(solution, node, from))
      from++;
  return from < facts ? from : IFDS_NONE;
}

ifds_status ifds_solution_status(const ifds_solution *solution) {
  return solution ? solution->status : IFDS_OUT_OF_MEMORY;
}

uint64_t ifds_steps(const ifds_solution *solution) {
  return solution ? solution->job.steps : 0;
}

ifds_status ifds_find_path(ifds_solution *solution, ifds_node node,
                           ifds_fact fact, const ifds_step **steps,
                           size_t *count) {
  *steps = NULL;
  *count = 0;
  if (!solution)
    return IFDS_OUT_OF_MEMORY;
  query q = {
      .solution = solution, .node = node, .fact = fact, .wants_path = true};
  ifds_status status =
      solution->has_paths ? check(solution, node, fact) : IFDS_BAD_OPTION;
  if (status == IFDS_OK)
    status = run_query(&q);
  if (status != IFDS_OK)
    return status;
  *steps = q.steps;
  *count = q.count;
  return q.holds ? IFDS_OK : IFDS_NO_PATH;
}
