/* Large shapes take steps in proportion to their size, and no deep recursion.
 * Shapes that explode are refused. */
#include "common/sketch.h"
#include "common/testing.h"

#include "ifds/summary.h"
#include "support/parallel.h"

enum { SIZE = 30000 };

/* In each shape fact 0 is seeded, and fact 1 holds at the first exit. */
enum { EXIT = 1, FACTS = 3 };

static ifds_graph *with_procedures(uint32_t count) {
  ifds_graph *graph = ifds_graph_new(IFDS_FORWARD, IFDS_UNION);
  for (uint32_t p = 0; p < count; p++)
    ifds_add_procedure(graph, FACTS);
  ifds_seed(graph, 0, 0, 1);
  return graph;
}

/* Each procedure calls the next in a loop; the last may call the first. */
static ifds_graph *chain(bool closed) {
  ifds_graph *graph = with_procedures(SIZE);
  for (uint32_t p = 0; p < SIZE; p++) {
    ifds_node head = ifds_start(graph, p);
    step(graph, &head);
    ifds_node at = head;
    if (closed || p + 1 < SIZE)
      step_over(graph, &at, (p + 1) % SIZE, FACTS);
    ifds_add_edge(graph, at, head);
    ifds_edge out = finish(graph, head);
    if (p + 1 == SIZE)
      ifds_copy(graph, out, 0, 1);
  }
  return graph;
}

/* The first procedure hands a fact from each of many callees to the next. */
static ifds_graph *fan(void) {
  ifds_graph *graph = with_procedures(SIZE);
  ifds_node at = ifds_start(graph, 0);
  for (uint32_t p = 1; p < SIZE; p++) {
    ifds_edge into = step_over(graph, &at, p, 0);
    ifds_copy(graph, into, p > 1, 0);
    ifds_copy(graph, finish(graph, ifds_start(graph, p)), 0, 2);
    ifds_kill(graph, into - 1, 1);
    ifds_copy(graph, into + 1, 2, 1);
  }
  finish(graph, at);
  return graph;
}

/* One procedure with a long row of loops. */
static ifds_graph *loops(void) {
  ifds_graph *graph = with_procedures(1);
  ifds_node at = ifds_start(graph, 0);
  for (uint32_t i = 0; i < SIZE; i++) {
    ifds_node head = at;
    step(graph, &at);
    ifds_copy(graph, ifds_add_edge(graph, at, head), i > 0, i > 0 ? 2 : 1);
  }
  finish(graph, at);
  return graph;
}

static void check_linear(ifds_graph *graph) {
  const ifds_algorithm algorithms[] = {IFDS_TABULATION, IFDS_NAIVE,
                                       IFDS_FUNCTIONAL, IFDS_DEMAND};
  for (int i = 0; i < 4; i++) {
    ifds_solution *s =
        solved(graph, (ifds_options){.algorithm = algorithms[i]});
    assert_true(ifds_holds(s, EXIT, 1));
    assert_in_range(ifds_steps(s), 1, 4 * ifds_edge_count(graph));
    const ifds_step *steps = NULL;
    size_t count = 0;
    if (algorithms[i] == IFDS_DEMAND)
      assert_int_equal(ifds_find_path(s, EXIT, 1, &steps, &count), IFDS_OK);
    ifds_solution_free(s);
  }
  ifds_graph_free(graph);
}

static void large_shapes_take_linear_steps(void **state) {
  (void)state;
  check_linear(chain(false));
  check_linear(chain(true));
  check_linear(fan());
  check_linear(loops());
}

static void demand_visits_little_and_nothing_twice(void **state) {
  (void)state;
  ifds_graph *graph = fan();
  ifds_solution *s = solved(graph, (ifds_options){.algorithm = IFDS_DEMAND});
  assert_true(ifds_holds(s, ifds_exit(graph, 2), 2));
  assert_in_range(ifds_steps(s), 1, 10);
  assert_true(ifds_holds(s, EXIT, 1));
  uint64_t steps = ifds_steps(s);
  assert_true(ifds_holds(s, ifds_node_count(graph) - SIZE / 2, 1));
  assert_int_equal(ifds_steps(s), steps);
  ifds_solution_free(s);
  ifds_graph_free(graph);
}

/* Procedure 1 binds all but its last fact to the one fact of procedure 2, and
 * takes that back into each. It is called with the last, then with the first.
 */
static void many_facts_pass_through_one(void **state) {
  (void)state;
  enum { MEMBERS = 1000 };
  ifds_graph *graph = ifds_graph_new(IFDS_FORWARD, IFDS_UNION);
  ifds_node at = ifds_start(graph, ifds_add_procedure(graph, MEMBERS + 1));
  ifds_node inner = ifds_start(graph, ifds_add_procedure(graph, MEMBERS + 1));
  finish(graph, ifds_start(graph, ifds_add_procedure(graph, 1)));
  ifds_edge into = step_over(graph, &inner, 2, 0);
  for (ifds_fact member = 0; member < MEMBERS; member++)
    ifds_pass(graph, into, member, 0, 1);
  finish(graph, inner);
  ifds_seed(graph, 0, MEMBERS, 1);
  step_over(graph, &at, 1, MEMBERS + 1);
  ifds_node between = at;
  ifds_gen(graph, step(graph, &at), 0);
  step_over(graph, &at, 1, MEMBERS + 1);
  finish(graph, at);
  for (int i = 0; i < 2; i++) {
    ifds_algorithm algorithm = i ? IFDS_FUNCTIONAL : IFDS_TABULATION;
    ifds_solution *s = solved(graph, (ifds_options){.algorithm = algorithm});
    assert_int_equal(ifds_next_fact(s, between, 0), MEMBERS);
    for (ifds_fact fact = 0; fact <= MEMBERS; fact++)
      assert_true(ifds_holds(s, EXIT, fact));
    ifds_solution_free(s);
  }
  ifds_graph_free(graph);
}

/* Each procedure calls the next twice, so paths and strings double. */
static void exponential_answers_are_refused(void **state) {
  (void)state;
  enum { DEPTH = 40, MANY_FACTS = 1 << 20 };
  ifds_graph *graph = ifds_graph_new(IFDS_FORWARD, IFDS_UNION);
  for (uint32_t p = 0; p < DEPTH; p++)
    ifds_add_procedure(graph, MANY_FACTS);
  for (uint32_t p = 0; p < DEPTH; p++) {
    ifds_node at = ifds_start(graph, p);
    for (int i = 0; i < 2 && p + 1 < DEPTH; i++)
      step_over(graph, &at, p + 1, 1);
    finish(graph, at);
  }
  ifds_seed(graph, 0, 0, 1);
  ifds_solution *s = NULL;
  ifds_options options = {.algorithm = IFDS_CALL_STRINGS};
  assert_int_equal(ifds_solve(graph, &options, &s), IFDS_TOO_LARGE);
  s = solved(graph, (ifds_options){.algorithm = IFDS_DEMAND});
  const ifds_step *steps = NULL;
  size_t count = 0;
  assert_int_equal(ifds_find_path(s, EXIT, 0, &steps, &count), IFDS_TOO_LARGE);
  assert_true(ifds_holds(s, EXIT, 0));
  ifds_solution_free(s);
  ifds_graph_free(graph);
}

/* A loop around a switch, whose every arm passes one formal to a callee. */
static void the_summary_graph_stays_linear(void **state) {
  (void)state;
  ifds_program *program = ifds_program_new();
  ifds_procedure p = ifds_declare_procedure(program, IFDS_NONE);
  ifds_variable x = ifds_declare_formal(program, p);
  ifds_point head = ifds_entry_point(program, p);
  for (uint32_t i = 0; i < SIZE; i++) {
    ifds_procedure callee = ifds_declare_procedure(program, IFDS_NONE);
    ifds_variable y = ifds_declare_formal(program, callee);
    ifds_add_access(program, ifds_entry_point(program, callee), IFDS_READS, y);
    ifds_point arm = ifds_add_point(program, p);
    ifds_add_flow(program, head, arm);
    ifds_add_flow(program, arm, head);
    ifds_bind(program, ifds_add_invocation(program, arm, callee), x, y);
  }
  ifds_summary *summary = NULL;
  assert_int_equal(ifds_summarize(program, IFDS_CALLAHAN, &summary), IFDS_OK);
  assert_true(ifds_in_set(summary, IFDS_USE, IFDS_BY_NAME, p, x));
  size_t edges = 0;
  ifds_psg_edges(summary, &edges);
  assert_in_range(edges, SIZE, 5 * SIZE);
  ifds_summary_free(summary);
  ifds_program_free(program);
}

static bool solve_shared(void *graph, size_t task, unsigned worker) {
  (void)worker;
  ifds_solution *s = NULL;
  ifds_options options = {.algorithm =
                              task % 2 ? IFDS_DEMAND : IFDS_TABULATION};
  ifds_solve(graph, &options, &s);
  bool holds = ifds_holds(s, EXIT, 1);
  ifds_solution_free(s);
  return holds;
}

static void threads_share_a_graph(void **state) {
  (void)state;
  ifds_graph *graph = loops();
  assert_true(uw_parallel(4, 4, solve_shared, graph));
  ifds_graph_free(graph);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(large_shapes_take_linear_steps),
      cmocka_unit_test(demand_visits_little_and_nothing_twice),
      cmocka_unit_test(many_facts_pass_through_one),
      cmocka_unit_test(exponential_answers_are_refused),
      cmocka_unit_test(the_summary_graph_stays_linear),
      cmocka_unit_test(threads_share_a_graph)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
