/* Holley and Rosen's auxiliary problem: which qualifiers can hold where.
 *
 * It is an ordinary problem whose facts are the qualifiers and whose flow
 * functions are the edges' relations. The functional approach solves it, since
 * that also tells what each procedure does to the qualifier. */
#include "ifds/scheme.h"

#include "ifds/functional.h"

typedef struct solver {
  uw_arena *arena;
  const ifds_scheme *scheme;
  ifds_auxiliary result;
  ifds_pairs *own;   /* by edge: the relation, where it is not the identity */
  uint64_t *derived; /* the edges whose relation comes from their callees */
} solver;

static ifds_edge around(const solver *s, ifds_edge call) {
  return ifds_edge_at(s->scheme->graph, call).call;
}

static void find_relations(solver *s) {
  const ifds_plan *plan = s->result.plan;
  const ifds_pairs **relations = s->result.relations;
  for (uint32_t i = 0; i < s->scheme->allowed.count; i++) {
    ifds_allowed allowed = s->scheme->allowed.items[i];
    relations[allowed.edge] = &s->own[allowed.edge];
    if (allowed.pair.from != IFDS_NONE)
      UW_PUSH(s->arena, s->own[allowed.edge], allowed.pair);
  }
  for (ifds_edge e = 0; e < plan->edges.count; e++)
    if (plan->edges.items[e].kind == IFDS_CALL_TO_START &&
        !relations[around(s, e)]) {
      relations[around(s, e)] = &s->own[around(s, e)];
      uw_bit_set(s->derived, around(s, e));
    }
  for (ifds_edge e = 0; e < plan->edges.count; e++) {
    ifds_pairs_normalize(&s->own[e]);
    if (!relations[e])
      relations[e] = s->result.identity;
  }
}

static void set_flows(solver *s) {
  ifds_plan *plan = s->result.plan;
  uint32_t all = s->result.qualifiers;
  ifds_draft draft = {0};
  for (ifds_edge e = 0; e < plan->edges.count; e++) {
    ifds_flow *flow = &plan->edges.items[e].flow;
    bool is_identity = s->result.relations[e] == s->result.identity;
    if (is_identity && !flow->keeps)
      ifds_draft_add(s->arena, &draft, (ifds_rule){IFDS_RULE_COPY, 0, 0, all});
    if (!is_identity && flow->keeps)
      ifds_draft_add(s->arena, &draft, (ifds_rule){IFDS_RULE_KILL, 0, 0, all});
    for (uint32_t i = 0; i < s->own[e].count; i++) {
      ifds_pair pair = s->own[e].items[i];
      ifds_draft_add(s->arena, &draft,
                     (ifds_rule){IFDS_RULE_COPY, pair.from, pair.to, 1});
    }
    *flow = ifds_draft_finish(s->arena, &draft, flow->keeps);
  }
}

static void set_spaces(solver *s, const ifds_plan *original) {
  const ifds_links *at_entry = &s->scheme->at_entry;
  ifds_lists given = ifds_group(s->arena, at_entry, original->procedures.count);
  for (uint32_t p = 0; p < original->procedures.count; p++) {
    ifds_plan_procedure *procedure = &s->result.plan->procedures.items[p];
    procedure->facts = s->result.qualifiers;
    if (!original->procedures.items[p].seeds)
      continue;
    procedure->seeds = uw_bits_new(s->arena, procedure->facts);
    if (given.first[p] == given.first[p + 1])
      ifds_row_set(procedure->seeds, 0, procedure->facts);
    IFDS_EACH (q, given, p)
      uw_bit_set(procedure->seeds, *q);
  }
}

/* Until now these relations were empty, and the callees carried the qualifier.
 */
static void derive_relations(solver *s) {
  const ifds_plan *plan = s->result.plan;
  ifds_pairs to_exit = {0};
  for (ifds_edge e = 0; e < plan->edges.count; e++) {
    const ifds_plan_edge *call = &plan->edges.items[e];
    if (call->kind != IFDS_CALL_TO_START ||
        !uw_bit_test(s->derived, around(s, e)))
      continue;
    to_exit.count = 0;
    ifds_pairs_compose(s->arena, &to_exit, s->result.relations[e],
                       &s->result.effects[plan->owners.items[call->to]]);
    ifds_pairs_normalize(&to_exit);
    ifds_pairs_compose(s->arena, &s->own[around(s, e)], &to_exit,
                       s->result.relations[call->partner]);
    ifds_pairs_normalize(&s->own[around(s, e)]);
  }
}

static void solve(solver *s, ifds_job *job) {
  ifds_auxiliary *result = &s->result;
  ifds_table table = ifds_table_new(job, s->arena, result->plan);
  ifds_find_functions(&table);
  for (uint32_t p = 0; p < result->plan->procedures.count; p++) {
    ifds_pairs_at_exit(s->arena, &result->effects[p], &table, p);
    ifds_pairs_normalize(&result->effects[p]);
  }
  ifds_find_start_values(&table);
  result->relevant = ifds_table_values(&table, s->arena);
  for (ifds_node node = 0; node < result->plan->owners.count; node++)
    if (result->relevant[node] &&
        uw_bit_next(result->relevant[node], result->plan->most_words, 0) ==
            SIZE_MAX)
      result->relevant[node] = NULL;
}

ifds_auxiliary ifds_solve_auxiliary(ifds_job *job, uw_arena *arena,
                                    const ifds_plan *plan,
                                    const ifds_scheme *scheme) {
  ifds_pairs *identity = UW_NEW(arena, ifds_pairs, 1);
  for (ifds_qualifier q = 0; q < scheme->qualifiers; q++)
    UW_PUSH(arena, *identity, (ifds_pair){q, q});
  solver s = {
      arena,
      scheme,
      {.qualifiers = scheme->qualifiers,
       .plan = ifds_plan_copy_shape(arena, plan),
       .relations = UW_NEW(arena, const ifds_pairs *, plan->edges.count),
       .identity = identity,
       .effects = UW_NEW(arena, ifds_pairs, plan->procedures.count)},
      UW_NEW(arena, ifds_pairs, plan->edges.count),
      uw_bits_new(arena, plan->edges.count)};
  find_relations(&s);
  set_flows(&s);
  set_spaces(&s, plan);
  ifds_plan_finish(arena, s.result.plan);
  solve(&s, job);
  derive_relations(&s);
  return s.result;
}
