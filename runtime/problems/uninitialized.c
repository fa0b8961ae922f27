/* Possibly-uninitialized variables, as Reps, Horwitz and Sagiv define them: x
 * is one if some valid path has no definition of it, or if the last definition
 * on a path uses one. Every use of such a variable is reported. */
#include "problems/problem.h"

static void step(uw_instance *in, ifds_edge edge, const uw_statement *node) {
  UW_EACH (a, node->assignments) {
    const uw_assignment *assignment = &in->code->assignments.items[a];
    if (assignment->strength != UW_WEAKLY)
      uw_kill(in, edge, assignment->target);
    if (assignment->value.kind == UW_VALUE_UNSET)
      uw_gen(in, edge, assignment->target);
    uw_carry_sources(in, edge, assignment->value.sources, assignment->target);
  }
}

/* In the paper a global starts uninitialized. IR cannot tell `int g;` from
 * `int g = 0;`, so here that goes for each one that starts as all zeros. */
static void seed(uw_instance *in, uint32_t p) {
  const uw_code *code = in->code;
  const uw_procedure *procedure = &code->procedures.items[p];
  UW_EACH (v, procedure->variables) {
    if (!procedure->is_main || uw_variable_kind(code, v) != UW_STORAGE_GLOBAL)
      continue;
    const uw_global *global =
        code->program->entities[code->variables.items[v].storage].global;
    if (global && !global->initializer_count &&
        !(global->flags & UW_GLOBAL_ABRIDGED))
      ifds_seed(in->graph, p, in->first_fact[v], 1);
  }
}

static void probe(uw_instance *in, uint32_t node) {
  UW_EACH (u, in->code->nodes.items[node].uses) {
    const uw_use *use = &in->code->uses.items[u];
    if (in->code->variables.items[use->variable].shown)
      UW_PUSH(&in->arena, in->probes,
              (uw_probe){node, use->variable, .position = use->position});
  }
}

const uw_problem uw_uninitialized = {.name = "uninitialized",
                                     .direction = IFDS_FORWARD,
                                     .meet = IFDS_UNION,
                                     .step = step,
                                     .cross = uw_share_and_pass,
                                     .seed = seed,
                                     .probe = probe};
