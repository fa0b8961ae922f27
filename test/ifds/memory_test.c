/* Makes each allocation of a session fail in turn. The session must end with
 * "out of memory" and give back all that it took.
 *
 * The build wraps the allocator for this program, with the linker's --wrap. */
#include "common/sketch.h"
#include "common/testing.h"

#include "ifds/ide.h"
#include "ifds/qualified.h"
#include "ifds/relation.h"
#include "ifds/summary.h"

void *__real_realloc(void *block, size_t size);
void *__real_calloc(size_t count, size_t size);
void __real_free(void *block);

static long until_failure = -1;
static long live_blocks;

void *__wrap_realloc(void *block, size_t size) {
  if (until_failure-- == 0)
    return NULL;
  live_blocks += !block;
  return __real_realloc(block, size);
}

void *__wrap_malloc(size_t size) { return __wrap_realloc(NULL, size); }

void *__wrap_calloc(size_t count, size_t size) {
  if (until_failure-- == 0)
    return NULL;
  live_blocks++;
  return __real_calloc(count, size);
}

void __wrap_free(void *block) {
  live_blocks -= block != NULL;
  __real_free(block);
}

enum { LENGTH = 300, FACTS = 100 };

/* A chain of calls, at whose end fact 0 is copied to fact 1. */
static ifds_graph *chain(void) {
  ifds_graph *graph = ifds_graph_new(IFDS_FORWARD, IFDS_UNION);
  for (uint32_t p = 0; p < LENGTH; p++)
    ifds_add_procedure(graph, FACTS);
  for (uint32_t p = 0; p + 1 < LENGTH; p++) {
    ifds_node at = ifds_start(graph, p);
    step_over(graph, &at, p + 1, FACTS);
    finish(graph, at);
  }
  ifds_copy(graph, finish(graph, ifds_start(graph, LENGTH - 1)), 0, 1);
  ifds_seed(graph, 0, 0, 1);
  return graph;
}

/* Takes the solution, whose one query must be right unless it fails. */
static ifds_status query(ifds_solution *solution) {
  bool holds = ifds_holds(solution, 1, 1);
  ifds_status status = ifds_solution_status(solution);
  assert_int_equal(holds, status == IFDS_OK);
  ifds_solution_free(solution);
  return status;
}

static ifds_status solve(int algorithm) {
  ifds_graph *graph = chain();
  ifds_solution *solution = NULL;
  ifds_solve(graph, &(ifds_options){.algorithm = algorithm}, &solution);
  ifds_graph_free(graph);
  return query(solution);
}

static ifds_status solve_qualified(int technique) {
  ifds_graph *graph = chain();
  ifds_scheme *scheme = ifds_scheme_new(graph, 2);
  ifds_allow(scheme, 1, 0, 1);
  ifds_solution *solution = NULL;
  ifds_status status = ifds_solve_qualified(scheme, technique, &solution);
  ifds_scheme_free(scheme);
  ifds_graph_free(graph);
  return status == IFDS_OK ? query(solution) : status;
}

/* A path that failed can be asked for again. */
static ifds_status explain(int attempts) {
  ifds_graph *graph = chain();
  ifds_solution *solution = NULL;
  ifds_status status = ifds_solve(graph, NULL, &solution);
  for (int i = 0; solution && i < attempts; i++) {
    const ifds_step *steps = NULL;
    size_t count = 0;
    ifds_status found = ifds_find_path(solution, 1, 1, &steps, &count);
    assert_int_equal(count, found == IFDS_OK ? 3 * LENGTH - 1 : 0);
    status = found == IFDS_OK ? status : found;
  }
  ifds_solution_free(solution);
  ifds_graph_free(graph);
  return status;
}

/* Values are bytes, and so are functions: each sets its bits in a value. */
static void set_bits(void *context, const void *a, const void *b,
                     void *result) {
  (void)context;
  *(uint8_t *)result = *(const uint8_t *)a | *(const uint8_t *)b;
}

static ifds_status solve_environments(int bits) {
  static const uint8_t none = 0;
  static const uint8_t all = UINT8_MAX;
  ifds_algebra algebra = {1,        1,    &none,    &all,     &all, set_bits,
                          set_bits, NULL, set_bits, set_bits, NULL};
  ifds_graph *graph = chain();
  ifds_ide *ide = ifds_ide_new(graph, &algebra);
  ifds_ide_seed(ide, 0, 2, &none);
  ifds_ide_map(ide, ifds_edge_count(graph) - 1, 2, 3, &(uint8_t){bits});
  ifds_ide_solution *solution = NULL;
  ifds_ide_solve(ide, &solution);
  const uint8_t *value = ifds_ide_value(solution, 1, 3);
  ifds_status status = ifds_ide_status(solution);
  assert_int_equal(value ? *value : 0, status == IFDS_OK ? bits : 0);
  ifds_ide_solution_free(solution);
  ifds_ide_free(ide);
  ifds_graph_free(graph);
  return status;
}

static ifds_status relate(int procedure) {
  ifds_graph *graph = chain();
  ifds_relation *once = NULL;
  ifds_relation *twice = NULL;
  ifds_procedure_relation(graph, procedure, &once);
  ifds_status status = ifds_relation_compose(once, once, &twice);
  ifds_relation_free(once);
  ifds_relation_free(twice);
  ifds_graph_free(graph);
  return status;
}

static ifds_status summarize(int analysis) {
  ifds_program *program = ifds_program_new();
  ifds_variable global = ifds_declare_variable(program, IFDS_NONE);
  for (uint32_t i = 0; i < LENGTH; i++) {
    ifds_procedure p = ifds_declare_procedure(program, IFDS_NONE);
    ifds_variable formal = ifds_declare_formal(program, p);
    ifds_point entry = ifds_entry_point(program, p);
    ifds_add_access(program, entry, IFDS_WRITES, formal);
    ifds_bind(program, ifds_add_invocation(program, entry, p), global, formal);
  }
  ifds_summary *summary = NULL;
  ifds_status status = ifds_summarize(program, analysis, &summary);
  ifds_summary_free(summary);
  ifds_program_free(program);
  return status;
}

static void starve(ifds_status (*session)(int), int argument) {
  for (long allowed = 0;; allowed++) {
    until_failure = allowed;
    ifds_status status = session(argument);
    bool starved = until_failure < 0;
    until_failure = -1;
    assert_int_equal(live_blocks, 0);
    assert_int_equal(status, starved ? IFDS_OUT_OF_MEMORY : IFDS_OK);
    assert_true(starved || allowed > 5);
    if (!starved)
      return;
  }
}

static void every_failed_allocation_is_reported(void **state) {
  (void)state;
  for (int algorithm = IFDS_TABULATION; algorithm <= IFDS_DEMAND; algorithm++)
    starve(solve, algorithm);
  starve(solve_qualified, IFDS_CONTEXT_TUPLING);
  starve(solve_qualified, IFDS_DATA_FLOW_TRACING);
  starve(explain, 2);
  starve(solve_environments, 5);
  starve(relate, 0);
  starve(summarize, IFDS_CALLAHAN);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(every_failed_allocation_is_reported)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
