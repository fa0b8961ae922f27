/* Truly-live variables: as live variables, but a read that only feeds an
 * assignment or a parameter counts only if that variable is truly live too. */
#include "problems/problem.h"

static void step(uw_instance *in, ifds_edge edge, const uw_statement *node) {
  UW_EACH (a, node->assignments) {
    const uw_assignment *assignment = &in->code->assignments.items[a];
    if (assignment->strength == UW_STRONGLY)
      uw_kill(in, edge, assignment->target);
    uw_carry_sources(in, edge, assignment->value.sources, assignment->target);
  }
  UW_EACH (i, node->needs)
    uw_gen(in, edge, in->code->ids.items[i]);
}

const uw_problem uw_truly_live_variables = {.name = "truly-live-variables",
                                            .direction = IFDS_BACKWARD,
                                            .meet = IFDS_UNION,
                                            .step = step,
                                            .cross = uw_share_and_pass,
                                            .seed = uw_seed_outputs};
