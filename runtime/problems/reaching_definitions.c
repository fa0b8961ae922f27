/* Reaching definitions: x@12 holds if some valid path writes x on line 12 and
 * does not replace it afterwards. A tag is the first node of such a line.
 *
 * Definitions cross a call only for a global, a local, or a pointee that is
 * bound to one. A context that every function hands on would otherwise bring
 * each definition in the program to each line; the call then defines it. */
#include "problems/problem.h"

#include <string.h>

/* The tag for a global's first value. */
#define INITIAL UW_NONE

typedef struct definitions {
  uint32_t *line_of; /* by node: the first node of its procedure on its line */
  bool *anchored;    /* by variable */
} definitions;

static bool defines(const uw_code *code, const uw_assignment *assignment) {
  return code->variables.items[assignment->target].shown &&
         assignment->value.kind != UW_VALUE_UNSET;
}

static uint32_t tag_of(const uw_instance *in, const uw_statement *node) {
  const definitions *state = in->state;
  return state->line_of[node - in->code->nodes.items];
}

static bool crosses(const uw_instance *in, const uw_binding *binding) {
  const definitions *state = in->state;
  return state->anchored[binding->actual] &&
         in->code->variables.items[binding->actual].shown &&
         in->code->variables.items[binding->formal].shown;
}

static void find_anchors(const uw_code *code, bool *anchored) {
  for (uint32_t v = 0; v < code->variables.count; v++)
    anchored[v] = uw_variable_kind(code, v) != UW_STORAGE_POINTEE;
  for (bool changed = true; changed;) {
    changed = false;
    /* Both ways, since callers may come before or after their callees. */
    for (uint32_t i = 0, count = code->bindings.count; i < 2 * count; i++) {
      const uw_binding *b =
          &code->bindings.items[i < count ? i : 2 * count - 1 - i];
      changed |= anchored[b->actual] && !anchored[b->formal];
      anchored[b->formal] |= anchored[b->actual];
    }
  }
}

static void tag_call(uw_instance *in, const uw_statement *node) {
  const uw_code *code = in->code;
  UW_EACH (v, code->calls.items[node->call].invocations)
    UW_EACH (b, code->invocations.items[v].bindings) {
      const uw_binding *binding = &code->bindings.items[b];
      if (crosses(in, binding))
        uw_link_binding(in, binding);
      else if (binding->returns && code->variables.items[binding->actual].shown)
        uw_add_tag(in, binding->actual, tag_of(in, node));
    }
}

static void tag_procedure(uw_instance *in, const uw_procedure *procedure) {
  const uw_code *code = in->code;
  definitions *state = in->state;
  uw_map lines = {0};
  UW_EACH (n, procedure->nodes) {
    const uw_statement *node = &code->nodes.items[n];
    uint32_t *first =
        uw_map_slot(&in->arena, &lines,
                    (uint64_t)node->position.file << 32 | node->position.line);
    *first = *first ? *first : n + 1;
    state->line_of[n] = *first - 1;
    UW_EACH (a, node->assignments)
      if (defines(code, &code->assignments.items[a]))
        uw_add_tag(in, code->assignments.items[a].target, *first - 1);
    if (node->kind == UW_NODE_CALL)
      tag_call(in, node);
  }
  for (uint32_t k = 0; k < procedure->function->param_count; k++)
    uw_add_tag(in, procedure->parameters[k], procedure->nodes.first);
  UW_EACH (v, procedure->variables)
    if (procedure->is_entry && uw_outlives_call(code, v))
      uw_add_tag(in, v, INITIAL);
}

static void tag(uw_instance *in) {
  const uw_code *code = in->code;
  definitions *state = in->state = UW_NEW(&in->arena, definitions, 1);
  state->line_of = UW_NEW(&in->arena, uint32_t, code->nodes.count);
  state->anchored = UW_NEW(&in->arena, bool, code->variables.count);
  find_anchors(code, state->anchored);
  for (uint32_t p = 0; p < code->procedures.count; p++)
    tag_procedure(in, &code->procedures.items[p]);
}

static const char *spell(const uw_instance *in, uw_arena *arena, uint32_t index,
                         uint32_t tag) {
  const uw_code *code = in->code;
  const uw_variable *variable = &code->variables.items[index];
  if (tag == INITIAL)
    return uw_format(arena, "%s@start", variable->name);
  const uw_statement *node = &code->nodes.items[tag];
  const uw_function *here =
      code->procedures.items[variable->procedure].function;
  const char *file = uw_file_at(code, node->procedure, node->position)->name;
  if (!node->position.line)
    return uw_format(arena, "%s@%s", variable->name,
                     code->procedures.items[node->procedure].name);
  if (strcmp(file,
             uw_file_at(code, variable->procedure, here->position)->name) != 0)
    return uw_format(arena, "%s@%s:%u", variable->name, file,
                     node->position.line);
  return uw_format(arena, "%s@%u", variable->name, node->position.line);
}

static void step(uw_instance *in, ifds_edge edge, const uw_statement *node) {
  UW_EACH (a, node->assignments) {
    const uw_assignment *assignment = &in->code->assignments.items[a];
    if (assignment->strength == UW_STRONGLY)
      uw_kill(in, edge, assignment->target);
    if (defines(in->code, assignment))
      ifds_gen(in->graph, edge,
               uw_fact_of(in, assignment->target, tag_of(in, node)));
  }
}

static void cross(uw_instance *in, const uw_crossing *call) {
  const uw_procedure *callee = call->callee;
  UW_EACH (b, call->invocation->bindings) {
    const uw_binding *binding = &in->code->bindings.items[b];
    if (crosses(in, binding))
      uw_share(in, call, binding);
    else if (binding->returns &&
             in->code->variables.items[binding->actual].shown)
      ifds_gen(in->graph, call->around,
               uw_fact_of(in, binding->actual, tag_of(in, call->node)));
  }
  for (uint32_t k = 0; k < callee->function->param_count; k++)
    ifds_gen(in->graph, call->in,
             uw_fact_of(in, callee->parameters[k], callee->nodes.first));
}

static void seed(uw_instance *in, uint32_t p) {
  const uw_procedure *procedure = &in->code->procedures.items[p];
  for (uint32_t k = 0; k < procedure->function->param_count; k++)
    ifds_seed(in->graph, p,
              uw_fact_of(in, procedure->parameters[k], procedure->nodes.first),
              1);
  UW_EACH (v, procedure->variables)
    if (uw_outlives_call(in->code, v))
      ifds_seed(in->graph, p, uw_fact_of(in, v, INITIAL), 1);
}

const uw_problem uw_reaching_definitions = {.name = "reaching-definitions",
                                            .direction = IFDS_FORWARD,
                                            .meet = IFDS_UNION,
                                            .tag = tag,
                                            .spell = spell,
                                            .step = step,
                                            .cross = cross,
                                            .seed = seed};
