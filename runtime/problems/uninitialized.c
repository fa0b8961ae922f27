/* Possibly-uninitialized variables, as Reps, Horwitz and Sagiv define them: x
 * is one if some valid path has no definition of it, or if the last definition
 * on a path uses one. Every use of such a variable is reported. */
#include "problems/problem.h"

static void normal(void *context, uwa_flow *flow, const uwa_node_info *node) {
  const uw_context *c = context;
  UWA_EACH (a, node->assignments) {
    uwa_assignment assignment = uwa_assignment_at(c->program, a);
    if (assignment.strength != UWA_WEAK)
      uwa_kill(flow, assignment.target);
    if (assignment.value.term.kind == UWA_UNSET)
      uwa_gen(flow, assignment.target);
    uw_copy_all(flow, assignment.value.sources, assignment.target);
  }
}

/* In the paper a global starts uninitialized. IR cannot tell `int g;` from
 * `int g = 0;`, so here that goes for each one that starts as all zeros. */
static void entry(void *context, uwa_flow *flow, uwa_function f) {
  const uw_context *c = context;
  uwa_function_info function = uwa_function_at(c->program, f);
  UWA_EACH (cell, function.cells)
    if (function.is_main && uwa_cell_at(c->program, cell).zeroed)
      uwa_gen(flow, cell);
}

static void check(const uw_context *c, uwa_solution *solution,
                  const uwa_node_info *node) {
  UWA_EACH (u, node->uses) {
    uwa_use use = uwa_use_at(c->program, u);
    uwa_cell_info cell = uwa_cell_at(c->program, use.cell);
    if (cell.named && uwa_holds(solution, node->id, use.cell))
      uwa_warn(solution,
               (uwa_finding){{node->id, use.cell, 0}, .place = use.place},
               "use of possibly uninitialized '%s'", cell.name);
  }
}

const uw_problem uw_uninitialized = {{.name = "uninitialized",
                                      .meaning = "uninitialized",
                                      .follows_writes = true,
                                      .normal = normal,
                                      .entry = entry},
                                     .check = check};
