/* Each kind of misuse gets its own status, and harms nothing. */
#include "common/sketch.h"
#include "common/testing.h"

#include "ifds/qualified.h"
#include "ifds/relation.h"
#include "ifds/summary.h"

/* Procedure 0 has one fact and calls procedure 1, which has two. */
enum { AROUND, INTO, BACK, EDGES };

static ifds_graph *two_procedures(ifds_direction direction) {
  ifds_graph *graph = ifds_graph_new(direction, IFDS_UNION);
  ifds_add_entry(graph, ifds_add_procedure(graph, 1));
  ifds_add_callee(graph, ifds_add_call(graph, 0, 1),
                  ifds_add_procedure(graph, 2));
  return graph;
}

/* Checks that the error outlasts later ones, and renews the graph. */
static void expect_refusal(ifds_graph **graph, ifds_status status) {
  assert_int_equal(ifds_add_node(*graph, 0), IFDS_NONE);
  ifds_gen(*graph, IFDS_NONE, 0);
  ifds_solution *solution = NULL;
  ifds_relation *relation = NULL;
  ifds_sizes sizes;
  assert_int_equal(ifds_solve(*graph, NULL, &solution), status);
  assert_int_equal(ifds_edge_relation(*graph, 0, &relation), status);
  assert_int_equal(ifds_measure(*graph, &sizes), status);
  assert_true(!solution && !relation);
  ifds_graph_free(*graph);
  *graph = two_procedures(IFDS_FORWARD);
}

static void a_graph_keeps_its_first_error(void **state) {
  (void)state;
  ifds_graph *graph = NULL;
  expect_refusal(&graph, IFDS_OUT_OF_MEMORY);
  ifds_add_node(graph, 2);
  expect_refusal(&graph, IFDS_BAD_PROCEDURE);
  ifds_add_procedure(graph, IFDS_MAX_FACTS + 1);
  expect_refusal(&graph, IFDS_TOO_LARGE);
  ifds_add_edge(graph, 0, 4);
  expect_refusal(&graph, IFDS_BAD_NODE);
  ifds_add_edge(graph, 0, 2);
  expect_refusal(&graph, IFDS_CROSSES_PROCEDURES);
  ifds_add_callee(graph, INTO, 1);
  expect_refusal(&graph, IFDS_BAD_EDGE);
  ifds_pass(graph, BACK, 0, 0, 1);
  expect_refusal(&graph, IFDS_BAD_EDGE);
  ifds_kill(graph, EDGES, 0);
  expect_refusal(&graph, IFDS_BAD_EDGE);
  ifds_copy(graph, INTO, 1, 0);
  expect_refusal(&graph, IFDS_BAD_FACT);
  ifds_gen_range(graph, INTO, 1, UINT32_MAX);
  expect_refusal(&graph, IFDS_BAD_FACT);
  ifds_seed(graph, 0, 0, 2);
  expect_refusal(&graph, IFDS_BAD_FACT);
  ifds_graph_free(graph);
  graph = two_procedures(IFDS_BACKWARD);
  ifds_copy(graph, INTO, 0, 1);
  expect_refusal(&graph, IFDS_BAD_FACT);
  ifds_graph_free(graph);
  graph = two_procedures((ifds_direction)2);
  expect_refusal(&graph, IFDS_BAD_OPTION);
  ifds_graph_free(graph);
}

static void bad_options_and_queries_are_refused(void **state) {
  (void)state;
  ifds_graph *graph = two_procedures(IFDS_FORWARD);
  ifds_solution *s = NULL;
  ifds_options options = {IFDS_NAIVE, 0, true};
  assert_int_equal(ifds_solve(graph, &options, &s), IFDS_BAD_OPTION);
  options.algorithm = (ifds_algorithm)(IFDS_DEMAND + 1);
  assert_int_equal(ifds_solve(graph, &options, &s), IFDS_BAD_OPTION);
  s = solved(graph, (ifds_options){0});
  const ifds_step *steps = NULL;
  size_t count = 0;
  assert_int_equal(ifds_find_path(s, 4, 0, &steps, &count), IFDS_BAD_NODE);
  assert_int_equal(ifds_next_fact(s, 0, 7), IFDS_NONE);
  assert_int_equal(ifds_solution_status(s), IFDS_OK);
  assert_false(ifds_holds(s, 0, 1));
  assert_int_equal(ifds_solution_status(s), IFDS_BAD_FACT);
  assert_true(ifds_reached(s, 2));
  ifds_solution_free(s);
  ifds_relation *r = NULL;
  assert_int_equal(ifds_edge_relation(graph, EDGES, &r), IFDS_BAD_EDGE);
  assert_int_equal(ifds_procedure_relation(graph, 2, &r), IFDS_BAD_PROCEDURE);
  assert_int_equal(ifds_relation_new(1, 1, &(ifds_pair){0, IFDS_ZERO}, 1, &r),
                   IFDS_BAD_FACT);
  ifds_graph_free(graph);
}

static void empty_problems_are_solved(void **state) {
  (void)state;
  ifds_graph *graph = ifds_graph_new(IFDS_FORWARD, IFDS_INTERSECTION);
  for (ifds_algorithm a = IFDS_TABULATION; a <= IFDS_DEMAND; a++)
    ifds_solution_free(solved(graph, (ifds_options){.algorithm = a}));
  ifds_graph_free(graph);
  ifds_program *program = ifds_program_new();
  ifds_summary *summary = NULL;
  assert_int_equal(ifds_summarize(program, IFDS_CALLAHAN, &summary), IFDS_OK);
  assert_false(ifds_in_set(summary, IFDS_MOD, IFDS_BY_NAME, 0, 0));
  ifds_summary_free(summary);
  ifds_program_free(program);
}

static void expect_bad_scheme(ifds_scheme **scheme, const ifds_graph *graph,
                              ifds_status status) {
  ifds_solution *s = NULL;
  assert_int_equal(ifds_relevant_qualifiers(*scheme, &s), status);
  assert_int_equal(ifds_solve_qualified(*scheme, IFDS_CONTEXT_TUPLING, &s),
                   status);
  ifds_scheme_free(*scheme);
  *scheme = ifds_scheme_new(graph, 2);
}

static void a_scheme_keeps_its_first_error(void **state) {
  (void)state;
  ifds_graph *graph = two_procedures(IFDS_FORWARD);
  ifds_scheme *scheme = ifds_scheme_new(graph, 0);
  expect_bad_scheme(&scheme, graph, IFDS_BAD_QUALIFIER);
  ifds_allow(scheme, INTO, 0, 2);
  expect_bad_scheme(&scheme, graph, IFDS_BAD_QUALIFIER);
  ifds_forbid(scheme, EDGES);
  expect_bad_scheme(&scheme, graph, IFDS_BAD_EDGE);
  ifds_allow_at_entry(scheme, 2, 0);
  expect_bad_scheme(&scheme, graph, IFDS_BAD_PROCEDURE);
  ifds_solution *s = NULL;
  assert_int_equal(ifds_solve_qualified(scheme, IFDS_CONTEXT_TUPLING, &s),
                   IFDS_OK);
  const ifds_step *steps = NULL;
  size_t count = 0;
  assert_int_equal(ifds_find_path(s, 0, IFDS_ZERO, &steps, &count),
                   IFDS_BAD_OPTION);
  ifds_solution_free(s);
  ifds_scheme_free(scheme);
  ifds_graph_free(graph);
}

/* Procedure 0, with a local, calls 1, which has a formal and encloses 2. */
enum { LOCAL, FORMAL };

static void expect_bad_program(ifds_program **program, ifds_status status) {
  ifds_summary *summary = NULL;
  assert_int_equal(ifds_summarize(*program, IFDS_MYERS, &summary), status);
  ifds_program_free(*program);
  ifds_program *p = *program = ifds_program_new();
  ifds_declare_variable(p, ifds_declare_procedure(p, IFDS_NONE));
  ifds_declare_formal(p, ifds_declare_procedure(p, IFDS_NONE));
  ifds_declare_procedure(p, 1);
  ifds_bind(p, ifds_add_invocation(p, 0, 1), LOCAL, FORMAL);
}

static void a_program_keeps_its_first_error(void **state) {
  (void)state;
  ifds_program *program = NULL;
  expect_bad_program(&program, IFDS_OUT_OF_MEMORY);
  ifds_declare_formal(program, IFDS_NONE);
  expect_bad_program(&program, IFDS_BAD_PROCEDURE);
  ifds_add_flow(program, 0, 2);
  expect_bad_program(&program, IFDS_CROSSES_PROCEDURES);
  ifds_add_access(program, 6, IFDS_READS, LOCAL);
  expect_bad_program(&program, IFDS_BAD_NODE);
  ifds_add_access(program, 0, IFDS_READS, FORMAL);
  expect_bad_program(&program, IFDS_OUT_OF_SCOPE);
  ifds_add_invocation(program, 0, 2);
  expect_bad_program(&program, IFDS_OUT_OF_SCOPE);
  ifds_bind(program, 1, LOCAL, FORMAL);
  expect_bad_program(&program, IFDS_BAD_EDGE);
  ifds_bind(program, 0, LOCAL, LOCAL);
  expect_bad_program(&program, IFDS_BAD_VARIABLE);
  ifds_bind(program, 0, LOCAL, FORMAL);
  expect_bad_program(&program, IFDS_BAD_VARIABLE);
  ifds_program_free(program);
}

static void each_status_has_its_own_words(void **state) {
  (void)state;
  for (ifds_status a = IFDS_OK; a <= IFDS_NO_PATH; a++)
    for (ifds_status b = a + 1; b <= IFDS_NO_PATH + 1; b++)
      assert_string_not_equal(ifds_describe(a), ifds_describe(b));
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(a_graph_keeps_its_first_error),
      cmocka_unit_test(bad_options_and_queries_are_refused),
      cmocka_unit_test(empty_problems_are_solved),
      cmocka_unit_test(a_scheme_keeps_its_first_error),
      cmocka_unit_test(a_program_keeps_its_first_error),
      cmocka_unit_test(each_status_has_its_own_words)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
