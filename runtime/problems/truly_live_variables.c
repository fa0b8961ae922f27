/* Truly-live variables: as live variables, but a read that only feeds an
 * assignment or a parameter counts only if that variable is truly live too. */
#include "problems/problem.h"

static void normal(void *context, uwa_flow *flow, const uwa_node_info *node) {
  const uw_context *c = context;
  UWA_EACH (a, node->assignments) {
    uwa_assignment assignment = uwa_assignment_at(c->program, a);
    uwa_cells sources = assignment.value.sources;
    if (assignment.strength == UWA_STRONG)
      uwa_kill(flow, assignment.target);
    for (uint32_t i = 0; i < sources.count; i++)
      uwa_copy(flow, assignment.target, sources.items[i]);
  }
  uw_gen_all(flow, node->needs);
}

const uw_problem uw_truly_live_variables = {
    .flows = {.name = "truly-live-variables",
              .direction = IFDS_BACKWARD,
              .follows_writes = true,
              .normal = normal,
              .entry = uw_seed_outputs}};
