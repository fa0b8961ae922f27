/* Taint: the variable may hold data from a source. Data flows through every
 * assignment and library call, but not through branches. The models' taint
 * rules name the sources, sinks and sanitizers.
 *
 * Memory that no variable stands for, such as a heap block, has the taint of
 * the variable that points at it. */
#include "problems/problem.h"

static const uw_taint_rule *
rules_of(const uw_code *code, const uw_statement *node, uint32_t *count) {
  const char *name =
      node->call == UW_NONE ? NULL : code->calls.items[node->call].name;
  *count = 0;
  return name ? uw_library_taint(code->library, name, count) : NULL;
}

static void add_span(uw_instance *in, uw_span span) {
  UW_EACH (i, span)
    UW_PUSH(&in->arena, in->scratch, in->code->ids.items[i]);
}

/* Appends to `scratch` the variables that a rule of this call is about. */
static void add_subjects(uw_instance *in, const uw_statement *node,
                         const uw_taint_rule *rule) {
  const uw_call_site *site = &in->code->calls.items[node->call];
  if (rule->argument == UW_THE_RESULT && site->result != UW_NONE)
    UW_PUSH(&in->arena, in->scratch, site->result);
  if (rule->argument == UW_THE_RESULT ||
      rule->argument >= site->arguments.count)
    return;
  uw_rvalue value =
      in->code->arguments.items[site->arguments.first + rule->argument];
  /* Taint goes only from what is sure to be cleaned in full. */
  if (rule->role == UW_TAINT_SANITIZER && !value.covers)
    value.pointees.count = 0;
  if (rule->role == UW_TAINT_SANITIZER && value.kind != UW_VALUE_COPIED)
    value.sources.count = 0;
  if (rule->role != UW_TAINT_SINK && value.sources.count)
    value.sources.count =
        value.kind == UW_VALUE_COPIED || !value.pointees.count;
  add_span(in, value.pointees);
  add_span(in, value.sources);
}

/* Sets `scratch` to what the call's rules of one role are about. They act once
 * the call has returned. */
static void list_subjects(uw_instance *in, const uw_statement *node,
                          unsigned role) {
  uint32_t count = 0;
  const uw_taint_rule *rules = rules_of(in->code, node, &count);
  in->scratch.count = 0;
  for (uint32_t r = 0; r < count && node->kind != UW_NODE_CALL; r++)
    if (rules[r].role == role)
      add_subjects(in, node, &rules[r]);
}

static void spread(uw_instance *in, ifds_edge edge, uw_span assignments,
                   const uw_ids *cleaned) {
  UW_EACH (a, assignments) {
    const uw_assignment *assignment = &in->code->assignments.items[a];
    bool clean = false;
    for (uint32_t i = 0; i < cleaned->count; i++)
      clean |= cleaned->items[i] == assignment->target;
    if (assignment->strength == UW_STRONGLY)
      uw_kill(in, edge, assignment->target);
    if (clean)
      continue;
    uw_carry_sources(in, edge, assignment->value.sources, assignment->target);
    uw_carry_sources(in, edge, assignment->value.pointees, assignment->target);
  }
}

static void step(uw_instance *in, ifds_edge edge, const uw_statement *node) {
  list_subjects(in, node, UW_TAINT_SANITIZER);
  for (uint32_t i = 0; i < in->scratch.count; i++)
    uw_kill(in, edge, in->scratch.items[i]);
  spread(in, edge, node->assignments, &in->scratch);
  spread(in, edge, node->deposits, &in->scratch);
  list_subjects(in, node, UW_TAINT_SOURCE);
  for (uint32_t i = 0; i < in->scratch.count; i++)
    uw_gen(in, edge, in->scratch.items[i]);
}

/* What a callee writes through an unfollowed pointer taints that pointer. */
static void cross(uw_instance *in, const uw_crossing *call) {
  const uw_code *code = in->code;
  uw_share_and_pass(in, call);
  for (uint32_t k = 0; k < uw_passed_count(call->site, call->callee); k++) {
    const uw_rvalue *argument =
        &code->arguments.items[call->site->arguments.first + k];
    uw_span pointee = uw_variables_of(code, call->invocation->callee,
                                      uw_pointee_of(call->callee, k));
    if (argument->pointees.count || !argument->sources.count)
      continue;
    UW_EACH (formal, pointee)
      uw_carry(in, call->out, formal, code->ids.items[argument->sources.first]);
  }
}

static void probe(uw_instance *in, uint32_t n) {
  const uw_statement *node = &in->code->nodes.items[n];
  uint32_t count = 0;
  const uw_taint_rule *rules = rules_of(in->code, node, &count);
  for (uint32_t r = 0; r < count && node->kind != UW_NODE_RETURN_SITE; r++) {
    in->scratch.count = 0;
    if (rules[r].role == UW_TAINT_SINK && rules[r].argument != UW_THE_RESULT)
      add_subjects(in, node, &rules[r]);
    for (uint32_t i = 0; i < in->scratch.count; i++)
      UW_PUSH(&in->arena, in->probes,
              (uw_probe){n, in->scratch.items[i], node->position,
                         in->code->calls.items[node->call].name,
                         rules[r].argument + 1U});
  }
}

const uw_problem uw_taint_problem = {.name = "taint",
                                     .direction = IFDS_FORWARD,
                                     .meet = IFDS_UNION,
                                     .step = step,
                                     .cross = cross,
                                     .probe = probe};
