/* unwritten/analysis.h as a client sees it: tags, paths, and its own slips. */
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include "unwritten/analysis.h"

#include <string.h>

enum { HELD = 10, RELEASED = 20 };

static int load(void **state) {
  char *words[] = {"--no-cache", "Inputs/locks.c", NULL};
  *state = uwa_load(words, NULL);
  return !*state;
}

static int unload(void **state) {
  uwa_program_free(*state);
  return 0;
}

static uwa_node_info call_at(const uwa_program *program, uint32_t line) {
  uwa_node_info node = {0};
  for (uwa_node id = 0; id < uwa_count(program).nodes; id++) {
    node = uwa_node_at(program, id);
    if (node.place.line == line && node.callee[0])
      break;
  }
  return node;
}

static uwa_cell mutex_of(const uwa_program *program,
                         const uwa_node_info *node) {
  return uwa_argument_at(program, node->arguments.first).pointees.items[0];
}

static void track_locks(void *program, uwa_flow *flow,
                        const uwa_node_info *node) {
  if (strcmp(node->callee, "lock") == 0)
    uwa_gen_tag(flow, mutex_of(program, node), HELD);
  if (strcmp(node->callee, "unlock") == 0) {
    uwa_cell mutex = mutex_of(program, node);
    uwa_kill_tag(flow, mutex, HELD);
    uwa_copy_tag(flow, mutex, HELD, mutex, RELEASED);
  }
}

static void a_tag_changes_in_a_callee(void **state) {
  uwa_program *program = *state;
  uwa_problem problem = {.name = "locks",
                         .tagged = true,
                         .normal = track_locks,
                         .context = program};
  uwa_solution *solution = uwa_solve(program, &problem, NULL);
  uwa_node_info lock = call_at(program, 7);
  uwa_cell mutex = mutex_of(program, &lock);
  uwa_node last = call_at(program, 10).id;
  assert_string_equal(uwa_cell_at(program, mutex).name, "mutex");
  assert_int_equal(uwa_next_tag(solution, call_at(program, 8).id, mutex, 0),
                   HELD);
  assert_int_equal(uwa_next_tag(solution, last, mutex, 0), RELEASED);

  size_t count = 0;
  const uwa_fact *path =
      uwa_path(solution, (uwa_fact){last, mutex, RELEASED}, &count, NULL);
  uint32_t lines[2] = {0};
  for (size_t i = 1, changes = 0; i < count && changes < 2; i++)
    if (path[i].tag != path[i - 1].tag)
      lines[changes++] = uwa_node_at(program, path[i - 1].node).place.line;
  assert_int_equal(lines[0], 7);
  assert_int_equal(lines[1], 3);

  uwa_error error;
  assert_null(
      uwa_path(solution, (uwa_fact){last, mutex, HELD}, &count, &error));
  assert_string_equal(error.message, "there is no such path");
  uwa_warn(solution, (uwa_finding){.fact = {last, UWA_NONE, 0}}, "wrong");
  assert_int_equal(uwa_report(solution, &error), 2);
  assert_non_null(strstr(error.message, "names no cell at its node"));
  uwa_solution_free(solution);
}

/* The context says which slip to make. */
static void slip(void *context, uwa_flow *flow, const uwa_node_info *node) {
  const char *kind = context;
  if (node->function && strcmp(kind, "names a cell of the wrong function") == 0)
    uwa_gen(flow, 0);
  else if (strcmp(kind, "names no cell") == 0)
    uwa_kill(flow, UWA_NONE);
  else if (strcmp(kind, "names a tag") == 0)
    uwa_gen_tag(flow, 0, 1);
  else if (strcmp(kind, "maps a value") == 0)
    uwa_map(flow, 0, 0, kind);
  else if (strcmp(kind, "where there is no call") == 0)
    uwa_share(flow, 0);
}

static void a_wrong_rule_is_named(void **state) {
  char *kinds[] = {"names a cell of the wrong function", "names no cell",
                   "names a tag", "maps a value", "where there is no call"};
  uwa_error error;
  for (size_t i = 0; i < sizeof kinds / sizeof *kinds; i++) {
    uwa_problem problem = {.name = "slip", .normal = slip, .context = kinds[i]};
    assert_null(uwa_solve(*state, &problem, &error));
    assert_non_null(strstr(error.message, kinds[i]));
  }
  assert_null(uwa_solve(*state, &(uwa_problem){.name = "idle"}, &error));
  assert_non_null(strstr(error.message, "needs a name and a normal"));
}

static void what_does_not_exist_is_empty(void **state) {
  const uwa_program *program = *state;
  assert_int_equal(uwa_function_at(program, UWA_NONE).nodes.count, 0);
  assert_int_equal(uwa_node_at(program, UWA_NONE).id, UWA_NONE);
  assert_string_equal(uwa_cell_at(program, UWA_NONE).name, "");
  assert_int_equal(uwa_parameter_at(program, 0, 1).cell, UWA_NONE);
  assert_int_equal(uwa_call_at(program, UWA_NONE).callee, UWA_NONE);
  assert_null(uwa_operation_at(program, UWA_NONE).name);
  assert_int_equal(uwa_count(NULL).nodes, 0);
  assert_false(uwa_holds(NULL, 0, 0));
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(a_tag_changes_in_a_callee),
      cmocka_unit_test(a_wrong_rule_is_named),
      cmocka_unit_test(what_does_not_exist_is_empty)};
  return cmocka_run_group_tests(tests, load, unload);
}
