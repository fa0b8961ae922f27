/* Every solver against brute force, on seeded random supergraphs in both
 * directions and with both meets. */
#include "common/model.h"
#include "common/testing.h"

#include "ifds/relation.h"

enum { SEEDS = 3000 };

static model_answer answer_of(const model *m, ifds_options options) {
  ifds_solution *solution = solved(m->graph, options);
  model_answer answer = model_read(m, solution);
  ifds_solution_free(solution);
  return answer;
}

static void check_exact_solvers(const model *m, bool same_level) {
  static const char *const names[] = {[IFDS_TABULATION] = "tabulation",
                                      [IFDS_FUNCTIONAL] = "functional",
                                      [IFDS_CALL_STRINGS] = "call strings",
                                      [IFDS_DEMAND] = "demand"};
  model_answer expected = model_solve(m, same_level);
  for (ifds_algorithm a = IFDS_TABULATION; a <= IFDS_DEMAND; a++) {
    if (a == IFDS_NAIVE || (a == IFDS_CALL_STRINGS && m->recursive))
      continue;
    model_answer got = answer_of(m, (ifds_options){a, 0, same_level});
    model_expect(m, names[a], &got, &expected);
  }
}

static void exact_solvers_find_the_meet_over_valid_paths(void **state) {
  (void)state;
  model m;
  for (uint64_t seed = 0; seed < SEEDS; seed++) {
    model_generate(&m, seed, false);
    check_exact_solvers(&m, false);
    check_exact_solvers(&m, true);
    ifds_graph_free(m.graph);
  }
}

/* Checks that `coarse` is safe for `fine`, and tells whether they differ. */
static bool check_coarser(const model *m, const model_answer *coarse,
                          const model_answer *fine) {
  bool differs = false;
  for (uint32_t p = 0; p < m->procedure_count; p++)
    for (uint32_t node = 0; node < MOST_NODES; node++) {
      model_value a = coarse->at[p][node];
      model_value b = fine->at[p][node];
      uint32_t lost = m->intersection ? a.facts & ~b.facts : b.facts & ~a.facts;
      if (b.reached && (!a.reached || lost))
        fail_msg("seed %u, procedure %u, node %u", (unsigned)m->seed, p, node);
      differs |= a.facts != b.facts;
    }
  return differs;
}

static void longer_strings_lie_between_naive_and_exact(void **state) {
  (void)state;
  model m;
  unsigned gains[4] = {0};
  for (uint64_t seed = 0; seed < SEEDS; seed++) {
    model_generate(&m, seed, false);
    model_answer answers[] = {
        answer_of(&m, (ifds_options){IFDS_NAIVE, 0, false}),
        answer_of(&m, (ifds_options){IFDS_CALL_STRINGS, 1, false}),
        answer_of(&m, (ifds_options){IFDS_CALL_STRINGS, 2, false}),
        model_solve(&m, false)};
    for (unsigned i = 1; i < 4; i++)
      gains[i] += check_coarser(&m, &answers[i - 1], &answers[i]);
    ifds_graph_free(m.graph);
  }
  assert_true(gains[1] && gains[2] && gains[3]);
}

static void both_techniques_follow_the_qualifying_paths(void **state) {
  (void)state;
  model m;
  for (uint64_t seed = 0; seed < SEEDS; seed++) {
    model_generate(&m, seed, true);
    model_answer expected = model_solve(&m, false);
    ifds_scheme *scheme = model_scheme(&m);
    ifds_solution *solution = NULL;
    for (ifds_technique t = 0; t <= IFDS_DATA_FLOW_TRACING; t++) {
      assert_int_equal(ifds_solve_qualified(scheme, t, &solution), IFDS_OK);
      model_answer got = model_read(&m, solution);
      model_expect(&m, t ? "tracing" : "tupling", &got, &expected);
      ifds_solution_free(solution);
    }
    assert_int_equal(ifds_relevant_qualifiers(scheme, &solution), IFDS_OK);
    for (uint32_t p = 0; p < m.procedure_count; p++)
      for (uint32_t node = 0; node < m.procedures[p].nodes; node++)
        assert_int_equal(mask_at(solution, m.procedures[p].ids[node]),
                         expected.at[p][node].qualifiers);
    ifds_solution_free(solution);
    ifds_scheme_free(scheme);
    ifds_graph_free(m.graph);
  }
}

static const model_edge *edge_with_id(const model *m, ifds_edge id) {
  assert_in_range(id, 0, m->edge_count - 1);
  const model_edge *edge = m->edges;
  while (edge->id != id)
    edge++;
  return edge;
}

static uint32_t mask_of(const model *m, uint32_t procedure, ifds_fact fact) {
  return fact == IFDS_ZERO
             ? 0
             : 1U << (fact - m->procedures[procedure].padding) / m->width;
}

/* Whether the exploded supergraph, or its dual, has this edge. */
static bool leads_to(const model *m, const model_edge *edge, ifds_fact from,
                     ifds_fact to) {
  if (to == IFDS_ZERO)
    return from == IFDS_ZERO;
  uint32_t flip = m->intersection ? UINT32_MAX : 0;
  uint32_t before = mask_of(m, edge->from.procedure, from) ^ flip;
  return (model_apply(m, edge, before) ^ flip) &
         mask_of(m, edge->to.procedure, to);
}

static void check_first_step(const model *m, ifds_step step) {
  uint32_t p = ifds_procedure_of(m->graph, step.node);
  const model_procedure *entry = &m->procedures[p];
  assert_true(entry->is_entry);
  assert_int_equal(step.edge, IFDS_NONE);
  assert_int_equal(step.node, entry->ids[0]);
  uint32_t seeds = m->intersection ? ~entry->seeds : entry->seeds;
  assert_int_equal(mask_of(m, p, step.fact) & ~seeds, 0);
}

static void check_realizable(const model *m, const ifds_step *steps,
                             size_t count) {
  const model_edge **calls = test_calloc(count, sizeof *calls);
  size_t depth = 0;
  check_first_step(m, steps[0]);
  for (size_t i = 1; i < count; i++) {
    const model_edge *edge = edge_with_id(m, steps[i].edge);
    assert_int_equal(steps[i - 1].node,
                     m->procedures[edge->from.procedure].ids[edge->from.node]);
    assert_int_equal(steps[i].node,
                     m->procedures[edge->to.procedure].ids[edge->to.node]);
    assert_true(leads_to(m, edge, steps[i - 1].fact, steps[i].fact));
    if (edge->kind == IFDS_CALL_TO_START)
      calls[depth++] = edge;
    if (edge->kind == IFDS_EXIT_TO_RETURN)
      assert_true(depth && calls[--depth] + 1 == edge);
  }
  test_free(calls);
}

static void check_paths_to(const model *m, ifds_solution *solution,
                           model_place place, model_value expected) {
  const model_procedure *procedure = &m->procedures[place.procedure];
  ifds_node node = procedure->ids[place.node];
  for (uint32_t fact = 0; fact <= procedure->facts; fact++) {
    bool is_zero = fact == procedure->facts;
    ifds_fact id = is_zero ? IFDS_ZERO : procedure->padding + fact * m->width;
    bool exists = expected.reached &&
                  (is_zero || (expected.facts >> fact & 1) != m->intersection);
    const ifds_step *steps = NULL;
    size_t count = 0;
    assert_int_equal(ifds_find_path(solution, node, id, &steps, &count),
                     exists ? IFDS_OK : IFDS_NO_PATH);
    if (!exists)
      continue;
    assert_true(steps[count - 1].node == node && steps[count - 1].fact == id);
    check_realizable(m, steps, count);
  }
}

static void every_fact_has_a_realizable_path(void **state) {
  (void)state;
  model m;
  for (uint64_t seed = 0; seed < SEEDS; seed++) {
    model_generate(&m, seed, false);
    model_answer expected = model_solve(&m, false);
    ifds_solution *solution =
        solved(m.graph, (ifds_options){.algorithm = seed % (IFDS_DEMAND + 1)});
    for (uint32_t p = m.procedure_count; p--;)
      for (uint32_t node = 0; node < m.procedures[p].nodes; node++)
        check_paths_to(&m, solution, (model_place){p, node},
                       expected.at[p][node]);
    ifds_solution_free(solution);
    ifds_graph_free(m.graph);
  }
}

/* Applies the relation to a mask, through the dual if need be. */
static uint32_t image(const model *m, const ifds_relation *relation,
                      const model_edge *ends, uint32_t facts) {
  const model_procedure *from = &m->procedures[ends->from.procedure];
  const model_procedure *to = &m->procedures[ends->to.procedure];
  bool before[256] = {0};
  bool after[256];
  for (uint32_t i = 0; i < from->facts * m->width; i++)
    before[from->padding + i] = (facts >> i / m->width & 1) != m->intersection;
  ifds_relation_apply(relation, before, after);
  uint32_t result = 0;
  for (uint32_t fact = 0; fact < to->facts; fact++)
    result |=
        (uint32_t)(after[to->padding + fact * m->width] != m->intersection)
        << fact;
  return result;
}

static void check_edge_relations(const model *m) {
  uint64_t pairs = 0;
  for (const model_edge *e = m->edges; e < m->edges + m->edge_count; e++) {
    ifds_relation *relation = NULL;
    assert_int_equal(ifds_edge_relation(m->graph, e->id, &relation), IFDS_OK);
    for (uint32_t facts = 0; facts < 1U << MOST_FACTS; facts += 3)
      assert_int_equal(image(m, relation, e, facts), model_apply(m, e, facts));
    size_t count = 0;
    ifds_relation_pairs(relation, &count);
    pairs += count;
    ifds_relation_free(relation);
  }
  ifds_sizes sizes;
  assert_int_equal(ifds_measure(m->graph, &sizes), IFDS_OK);
  assert_int_equal(sizes.exploded_edges, pairs);
}

static void check_procedure_relation(const model *m) {
  model_value expected = model_solve(m, true).at[0][1];
  ifds_relation *relation = NULL;
  assert_int_equal(ifds_procedure_relation(m->graph, 0, &relation),
                   expected.reached ? IFDS_OK : IFDS_NO_PATH);
  model_edge ends = {0};
  if (relation)
    assert_int_equal(image(m, relation, &ends, m->procedures[0].seeds),
                     expected.facts);
  ifds_relation_free(relation);
}

static void relations_match_edges_and_procedures(void **state) {
  (void)state;
  model m;
  for (uint64_t seed = 0; seed < SEEDS / 3; seed++) {
    model_generate(&m, seed, false);
    check_edge_relations(&m);
    check_procedure_relation(&m);
    ifds_graph_free(m.graph);
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(exact_solvers_find_the_meet_over_valid_paths),
      cmocka_unit_test(longer_strings_lie_between_naive_and_exact),
      cmocka_unit_test(both_techniques_follow_the_qualifying_paths),
      cmocka_unit_test(every_fact_has_a_realizable_path),
      cmocka_unit_test(relations_match_edges_and_procedures)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
