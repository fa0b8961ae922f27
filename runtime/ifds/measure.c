/* The sizes of a supergraph and of its exploded form. Facts that merely pass
 * along an edge are counted by the word, and only copies are listed. */
#include "ifds/graph.h"
#include "ifds/pairs.h"

#include <string.h>

typedef struct measurer {
  ifds_job job;
  const ifds_graph *graph;
  ifds_sizes sizes;
  uint64_t *generated, *kept;
  ifds_pairs copied;
} measurer;

static void mark_gens_and_kept(measurer *m, const ifds_flow *flow,
                               const ifds_plan_procedure *target) {
  memset(m->generated, 0, target->words * sizeof *m->generated);
  memset(m->kept, 0, target->words * sizeof *m->kept);
  if (flow->keeps)
    ifds_row_set(m->kept, 0, target->facts);
  const ifds_span *span = flow->spans;
  for (uint32_t i = 0; i < flow->kills + flow->gens; i++, span++) {
    ifds_row_clear(m->kept, span->to, span->count);
    if (i >= flow->kills)
      ifds_row_set(m->generated, span->to, span->count);
  }
}

static uint64_t exploded_edges(measurer *m, const ifds_flow *flow,
                               const ifds_plan_procedure *target) {
  mark_gens_and_kept(m, flow, target);
  m->copied.count = 0;
  const ifds_span *copy = ifds_copies(flow);
  for (uint32_t i = 0; i < flow->copies; i++, copy++) {
    if (copy->from == copy->to)
      ifds_row_set(m->kept, copy->to, copy->count);
    for (uint32_t k = 0; copy->from != copy->to && k < copy->count; k++)
      if (!uw_bit_test(m->generated, copy->to + k))
        UW_PUSH(&m->job.scratch, m->copied,
                (ifds_pair){copy->from + k, copy->to + k});
  }
  ifds_pairs_normalize(&m->copied);
  uint64_t count = 1 + (uint64_t)m->copied.count;
  for (uint32_t i = 0; i < target->words; i++)
    count += (uint64_t)__builtin_popcountll(m->generated[i] | m->kept[i]);
  return count;
}

static void measure(void *context) {
  measurer *m = context;
  const ifds_plan *plan = ifds_plan_of(&m->job.scratch, m->graph);
  ifds_sizes *sizes = &m->sizes;
  m->generated = UW_NEW(&m->job.scratch, uint64_t, plan->most_words);
  m->kept = UW_NEW(&m->job.scratch, uint64_t, plan->most_words);
  sizes->procedures = plan->procedures.count;
  sizes->nodes = plan->owners.count;
  sizes->edges = plan->edges.count;
  for (ifds_node node = 0; node < sizes->nodes; node++) {
    uint32_t facts = ifds_owner(plan, node)->facts;
    sizes->most_facts = ifds_max(sizes->most_facts, facts);
    sizes->exploded_nodes += facts + 1;
  }
  for (ifds_edge e = 0; e < sizes->edges; e++) {
    const ifds_plan_edge *edge = &plan->edges.items[e];
    sizes->calls += edge->kind == IFDS_CALL_TO_RETURN;
    sizes->exploded_edges +=
        exploded_edges(m, &edge->flow, ifds_owner(plan, edge->to));
  }
}

ifds_status ifds_measure(const ifds_graph *graph, ifds_sizes *sizes) {
  measurer m = {.graph = graph};
  ifds_status status = ifds_graph_status(graph);
  if (status == IFDS_OK)
    status = ifds_job_run(&m.job, measure, &m);
  *sizes = status == IFDS_OK ? m.sizes : (ifds_sizes){0};
  return status;
}
