/* Live variables: some valid path reads the variable before it replaces it. */
#include "problems/problem.h"

static void normal(void *context, uwa_flow *flow, const uwa_node_info *node) {
  const uw_context *c = context;
  uw_gen_all(flow, node->needs);
  UWA_EACH (u, node->uses)
    uwa_gen(flow, uwa_use_at(c->program, u).cell);
  UWA_EACH (a, node->assignments) {
    uwa_assignment assignment = uwa_assignment_at(c->program, a);
    if (assignment.strength == UWA_STRONG)
      uwa_kill(flow, assignment.target);
    uw_gen_all(flow, assignment.value.sources);
  }
  if (node->kind == UWA_CALL)
    UWA_EACH (k, node->arguments)
      uw_gen_all(flow, uwa_argument_at(c->program, k).sources);
}

const uw_problem uw_live_variables = {.flows = {.name = "live-variables",
                                                .direction = IFDS_BACKWARD,
                                                .follows_writes = true,
                                                .normal = normal,
                                                .call = uw_share_all,
                                                .entry = uw_seed_outputs}};
