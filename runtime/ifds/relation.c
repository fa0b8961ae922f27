/* The public representation relations. Each way to make one gathers pairs in a
 * job's scratch arena; `make` normalizes them and moves them to the heap. */
#include "ifds/functional.h"
#include "ifds/graph.h"
#include "ifds/pairs.h"

#include <stdlib.h>
#include <string.h>

struct ifds_relation {
  uint32_t from_count, to_count;
  ifds_pairs pairs;
  ifds_pair storage[];
};

typedef struct maker maker;
struct maker {
  void (*gather)(maker *m);
  uint32_t from_count, to_count;
  ifds_job job;
  ifds_pairs pairs;
  ifds_relation *result;
  /* What `gather` reads. */
  const ifds_pair *given;
  size_t given_count;
  ifds_function *function;
  void *context;
  const ifds_relation *first, *second;
  const ifds_graph *graph;
  uint32_t id;
};

static void run_maker(void *context) {
  maker *m = context;
  if (m->from_count > IFDS_MAX_FACTS || m->to_count > IFDS_MAX_FACTS)
    ifds_job_fail(&m->job, IFDS_TOO_LARGE);
  m->gather(m);
  UW_PUSH(&m->job.scratch, m->pairs, (ifds_pair){IFDS_ZERO, IFDS_ZERO});
  ifds_pairs_normalize(&m->pairs);
  size_t size = m->pairs.count * sizeof(ifds_pair);
  ifds_relation *result = malloc(sizeof *result + size);
  if (!result)
    ifds_job_fail(&m->job, IFDS_OUT_OF_MEMORY);
  result->from_count = m->from_count;
  result->to_count = m->to_count;
  result->pairs = (ifds_pairs){memcpy(result->storage, m->pairs.items, size),
                               m->pairs.count, m->pairs.count};
  m->result = result;
}

static ifds_status make(maker m, ifds_relation **result) {
  ifds_status status = ifds_job_run(&m.job, run_maker, &m);
  *result = m.result;
  return status;
}

static void gather_given(maker *m) {
  for (size_t i = 0; i < m->given_count; i++) {
    ifds_pair pair = m->given[i];
    if (pair.from == IFDS_ZERO && pair.to == IFDS_ZERO)
      continue;
    if ((pair.from != IFDS_ZERO && pair.from >= m->from_count) ||
        pair.to >= m->to_count)
      ifds_job_fail(&m->job, IFDS_BAD_FACT);
    UW_PUSH(&m->job.scratch, m->pairs, pair);
  }
}

ifds_status ifds_relation_new(uint32_t from_count, uint32_t to_count,
                              const ifds_pair *pairs, size_t pair_count,
                              ifds_relation **result) {
  return make((maker){gather_given, from_count, to_count, .given = pairs,
                      .given_count = pair_count},
              result);
}

static void gather_image(maker *m, ifds_fact from, const bool *before,
                         bool *after) {
  memset(after, 0, m->to_count * sizeof *after);
  m->function(m->context, before, after);
  for (ifds_fact to = 0; to < m->to_count; to++)
    if (after[to])
      UW_PUSH(&m->job.scratch, m->pairs, (ifds_pair){from, to});
}

static void gather_function(maker *m) {
  bool *before = UW_NEW(&m->job.scratch, bool, m->from_count);
  bool *after = UW_NEW(&m->job.scratch, bool, m->to_count);
  gather_image(m, IFDS_ZERO, before, after);
  for (ifds_fact from = 0; from < m->from_count; from++) {
    before[from] = true;
    gather_image(m, from, before, after);
    before[from] = false;
  }
}

ifds_status ifds_relation_of(uint32_t from_count, uint32_t to_count,
                             ifds_function *function, void *context,
                             ifds_relation **result) {
  return make((maker){gather_function, from_count, to_count,
                      .function = function, .context = context},
              result);
}

static void gather_composition(maker *m) {
  if (!m->first || !m->second)
    ifds_job_fail(&m->job, IFDS_OUT_OF_MEMORY);
  if (m->first->to_count != m->second->from_count)
    ifds_job_fail(&m->job, IFDS_BAD_FACT);
  m->from_count = m->first->from_count;
  m->to_count = m->second->to_count;
  ifds_pairs_compose(&m->job.scratch, &m->pairs, &m->first->pairs,
                     &m->second->pairs);
}

ifds_status ifds_relation_compose(const ifds_relation *first,
                                  const ifds_relation *second,
                                  ifds_relation **result) {
  return make((maker){gather_composition, .first = first, .second = second},
              result);
}

static void require_part(maker *m, uint32_t count, ifds_status error) {
  if (ifds_graph_status(m->graph) != IFDS_OK)
    ifds_job_fail(&m->job, ifds_graph_status(m->graph));
  if (m->id >= count)
    ifds_job_fail(&m->job, error);
}

static void gather_edge(maker *m) {
  require_part(m, ifds_edge_count(m->graph), IFDS_BAD_EDGE);
  m->from_count = ifds_facts_before(m->graph, m->id);
  m->to_count = ifds_facts_after(m->graph, m->id);
  ifds_flow flow = ifds_flow_of(&m->job.scratch, m->graph, m->id);
  ifds_pairs_of_flow(&m->job.scratch, &m->pairs, &flow, m->to_count);
}

ifds_status ifds_edge_relation(const ifds_graph *graph, ifds_edge edge,
                               ifds_relation **result) {
  return make((maker){gather_edge, .graph = graph, .id = edge}, result);
}

static void gather_procedure(maker *m) {
  require_part(m, ifds_procedure_count(m->graph), IFDS_BAD_PROCEDURE);
  uw_arena *arena = &m->job.scratch;
  m->from_count = m->to_count = ifds_fact_count(m->graph, m->id);
  ifds_plan *plan = ifds_plan_of(arena, m->graph);
  for (uint32_t p = 0; p < plan->procedures.count; p++)
    plan->procedures.items[p].seeds =
        p == m->id ? uw_bits_new(arena, m->from_count) : NULL;
  m->job.open_entries = true;
  ifds_table table = ifds_table_new(&m->job, arena, plan);
  ifds_find_functions(&table);
  if (!ifds_pairs_at_exit(arena, &m->pairs, &table, m->id))
    ifds_job_fail(&m->job, IFDS_NO_PATH);
}

ifds_status ifds_procedure_relation(const ifds_graph *graph,
                                    ifds_procedure procedure,
                                    ifds_relation **result) {
  return make((maker){gather_procedure, .graph = graph, .id = procedure},
              result);
}

void ifds_relation_free(ifds_relation *relation) { free(relation); }

void ifds_relation_apply(const ifds_relation *relation, const bool *before,
                         bool *after) {
  if (!relation)
    return;
  for (ifds_fact to = 0; to < relation->to_count; to++)
    after[to] = false;
  for (uint32_t i = 0; i < relation->pairs.count; i++) {
    ifds_pair pair = relation->pairs.items[i];
    if (pair.to != IFDS_ZERO && (pair.from == IFDS_ZERO || before[pair.from]))
      after[pair.to] = true;
  }
}

const ifds_pair *ifds_relation_pairs(const ifds_relation *relation,
                                     size_t *count) {
  *count = relation ? relation->pairs.count : 0;
  return relation ? relation->pairs.items : NULL;
}
