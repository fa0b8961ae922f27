/* Building problems over environments, and reading their solutions. Every
 * argument is checked here, so that jumps.c trusts what it is given. */
#include "ifds/graph.h"
#include "ifds/jumps.h"

#include <stdlib.h>

/* A seed is a mapping from the zero fact, with a procedure and a value. */
struct ifds_ide {
  ifds_builder builder;
  const ifds_graph *graph;
  ifds_algebra algebra;
  ifds_pool functions, values;
  ifds_mappings mappings, seeds;
};

struct ifds_ide_solution {
  ifds_job job;
  ifds_status status;
  ifds_environments environments;
};

static bool is_whole(const ifds_algebra *a) {
  return a && a->function_size && a->value_size && a->identity &&
         a->to_bottom && a->bottom && a->compose && a->meet && a->apply &&
         a->meet_values;
}

ifds_ide *ifds_ide_new(const ifds_graph *graph, const ifds_algebra *algebra) {
  ifds_ide *ide = graph ? malloc(sizeof *ide) : NULL;
  if (!ide)
    return NULL;
  *ide = (ifds_ide){.graph = graph};
  if (ifds_require(&ide->builder, is_whole(algebra) && !graph->intersection,
                   IFDS_BAD_OPTION))
    ide->algebra = *algebra;
  return ide;
}

void ifds_ide_free(ifds_ide *ide) {
  if (ide)
    uw_arena_free(&ide->builder.arena);
  free(ide);
}

static bool require(ifds_ide *ide, bool condition, ifds_status error) {
  return ifds_require(&ide->builder, condition, error);
}

/* Appends a mapping whose function, or value, is `data`. */
static void append(ifds_ide *ide, ifds_mappings *list, ifds_mapping mapping,
                   ifds_pool *pool, ifds_pooled data) {
  uw_arena *arena = &ide->builder.arena;
  jmp_buf escape;
  if (!require(ide, data.data != NULL, IFDS_BAD_OPTION))
    return;
  arena->escape = &escape;
  if (setjmp(escape))
    ide->builder.status = IFDS_OUT_OF_MEMORY;
  else
    UW_PUSH(arena, *list,
            (ifds_mapping){mapping.edge, mapping.from, mapping.to,
                           ifds_intern(arena, pool, data.data, data.size)});
  arena->escape = NULL;
}

void ifds_ide_map(ifds_ide *ide, ifds_edge edge, ifds_fact from, ifds_fact to,
                  const void *function) {
  if (ide && require(ide, edge < ifds_edge_count(ide->graph), IFDS_BAD_EDGE) &&
      require(
          ide,
          to < ifds_facts_after(ide->graph, edge) &&
              (from == IFDS_ZERO || from < ifds_facts_before(ide->graph, edge)),
          IFDS_BAD_FACT))
    append(ide, &ide->mappings, (ifds_mapping){edge, from, to, 0},
           &ide->functions,
           (ifds_pooled){function, ide->algebra.function_size});
}

void ifds_ide_seed(ifds_ide *ide, ifds_procedure procedure, ifds_fact fact,
                   const void *value) {
  if (ide &&
      require(ide, procedure < ifds_procedure_count(ide->graph),
              IFDS_BAD_PROCEDURE) &&
      require(ide, fact < ifds_fact_count(ide->graph, procedure),
              IFDS_BAD_FACT))
    append(ide, &ide->seeds, (ifds_mapping){procedure, IFDS_ZERO, fact, 0},
           &ide->values, (ifds_pooled){value, ide->algebra.value_size});
}

/* ---- Solving ---- */

static void plant_seeds(const ifds_ide *ide, ifds_plan *plan,
                        ifds_environments *out) {
  ifds_formulas *f = &out->formulas;
  out->at_start = UW_NEW(f->arena, uint32_t *, plan->procedures.count);
  for (ifds_procedure p = 0; p < plan->procedures.count; p++) {
    const ifds_plan_procedure *procedure = &plan->procedures.items[p];
    out->at_start[p] = UW_NEW(f->arena, uint32_t, procedure->facts);
    for (ifds_fact fact = 0; procedure->seeds && fact < procedure->facts;
         fact++)
      if (uw_bit_test(procedure->seeds, fact))
        out->at_start[p][fact] = f->bottom_value;
  }
  for (uint32_t i = 0; i < ide->seeds.count; i++) {
    ifds_mapping seed = ide->seeds.items[i];
    ifds_plan_procedure *entry = &plan->procedures.items[seed.edge];
    uint32_t *value = &out->at_start[seed.edge][seed.to];
    if (!entry->seeds)
      entry->seeds = uw_bits_new(f->arena, entry->facts);
    *value = ifds_meet_values(
        f, *value,
        ifds_value_id(f, ifds_pooled_at(&ide->values, seed.function).data));
  }
}

/* The mappings, with the solution's own ids for their functions. */
static ifds_mappings plan_mappings(const ifds_ide *ide, ifds_plan *plan,
                                   ifds_formulas *f, uw_arena *scratch) {
  static const ifds_span nothing = {0};
  uint32_t count = ide->functions.entries.count;
  uint32_t *ids = UW_NEW(scratch, uint32_t, (size_t)count + 1);
  for (uint32_t id = 1; id <= count; id++)
    ids[id] = ifds_function_id(f, ifds_pooled_at(&ide->functions, id).data);
  ifds_mappings mappings = {0};
  for (uint32_t i = 0; i < ide->mappings.count; i++) {
    ifds_mapping mapping = ide->mappings.items[i];
    ifds_flow *flow = &plan->edges.items[mapping.edge].flow;
    mapping.function = ids[mapping.function];
    UW_PUSH(scratch, mappings, mapping);
    /* A kill of no facts keeps the edge's two ends in different stations. */
    if (ifds_flow_is_identity(flow))
      *flow = (ifds_flow){.spans = &nothing, .kills = 1, .keeps = true};
  }
  return mappings;
}

typedef struct request {
  const ifds_ide *ide;
  ifds_ide_solution *solution;
} request;

static void solve(void *context) {
  const request *r = context;
  ifds_job *job = &r->solution->job;
  ifds_environments *out = &r->solution->environments;
  ifds_plan *plan = ifds_plan_of(&job->results, r->ide->graph);
  out->plan = plan;
  ifds_formulas_begin(&out->formulas, &job->results, &r->ide->algebra);
  plant_seeds(r->ide, plan, out);
  ifds_mappings mappings =
      plan_mappings(r->ide, plan, &out->formulas, &job->scratch);
  ifds_solve_environments(job, out, &mappings);
}

ifds_status ifds_ide_solve(const ifds_ide *ide, ifds_ide_solution **solution) {
  *solution = NULL;
  ifds_status status = ifds_graph_status(ide ? ide->graph : NULL);
  if (!ide || status != IFDS_OK)
    return status;
  if (ide->builder.status != IFDS_OK)
    return ide->builder.status;
  request r = {ide, calloc(1, sizeof *r.solution)};
  status = r.solution ? ifds_job_run(&r.solution->job, solve, &r)
                      : IFDS_OUT_OF_MEMORY;
  if (status == IFDS_OK)
    *solution = r.solution;
  else
    ifds_ide_solution_free(r.solution);
  return status;
}

void ifds_ide_solution_free(ifds_ide_solution *solution) {
  if (solution)
    uw_arena_free(&solution->job.results);
  free(solution);
}

/* ---- Queries ---- */

static bool note(ifds_ide_solution *solution, bool fine, ifds_status error) {
  if (!fine && solution->status == IFDS_OK)
    solution->status = error;
  return fine;
}

bool ifds_ide_reached(ifds_ide_solution *solution, ifds_node node) {
  return solution &&
         note(solution, node < solution->environments.plan->owners.count,
              IFDS_BAD_NODE) &&
         solution->environments.station[node] != IFDS_NONE;
}

static ifds_formula formula_at(ifds_ide_solution *solution, ifds_node node,
                               ifds_fact fact) {
  if (!ifds_ide_reached(solution, node))
    return 0;
  const ifds_environments *all = &solution->environments;
  return note(solution, fact < ifds_owner(all->plan, node)->facts,
              IFDS_BAD_FACT)
             ? all->rows[all->station[node]][fact]
             : 0;
}

typedef struct evaluation {
  ifds_environments *all;
  ifds_node node;
  ifds_formula formula;
  uint32_t value;
} evaluation;

static void evaluate(void *context) {
  evaluation *e = context;
  ifds_procedure p = e->all->plan->owners.items[e->node];
  e->value = ifds_evaluate(&e->all->formulas, e->formula, e->all->at_start[p]);
}

const void *ifds_ide_value(ifds_ide_solution *solution, ifds_node node,
                           ifds_fact fact) {
  ifds_formula formula = formula_at(solution, node, fact);
  if (!formula)
    return NULL;
  const ifds_formulas *f = &solution->environments.formulas;
  evaluation e = {&solution->environments, node, formula, f->bottom_value};
  if (formula != f->bottom &&
      !note(solution, ifds_job_run(&solution->job, evaluate, &e) == IFDS_OK,
            IFDS_OUT_OF_MEMORY))
    return NULL;
  return e.value ? ifds_pooled_at(&f->values, e.value).data : NULL;
}

const void *ifds_ide_jump(ifds_ide_solution *solution, ifds_node node,
                          ifds_fact from, ifds_fact to) {
  ifds_formula formula = formula_at(solution, node, to);
  if (!formula)
    return NULL;
  const ifds_formulas *f = &solution->environments.formulas;
  uint32_t count = 0;
  const ifds_jump *jumps = ifds_jumps_of(f, formula, &count);
  for (uint32_t i = 0; i < count; i++)
    if (jumps[i].source == from)
      return ifds_pooled_at(&f->functions, jumps[i].function).data;
  return NULL;
}

ifds_status ifds_ide_status(const ifds_ide_solution *solution) {
  return solution ? solution->status : IFDS_OUT_OF_MEMORY;
}

uint64_t ifds_ide_steps(const ifds_ide_solution *solution) {
  return solution ? solution->job.steps : 0;
}
