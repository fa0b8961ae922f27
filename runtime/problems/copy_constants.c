/* Copy-constant propagation: x=5 holds if on every valid path x has the value
 * 5, by `x = 5` or by a chain of copies. Arithmetic is not interpreted. A tag
 * is the index of a constant. */
#include "problems/problem.h"

typedef struct constants {
  uw_map index; /* plus one */
  UW_VECTOR(int64_t) values;
} constants;

static uint32_t tag_of(uw_instance *in, int64_t value) {
  constants *state = in->state;
  uint32_t *slot = uw_map_slot(&in->arena, &state->index, (uint64_t)value);
  if (!*slot) {
    UW_PUSH(&in->arena, state->values, value);
    *slot = state->values.count;
  }
  return *slot - 1;
}

static bool starts_constant(const uw_code *code, uint32_t variable,
                            int64_t *value) {
  uint32_t p = code->variables.items[variable].procedure;
  return code->procedures.items[p].is_main &&
         uw_first_value(code, variable, value) &&
         uw_part_of(code, variable)->scalar;
}

static void tag_value(uw_instance *in, uint32_t target,
                      const uw_rvalue *value) {
  if (value->kind == UW_VALUE_CONSTANT)
    uw_add_tag(in, target, tag_of(in, value->constant));
  else if (value->kind == UW_VALUE_COPIED)
    uw_link_tags(in, in->code->ids.items[value->sources.first], target);
}

static void tag_call(uw_instance *in, const uw_call_site *site) {
  const uw_code *code = in->code;
  UW_EACH (v, site->invocations) {
    const uw_invocation *invocation = &code->invocations.items[v];
    const uw_procedure *callee = &code->procedures.items[invocation->callee];
    for (uint32_t k = 0; k < uw_passed_count(site, callee); k++)
      tag_value(in, callee->parameters[k],
                &code->arguments.items[site->arguments.first + k]);
    UW_EACH (b, invocation->bindings)
      if (code->bindings.items[b].same)
        uw_link_binding(in, &code->bindings.items[b]);
  }
}

static void tag(uw_instance *in) {
  const uw_code *code = in->code;
  in->state = UW_NEW(&in->arena, constants, 1);
  for (uint32_t n = 0; n < code->nodes.count; n++)
    UW_EACH (a, code->nodes.items[n].assignments)
      tag_value(in, code->assignments.items[a].target,
                &code->assignments.items[a].value);
  for (uint32_t c = 0; c < code->calls.count; c++)
    tag_call(in, &code->calls.items[c]);
  int64_t value = 0;
  for (uint32_t v = 0; v < code->variables.count; v++)
    if (starts_constant(code, v, &value))
      uw_add_tag(in, v, tag_of(in, value));
}

static const char *spell(const uw_instance *in, uw_arena *arena, uint32_t index,
                         uint32_t tag) {
  const constants *state = in->state;
  const uw_variable *variable = &in->code->variables.items[index];
  const uw_part *part =
      variable->storage == UW_NONE ? NULL : uw_part_of(in->code, index);
  uint64_t float_bits =
      part && part->floating ? 8 * (part->end - part->start) : 0;
  return uw_format(arena, "%s=%s", variable->name,
                   uw_number_text(arena, state->values.items[tag], float_bits));
}

static void give(uw_instance *in, ifds_edge edge, uint32_t target,
                 const uw_rvalue *value) {
  if (value->kind == UW_VALUE_CONSTANT)
    ifds_gen(in->graph, edge,
             uw_fact_of(in, target, tag_of(in, value->constant)));
  else if (value->kind == UW_VALUE_COPIED)
    uw_carry(in, edge, in->code->ids.items[value->sources.first], target);
}

static void step(uw_instance *in, ifds_edge edge, const uw_statement *node) {
  UW_EACH (a, node->assignments) {
    const uw_assignment *assignment = &in->code->assignments.items[a];
    uw_kill(in, edge, assignment->target);
    if (assignment->strength == UW_STRONGLY)
      give(in, edge, assignment->target, &assignment->value);
  }
}

static void cross(uw_instance *in, const uw_crossing *call) {
  uw_share_all(in, call);
  for (uint32_t k = 0; k < uw_passed_count(call->site, call->callee); k++)
    give(in, call->in, call->callee->parameters[k],
         &in->code->arguments.items[call->site->arguments.first + k]);
}

static void seed(uw_instance *in, uint32_t p) {
  int64_t value = 0;
  UW_EACH (v, in->code->procedures.items[p].variables)
    if (starts_constant(in->code, v, &value))
      ifds_seed(in->graph, p, uw_fact_of(in, v, tag_of(in, value)), 1);
}

const uw_problem uw_copy_constants = {.name = "copy-constants",
                                      .direction = IFDS_FORWARD,
                                      .meet = IFDS_INTERSECTION,
                                      .tag = tag,
                                      .spell = spell,
                                      .step = step,
                                      .cross = cross,
                                      .seed = seed};
