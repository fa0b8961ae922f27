/* Context tupling: the same graph, with a block of facts for each qualifier.
 *
 * A block is the procedure's facts and then one more, which plays the zero fact
 * for that qualifier: it says that the qualifier can hold. Flow functions have
 * rules only for the qualifiers that are relevant at their edge. */
#include "ifds/scheme.h"

typedef struct tupler {
  uw_arena *arena;
  const ifds_plan *plan;
  const ifds_auxiliary *auxiliary;
  ifds_draft draft;
  uint64_t *kept;
} tupler;

/* Where a qualifier's facts begin, and its own zero fact. */
typedef struct block {
  uint32_t first, zero;
} block;

static block block_at(const ifds_plan *plan, ifds_node node, ifds_qualifier q) {
  uint32_t facts = ifds_owner(plan, node)->facts;
  return (block){q * (facts + 1), q * (facts + 1) + facts};
}

static void add(tupler *t, ifds_rule_kind kind, uint32_t from, uint32_t to,
                uint32_t count) {
  ifds_draft_add(t->arena, &t->draft, (ifds_rule){kind, from, to, count});
}

static void add_gens_and_copies(tupler *t, const ifds_flow *flow, block from,
                                block to) {
  const ifds_span *span = ifds_gens(flow);
  for (uint32_t i = 0; i < flow->gens; i++, span++)
    for (uint32_t k = 0; k < span->count; k++)
      add(t, IFDS_RULE_COPY, from.zero, to.first + span->to + k, 1);
  for (uint32_t i = 0; i < flow->copies; i++, span++)
    add(t, IFDS_RULE_COPY, from.first + span->from, to.first + span->to,
        span->count);
}

static void add_kills(tupler *t, const ifds_flow *flow, block own) {
  for (uint32_t i = 0; i < flow->kills; i++) {
    uint32_t first = own.first + flow->spans[i].to;
    add(t, IFDS_RULE_KILL, first, first, flow->spans[i].count);
  }
}

/* Spells out the identity, for facts that change block or procedure. */
static void add_survivors(tupler *t, const ifds_flow *flow, block from,
                          block to) {
  add(t, IFDS_RULE_COPY, from.zero, to.zero, 1);
  if (!flow->keeps)
    return;
  uint32_t facts = to.zero - to.first;
  ifds_row_set(t->kept, 0, facts);
  for (uint32_t i = 0; i < flow->kills; i++)
    ifds_row_clear(t->kept, flow->spans[i].to, flow->spans[i].count);
  for (uint32_t at = 0, n = 0; (n = ifds_row_run(t->kept, &at, facts, true));
       at += n)
    add(t, IFDS_RULE_COPY, from.first + at, to.first + at, n);
}

static ifds_flow tupled_flow(tupler *t, ifds_edge e) {
  const ifds_plan_edge *edge = &t->plan->edges.items[e];
  const ifds_flow *flow = &edge->flow;
  const ifds_pairs *relation = t->auxiliary->relations[e];
  const uint64_t *relevant = t->auxiliary->relevant[edge->from];
  bool in_place = flow->keeps && relation == t->auxiliary->identity;
  if (flow->keeps && !in_place)
    add(t, IFDS_RULE_KILL, 0, 0,
        block_at(t->plan, edge->to, t->auxiliary->qualifiers).first);
  for (uint32_t i = 0; relevant && i < relation->count; i++) {
    ifds_pair pair = relation->items[i];
    if (!uw_bit_test(relevant, pair.from))
      continue;
    block from = block_at(t->plan, edge->from, pair.from);
    block to = block_at(t->plan, edge->to, pair.to);
    if (in_place)
      add_kills(t, flow, to);
    else
      add_survivors(t, flow, from, to);
    add_gens_and_copies(t, flow, from, to);
  }
  return ifds_draft_finish(t->arena, &t->draft, flow->keeps);
}

static uint64_t *tupled_seeds(tupler *t, ifds_procedure p, uint32_t size) {
  const ifds_plan_procedure *entry = &t->plan->procedures.items[p];
  const uint64_t *allowed = t->auxiliary->plan->procedures.items[p].seeds;
  uint64_t *seeds = uw_bits_new(t->arena, size);
  for (ifds_qualifier q = 0; q < t->auxiliary->qualifiers; q++)
    if (uw_bit_test(allowed, q)) {
      block own = block_at(t->plan, entry->start, q);
      ifds_row_add(seeds, own.first, entry->seeds, 0, entry->facts);
      uw_bit_set(seeds, own.zero);
    }
  return seeds;
}

static ifds_values join_blocks(const tupler *t, uw_arena *arena,
                               ifds_values tuples) {
  ifds_values values = UW_NEW(arena, uint64_t *, t->plan->owners.count);
  for (ifds_node node = 0; node < t->plan->owners.count; node++)
    for (uint32_t q = 0; tuples[node] && q < t->auxiliary->qualifiers; q++) {
      block own = block_at(t->plan, node, q);
      if (!uw_bit_test(tuples[node], own.zero))
        continue;
      if (!values[node])
        values[node] = uw_bits_new(arena, own.zero - own.first);
      ifds_row_add(values[node], 0, tuples[node], own.first,
                   own.zero - own.first);
    }
  return values;
}

ifds_values ifds_solve_by_tupling(ifds_job *job, const ifds_plan *plan,
                                  const ifds_auxiliary *auxiliary) {
  tupler t = {.arena = &job->scratch,
              .plan = plan,
              .auxiliary = auxiliary,
              .kept = UW_NEW(&job->scratch, uint64_t, plan->most_words)};
  ifds_plan *tupled = ifds_plan_copy_shape(t.arena, plan);
  for (uint32_t p = 0; p < plan->procedures.count; p++) {
    ifds_plan_procedure *procedure = &tupled->procedures.items[p];
    uint64_t size = (uint64_t)auxiliary->qualifiers * (procedure->facts + 1);
    if (size > IFDS_MAX_FACTS)
      ifds_job_fail(job, IFDS_TOO_LARGE);
    procedure->facts = (uint32_t)size;
    if (plan->procedures.items[p].seeds)
      procedure->seeds = tupled_seeds(&t, p, procedure->facts);
  }
  for (ifds_edge e = 0; e < plan->edges.count; e++)
    tupled->edges.items[e].flow = tupled_flow(&t, e);
  ifds_plan_finish(t.arena, tupled);
  return join_blocks(&t, &job->results, ifds_tabulate(job, t.arena, tupled));
}
