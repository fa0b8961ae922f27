/* Copy-constant propagation: x=5 holds if on every valid path x has the value
 * 5, by `x = 5` or by a chain of copies. Arithmetic is not interpreted. A tag
 * is the index of a constant. */
#include "problems/problem.h"

#include "support/hash.h"
#include "support/vector.h"

typedef struct constants {
  uw_map index; /* plus one */
  UW_VECTOR(int64_t) values;
} constants;

static void prepare(uw_context *c) {
  c->state = UW_NEW(c->arena, constants, 1);
}

static uint32_t tag_of(const uw_context *c, int64_t value) {
  constants *state = c->state;
  uint32_t *slot = uw_map_slot(c->arena, &state->index, (uint64_t)value);
  if (!*slot) {
    UW_PUSH(c->arena, state->values, value);
    *slot = state->values.count;
  }
  return *slot - 1;
}

static int64_t number_of_tag(const uw_context *c, uint32_t tag) {
  const constants *state = c->state;
  return state->values.items[tag];
}

static void give(const uw_context *c, uwa_flow *flow, uwa_cell target,
                 uwa_term term) {
  if (term.kind == UWA_NUMBER)
    uwa_gen_tag(flow, target, tag_of(c, term.number));
  else if (term.kind == UWA_COPY)
    uwa_copy(flow, term.id, target);
}

static void normal(void *context, uwa_flow *flow, const uwa_node_info *node) {
  const uw_context *c = context;
  UWA_EACH (a, node->assignments) {
    uwa_assignment assignment = uwa_assignment_at(c->program, a);
    uwa_kill(flow, assignment.target);
    if (assignment.strength == UWA_STRONG)
      give(c, flow, assignment.target, assignment.value.term);
  }
}

static void call(void *context, uwa_flow *flow, const uwa_call *call) {
  const uw_context *c = context;
  uw_share_all(context, flow, call);
  for (uint32_t k = 0; k < call->arguments.count; k++)
    give(c, flow, uwa_parameter_at(c->program, call->callee, k).cell,
         uwa_argument_at(c->program, call->arguments.first + k).term);
}

static void entry(void *context, uwa_flow *flow, uwa_function f) {
  const uw_context *c = context;
  uwa_function_info function = uwa_function_at(c->program, f);
  if (function.is_main)
    UWA_EACH (cell, function.cells)
      give(c, flow, cell, uwa_first_value(c->program, cell));
}

const uw_problem uw_copy_constants = {{.name = "copy-constants",
                                       .meet = IFDS_INTERSECTION,
                                       .tagged = true,
                                       .follows_writes = true,
                                       .normal = normal,
                                       .call = call,
                                       .entry = entry},
                                      .prepare = prepare,
                                      .number_of_tag = number_of_tag};
