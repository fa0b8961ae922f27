/* Reaching definitions: x@12 holds if some valid path writes x on line 12 and
 * does not replace it afterwards. A tag is the first node of such a line.
 *
 * Definitions cross a call only for a global, a local, or a pointee that is
 * bound to one. A context that every function hands on would otherwise bring
 * each definition in the program to each line; the call then defines it. */
#include "problems/problem.h"

#include "support/hash.h"

#include <string.h>

/* The tag for a global's first value. */
#define INITIAL (UWA_NONE - 1)

typedef struct definitions {
  uwa_node *line_of; /* by node: the first node of its function on its line */
  bool *anchored;    /* by cell */
} definitions;

static bool is_named(const uw_context *c, uwa_cell cell) {
  return uwa_cell_at(c->program, cell).named;
}

static void find_lines(const uw_context *c, uwa_range nodes, uw_map *lines) {
  definitions *state = c->state;
  UWA_EACH (n, nodes) {
    uwa_place place = uwa_node_at(c->program, n).place;
    uint64_t file = uw_hash_bytes(place.file, strlen(place.file));
    uint32_t *first = uw_map_slot(c->arena, lines, uw_mix(file, place.line));
    *first = *first > nodes.first ? *first : n + 1;
    state->line_of[n] = *first - 1;
  }
}

static bool anchor_formals(const uw_context *c, uint32_t id) {
  bool *anchored = ((definitions *)c->state)->anchored;
  uwa_range bindings = uwa_call_at(c->program, id).bindings;
  bool changed = false;
  UWA_EACH (b, bindings) {
    uwa_binding binding = uwa_binding_at(c->program, b);
    changed |= anchored[binding.actual] && !anchored[binding.formal];
    anchored[binding.formal] |= anchored[binding.actual];
  }
  return changed;
}

static void prepare(uw_context *c) {
  uwa_counts counts = uwa_count(c->program);
  definitions *state = c->state = UW_NEW(c->arena, definitions, 1);
  state->line_of = UW_NEW(c->arena, uwa_node, counts.nodes);
  state->anchored = UW_NEW(c->arena, bool, counts.cells);
  uw_map lines = {0};
  for (uwa_function f = 0; f < counts.functions; f++)
    find_lines(c, uwa_function_at(c->program, f).nodes, &lines);
  for (uwa_cell cell = 0; cell < counts.cells; cell++)
    state->anchored[cell] =
        uwa_cell_at(c->program, cell).storage != UWA_POINTEE;
  for (bool changed = true; changed;) {
    changed = false;
    /* Both ways, since callers may come before or after their callees. */
    for (uint32_t i = 0; i < 2 * counts.calls; i++)
      changed |=
          anchor_formals(c, i < counts.calls ? i : 2 * counts.calls - 1 - i);
  }
}

static const char *spell(const uw_context *c, uw_arena *arena, uwa_cell id,
                         uint32_t tag) {
  uwa_cell_info cell = uwa_cell_at(c->program, id);
  if (tag == INITIAL)
    return uw_format(arena, "%s@start", cell.name);
  uwa_node_info node = uwa_node_at(c->program, tag);
  const char *here = uwa_function_at(c->program, cell.function).place.file;
  if (!node.place.line)
    return uw_format(arena, "%s@%s", cell.name,
                     uwa_function_at(c->program, node.function).name);
  if (strcmp(node.place.file, here) != 0)
    return uw_format(arena, "%s@%s:%u", cell.name, node.place.file,
                     node.place.line);
  return uw_format(arena, "%s@%u", cell.name, node.place.line);
}

static void define(const uw_context *c, uwa_flow *flow, uwa_cell cell,
                   uwa_node node) {
  const definitions *state = c->state;
  if (is_named(c, cell))
    uwa_gen_tag(flow, cell, state->line_of[node]);
}

static void normal(void *context, uwa_flow *flow, const uwa_node_info *node) {
  const uw_context *c = context;
  UWA_EACH (a, node->assignments) {
    uwa_assignment assignment = uwa_assignment_at(c->program, a);
    if (assignment.strength == UWA_STRONG)
      uwa_kill(flow, assignment.target);
    if (assignment.value.term.kind != UWA_UNSET)
      define(c, flow, assignment.target, node->id);
  }
}

static bool crosses(const uw_context *c, uwa_binding binding) {
  const definitions *state = c->state;
  return state->anchored[binding.actual] && is_named(c, binding.actual) &&
         is_named(c, binding.formal);
}

static void share(void *context, uwa_flow *flow, const uwa_call *call) {
  const uw_context *c = context;
  UWA_EACH (b, call->bindings)
    if (crosses(c, uwa_binding_at(c->program, b)))
      uwa_share(flow, b);
}

static void define_parameters(const uw_context *c, uwa_flow *flow,
                              uwa_function f) {
  uwa_function_info function = uwa_function_at(c->program, f);
  for (uint32_t k = 0; k < function.parameter_count; k++)
    uwa_gen_tag(flow, uwa_parameter_at(c->program, f, k).cell,
                function.nodes.first);
}

static void call(void *context, uwa_flow *flow, const uwa_call *call) {
  share(context, flow, call);
  define_parameters(context, flow, call->callee);
}

static void call_to_return(void *context, uwa_flow *flow,
                           const uwa_call *call) {
  const uw_context *c = context;
  UWA_EACH (b, call->bindings) {
    uwa_binding binding = uwa_binding_at(c->program, b);
    if (crosses(c, binding))
      uwa_share(flow, b);
    else if (binding.returns)
      define(c, flow, binding.actual, call->node);
  }
}

static void entry(void *context, uwa_flow *flow, uwa_function f) {
  const uw_context *c = context;
  uwa_range cells = uwa_function_at(c->program, f).cells;
  define_parameters(c, flow, f);
  UWA_EACH (cell, cells)
    if (uwa_cell_at(c->program, cell).outlives)
      uwa_gen_tag(flow, cell, INITIAL);
}

const uw_problem uw_reaching_definitions = {{.name = "reaching-definitions",
                                             .tagged = true,
                                             .follows_writes = true,
                                             .normal = normal,
                                             .call = call,
                                             .ret = share,
                                             .call_to_return = call_to_return,
                                             .entry = entry},
                                            .prepare = prepare,
                                            .spell = spell};
