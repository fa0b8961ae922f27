/* The examples of the papers on supergraphs, with the papers' answers. */
#include "common/sketch.h"
#include "common/testing.h"

#include "ifds/qualified.h"
#include "ifds/relation.h"

static const ifds_algorithm exact[] = {IFDS_TABULATION, IFDS_FUNCTIONAL,
                                       IFDS_CALL_STRINGS, IFDS_DEMAND};
enum { EXACT_COUNT = sizeof exact / sizeof *exact };

/* Reps, Horwitz and Sagiv's Figure 1:
 *   main: x, g uninitialized; read(x); P(x)
 *   P(a): if (a > 0) { read(g); a = a - g; P(a); print(a, g); } */
enum { G = 0, X = 1, A = 1 };

typedef struct figure {
  ifds_graph *graph;
  ifds_procedure p;
  ifds_node after_call, print, exit;
} figure;

static figure uninitialized_variables(void) {
  ifds_graph *graph = ifds_graph_new(IFDS_FORWARD, IFDS_UNION);
  ifds_procedure program = ifds_add_procedure(graph, 2);
  figure f = {.graph = graph, .p = ifds_add_procedure(graph, 2)};
  ifds_add_entry(graph, program);
  ifds_node at = ifds_start(graph, program);
  ifds_gen_range(graph, step(graph, &at), 0, 2);
  ifds_kill(graph, step(graph, &at), X);
  ifds_copy(graph, step_over(graph, &at, f.p, 1), X, A);
  finish(graph, at);
  at = ifds_start(graph, f.p);
  finish(graph, at);
  ifds_kill(graph, step(graph, &at), G);
  ifds_copy(graph, step(graph, &at), G, A);
  ifds_copy(graph, step_over(graph, &at, f.p, 1), A, A);
  f.after_call = at;
  step(graph, &at);
  f.print = at;
  finish(graph, at);
  f.exit = ifds_exit(graph, f.p);
  return f;
}

static void only_g_is_uninitialized_and_only_at_the_exit(void **state) {
  (void)state;
  figure f = uninitialized_variables();
  for (int i = 0; i < EXACT_COUNT; i++) {
    ifds_solution *s = solved(f.graph, (ifds_options){.algorithm = exact[i]});
    assert_int_equal(mask_at(s, f.exit), 1 << G);
    assert_int_equal(mask_at(s, f.after_call), 0);
    assert_int_equal(mask_at(s, f.print), 0);
    ifds_solution_free(s);
  }
  ifds_graph_free(f.graph);
}

static void the_naive_answer_has_no_realizable_path(void **state) {
  (void)state;
  figure f = uninitialized_variables();
  ifds_solution *s = solved(f.graph, (ifds_options){.algorithm = IFDS_NAIVE});
  ifds_graph_free(f.graph);
  assert_int_equal(mask_at(s, f.after_call), 1 << G);
  assert_int_equal(mask_at(s, f.print), 1 << G);
  const ifds_step *steps = NULL;
  size_t count = 0;
  assert_int_equal(ifds_find_path(s, f.print, G, &steps, &count), IFDS_NO_PATH);
  assert_int_equal(ifds_find_path(s, f.exit, G, &steps, &count), IFDS_OK);
  assert_int_equal(count, 5);
  ifds_solution_free(s);
}

static void expect_pairs(ifds_relation *relation, const ifds_pair *expected,
                         size_t expected_count) {
  size_t count = 0;
  const ifds_pair *pairs = ifds_relation_pairs(relation, &count);
  assert_int_equal(count, expected_count);
  assert_memory_equal(pairs, expected, count * sizeof *pairs);
  ifds_relation_free(relation);
}

static void the_figure_can_be_read_back(void **state) {
  (void)state;
  figure f = uninitialized_variables();
  ifds_sizes sizes;
  assert_int_equal(ifds_measure(f.graph, &sizes), IFDS_OK);
  assert_true(sizes.procedures == 2 && sizes.calls == 2 && sizes.nodes == 11);
  assert_true(sizes.edges == 14 && sizes.exploded_nodes == 33);
  ifds_edge_info call = ifds_edge_at(f.graph, 3);
  assert_true(call.kind == IFDS_CALL_TO_START && call.call == 2);
  assert_int_equal(call.to, ifds_start(f.graph, f.p));
  ifds_rule rule;
  assert_int_equal(ifds_edge_rules(f.graph, 3, &rule, 1), 1);
  assert_true(rule.kind == IFDS_RULE_COPY && rule.to == G && rule.count == 2);
  ifds_relation *effect = NULL;
  assert_int_equal(ifds_procedure_relation(f.graph, f.p, &effect), IFDS_OK);
  expect_pairs(effect, (ifds_pair[]){{G, G}, {A, A}, {IFDS_ZERO, IFDS_ZERO}},
               3);
  ifds_graph_free(f.graph);
}

/* Their third example of a function: (S - {a}) + {b}, over {a, b, c}. */
static void drop_a_add_b(void *context, const bool *before, bool *after) {
  (void)context;
  after[1] = true;
  after[2] = before[2];
}

static void relations_keep_the_subsumption_property(void **state) {
  (void)state;
  const ifds_pair zero = {IFDS_ZERO, IFDS_ZERO};
  ifds_relation *f = NULL;
  ifds_relation *g = NULL;
  ifds_relation *both = NULL;
  assert_int_equal(ifds_relation_of(3, 3, drop_a_add_b, NULL, &f), IFDS_OK);
  const ifds_pair given[] = {{2, 1}, {2, 0}, {1, 0}, {2, 1}, zero};
  assert_int_equal(ifds_relation_new(3, 2, given, 5, &g), IFDS_OK);
  assert_int_equal(ifds_relation_compose(g, f, &both), IFDS_BAD_FACT);
  assert_int_equal(ifds_relation_compose(f, g, &both), IFDS_OK);
  for (unsigned set = 0; set < 8; set++) {
    bool before[] = {set & 1, set & 2, set & 4};
    bool between[3];
    bool stepwise[2];
    bool at_once[2];
    ifds_relation_apply(f, before, between);
    ifds_relation_apply(g, between, stepwise);
    ifds_relation_apply(both, before, at_once);
    assert_memory_equal(at_once, stepwise, sizeof at_once);
  }
  expect_pairs(f, (ifds_pair[]){{2, 2}, {IFDS_ZERO, 1}, zero}, 3);
  expect_pairs(g, (ifds_pair[]){{1, 0}, {2, 0}, {2, 1}, zero}, 4);
  expect_pairs(both, (ifds_pair[]){{2, 1}, {IFDS_ZERO, 0}, zero}, 3);
}

/* Nori's example, whose one fact is "a * b is available":
 *   main: read a, b; t = a * b; call p; t = a * b
 *   p:    if (a != 0) { a = a - 1; call p; t = a * b; } */
static void the_product_is_available_after_the_call(void **state) {
  (void)state;
  ifds_graph *graph = ifds_graph_new(IFDS_FORWARD, IFDS_INTERSECTION);
  ifds_procedure program = ifds_add_procedure(graph, 1);
  ifds_procedure p = ifds_add_procedure(graph, 1);
  ifds_add_entry(graph, program);
  ifds_node c1 = ifds_start(graph, program);
  ifds_gen(graph, step(graph, &c1), 0);
  ifds_node n1 = c1;
  step_over(graph, &n1, p, 1);
  ifds_gen(graph, finish(graph, n1), 0);
  ifds_node c2 = ifds_start(graph, p);
  finish(graph, c2);
  ifds_kill(graph, step(graph, &c2), 0);
  ifds_node n2 = c2;
  step_over(graph, &n2, p, 1);
  ifds_gen(graph, finish(graph, n2), 0);
  for (int i = 0; i < EXACT_COUNT; i++) {
    ifds_solution *s = solved(graph, (ifds_options){.algorithm = exact[i]});
    for (ifds_node n = 0; n < ifds_node_count(graph); n++)
      assert_int_equal(ifds_holds(s, n, 0),
                       n == c1 || n == n1 || n == ifds_exit(graph, program));
    ifds_solution_free(s);
  }
  ifds_solution *naive = solved(graph, (ifds_options){.algorithm = IFDS_NAIVE});
  assert_false(ifds_holds(naive, n1, 0));
  ifds_solution_free(naive);
  ifds_graph_free(graph);
}

/* Holley and Rosen's example, whose one fact is "a * b is available":
 *   if (...) { x = a * b; colour = red; } else colour = blue;
 *   if (colour == red) x = a * b + y; */
static void the_colour_makes_the_product_available(void **state) {
  (void)state;
  enum { RED, BLUE, OTHER, COLOURS };
  ifds_graph *graph = ifds_graph_new(IFDS_FORWARD, IFDS_INTERSECTION);
  ifds_scheme *scheme = ifds_scheme_new(graph, COLOURS);
  ifds_procedure p = ifds_add_procedure(graph, 1);
  ifds_add_entry(graph, p);
  ifds_node test = ifds_start(graph, p);
  ifds_edge red = step(graph, &test);
  ifds_edge blue = ifds_add_edge(graph, ifds_start(graph, p), test);
  ifds_node assign = test;
  ifds_gen(graph, red, 0);
  ifds_allow(scheme, step(graph, &assign), RED, RED);
  ifds_gen(graph, finish(graph, assign), 0);
  ifds_edge skip = finish(graph, test);
  for (ifds_qualifier q = 0; q < COLOURS; q++) {
    ifds_allow(scheme, red, q, RED);
    ifds_allow(scheme, blue, q, BLUE);
    if (q != RED)
      ifds_allow(scheme, skip, q, q);
  }
  ifds_solution *s = solved(graph, (ifds_options){0});
  assert_false(ifds_holds(s, assign, 0));
  ifds_solution_free(s);
  for (ifds_technique t = 0; t <= IFDS_DATA_FLOW_TRACING; t++) {
    assert_int_equal(ifds_solve_qualified(scheme, t, &s), IFDS_OK);
    for (ifds_node n = 0; n < ifds_node_count(graph); n++)
      assert_int_equal(ifds_holds(s, n, 0), n == assign);
    ifds_solution_free(s);
  }
  assert_int_equal(ifds_relevant_qualifiers(scheme, &s), IFDS_OK);
  assert_int_equal(mask_at(s, test), 1 << RED | 1 << BLUE);
  assert_int_equal(mask_at(s, assign), 1 << RED);
  ifds_solution_free(s);
  ifds_scheme_free(scheme);
  ifds_graph_free(graph);
}

/* Liveness of g in `P(); use(g); P(); g = 1`, where P is empty. */
static void a_backward_problem_passes_facts_through_calls(void **state) {
  (void)state;
  ifds_graph *graph = ifds_graph_new(IFDS_BACKWARD, IFDS_UNION);
  ifds_procedure program = ifds_add_procedure(graph, 1);
  ifds_procedure p = ifds_add_procedure(graph, 1);
  ifds_seed(graph, program, G, 1);
  finish(graph, ifds_start(graph, p));
  ifds_node at = ifds_start(graph, program);
  step_over(graph, &at, p, 1);
  ifds_gen(graph, step(graph, &at), G);
  ifds_node after_use = at;
  step_over(graph, &at, p, 1);
  ifds_kill(graph, finish(graph, at), G);
  ifds_solution *s = solved(graph, (ifds_options){0});
  assert_true(ifds_holds(s, ifds_start(graph, program), G));
  assert_true(ifds_holds(s, ifds_exit(graph, p), G));
  assert_false(ifds_holds(s, after_use, G));
  ifds_solution_free(s);
  ifds_graph_free(graph);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(only_g_is_uninitialized_and_only_at_the_exit),
      cmocka_unit_test(the_naive_answer_has_no_realizable_path),
      cmocka_unit_test(the_figure_can_be_read_back),
      cmocka_unit_test(relations_keep_the_subsumption_property),
      cmocka_unit_test(the_product_is_available_after_the_call),
      cmocka_unit_test(the_colour_makes_the_product_available),
      cmocka_unit_test(a_backward_problem_passes_facts_through_calls)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
