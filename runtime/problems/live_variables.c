/* Live variables: some valid path reads the variable before it replaces it. */
#include "problems/problem.h"

static void step(uw_instance *in, ifds_edge edge, const uw_statement *node) {
  UW_EACH (a, node->assignments)
    if (in->code->assignments.items[a].strength == UW_STRONGLY)
      uw_kill(in, edge, in->code->assignments.items[a].target);
  in->scratch.count = 0;
  uw_list_reads(in->code, node, &in->scratch);
  for (uint32_t i = 0; i < in->scratch.count; i++)
    uw_gen(in, edge, in->scratch.items[i]);
}

const uw_problem uw_live_variables = {.name = "live-variables",
                                      .direction = IFDS_BACKWARD,
                                      .meet = IFDS_UNION,
                                      .step = step,
                                      .cross = uw_share_all,
                                      .seed = uw_seed_outputs};
