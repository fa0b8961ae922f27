/* Available expressions: every valid path has computed the expression, and has
 * not written any of its variables since.
 *
 * An expression is a tag of its first variable. One over globals alone is a
 * fact of every function that has them all, and passes through calls. */
#include "problems/expressions.h"
#include "problems/problem.h"

typedef struct availability {
  uw_expressions expressions;
  uw_ids *users;  /* by cell: the expressions that it is in */
  uw_ids *own;    /* by function: its expressions */
  uw_ids *shared; /* by function: those over globals alone */
} availability;

static const uw_expression *expression_at(const uw_context *c, uint32_t id) {
  const availability *state = c->state;
  return &state->expressions.list.items[id];
}

static bool has(const uw_context *c, uwa_function f, const uw_expression *e) {
  for (uint32_t k = 0; k < e->leaf_count; k++)
    if (uwa_cell_in(c->program, f, e->leaves[k]) == UWA_NONE)
      return false;
  return true;
}

/* The function's cell that has the expression as a tag. */
static uwa_cell home_of(const uw_context *c, uwa_function f, uint32_t id) {
  return uwa_cell_in(c->program, f, expression_at(c, id)->leaves[0]);
}

static void add_expression(const uw_context *c, uwa_function f, uint32_t id) {
  availability *state = c->state;
  const uw_expression *e = expression_at(c, id);
  for (uint32_t k = 0; k < e->leaf_count; k++) {
    uw_ids *users = &state->users[uwa_cell_in(c->program, f, e->leaves[k])];
    UW_PUSH(c->arena, *users, id);
  }
  UW_PUSH(c->arena, state->own[f], id);
  if (e->function == UWA_NONE)
    UW_PUSH(c->arena, state->shared[f], id);
}

static void prepare(uw_context *c) {
  uwa_counts counts = uwa_count(c->program);
  availability *state = c->state = UW_NEW(c->arena, availability, 1);
  state->users = UW_NEW(c->arena, uw_ids, counts.cells);
  state->own = UW_NEW(c->arena, uw_ids, counts.functions);
  state->shared = UW_NEW(c->arena, uw_ids, counts.functions);
  uw_find_expressions(c, &state->expressions);
  for (uint32_t id = 0; id < state->expressions.list.count; id++) {
    const uw_expression *e = expression_at(c, id);
    uwa_range owners = e->function == UWA_NONE
                           ? (uwa_range){0, counts.functions}
                           : (uwa_range){e->function, 1};
    UWA_EACH (f, owners)
      if (has(c, f, e))
        add_expression(c, f, id);
  }
}

static const char *spell(const uw_context *c, uw_arena *arena, uwa_cell cell,
                         uint32_t id) {
  (void)arena;
  (void)cell;
  return expression_at(c, id)->text;
}

static void kill_users(const uw_context *c, uwa_flow *flow, uwa_cell cell) {
  const uw_ids *users = &((const availability *)c->state)->users[cell];
  uwa_function f = users->count ? uwa_cell_at(c->program, cell).function : 0;
  for (uint32_t i = 0; i < users->count; i++)
    uwa_kill_tag(flow, home_of(c, f, users->items[i]), users->items[i]);
}

static bool is_in(const uw_context *c, uwa_cell cell, const uw_expression *e) {
  uwa_cell canonical = uwa_cell_at(c->program, cell).canonical;
  for (uint32_t k = 0; k < e->leaf_count; k++)
    if (e->leaves[k] == canonical)
      return true;
  return false;
}

/* Whether the call may write one of the expression's variables, or with
 * `by_pointer` do so through a parameter. */
static bool may_write(const uw_context *c, const uwa_call *call,
                      const uw_expression *e, bool by_pointer) {
  UWA_EACH (b, call->bindings) {
    uwa_binding binding = uwa_binding_at(c->program, b);
    if (by_pointer &&
        uwa_cell_at(c->program, binding.formal).storage != UWA_POINTEE)
      break;
    if (binding.returns && is_in(c, binding.actual, e))
      return true;
  }
  return false;
}

/* Whether the statement, or the call that it makes, leaves `e` as it is. */
static bool spares(const uw_context *c, const uwa_node_info *node,
                   const uw_expression *e) {
  UWA_EACH (a, node->assignments)
    if (is_in(c, uwa_assignment_at(c->program, a).target, e))
      return false;
  UWA_EACH (id, node->calls) {
    uwa_call call = uwa_call_at(c->program, id);
    if (node->kind == UWA_CALL && may_write(c, &call, e, false))
      return false;
  }
  return true;
}

static void normal(void *context, uwa_flow *flow, const uwa_node_info *node) {
  const uw_context *c = context;
  const availability *state = c->state;
  const uw_ids *own = &state->own[node->function];
  for (uint32_t i = 0; node->kind == UWA_START && i < own->count; i++)
    uwa_add_tag(flow, home_of(c, node->function, own->items[i]), own->items[i]);
  UWA_EACH (a, node->assignments)
    kill_users(c, flow, uwa_assignment_at(c->program, a).target);
  UWA_EACH (operation, node->operations) {
    uint32_t id = state->expressions.computed[operation];
    if (id && spares(c, node, expression_at(c, id - 1)))
      uwa_gen_tag(flow, home_of(c, node->function, id - 1), id - 1);
  }
}

static bool computes(const uw_context *c, const uwa_node_info *node,
                     uint32_t id) {
  const availability *state = c->state;
  UWA_EACH (operation, node->operations)
    if (state->expressions.computed[operation] == id + 1)
      return true;
  return false;
}

/* Whether every callee sees each write of the expression's variables. */
static bool callees_decide(const uw_context *c, const uwa_node_info *node,
                           uint32_t id) {
  const uw_expression *e = expression_at(c, id);
  UWA_EACH (other, node->calls) {
    uwa_call call = uwa_call_at(c->program, other);
    if (!has(c, call.callee, e) || may_write(c, &call, e, true))
      return false;
  }
  return true;
}

static const uw_ids *shared_with(const uw_context *c, const uwa_call *call) {
  return &((const availability *)c->state)->shared[call->callee];
}

static void call(void *context, uwa_flow *flow, const uwa_call *call) {
  const uw_context *c = context;
  const uw_ids *shared = shared_with(c, call);
  uwa_node_info node = uwa_node_at(c->program, call->node);
  for (uint32_t i = 0; i < shared->count; i++) {
    uint32_t id = shared->items[i];
    uwa_cell inner = home_of(c, call->callee, id);
    uwa_copy_tag(flow, home_of(c, node.function, id), id, inner, id);
    if (computes(c, &node, id))
      uwa_gen_tag(flow, inner, id);
  }
}

static void ret(void *context, uwa_flow *flow, const uwa_call *call) {
  const uw_context *c = context;
  const uw_ids *shared = shared_with(c, call);
  uwa_node_info node = uwa_node_at(c->program, call->node);
  for (uint32_t i = 0; i < shared->count; i++) {
    uint32_t id = shared->items[i];
    if (callees_decide(c, &node, id))
      uwa_copy_tag(flow, home_of(c, call->callee, id), id,
                   home_of(c, node.function, id), id);
  }
}

/* Where the callees decide, the way around them must not count against them. */
static void call_to_return(void *context, uwa_flow *flow,
                           const uwa_call *call) {
  const uw_context *c = context;
  const uw_ids *shared = shared_with(c, call);
  uwa_node_info node = uwa_node_at(c->program, call->node);
  UWA_EACH (b, call->bindings) {
    uwa_binding binding = uwa_binding_at(c->program, b);
    if (binding.returns)
      kill_users(c, flow, binding.actual);
  }
  for (uint32_t i = 0; i < shared->count; i++)
    if (callees_decide(c, &node, shared->items[i]))
      uwa_gen_tag(flow, home_of(c, node.function, shared->items[i]),
                  shared->items[i]);
}

const uw_problem uw_available_expressions = {{.name = "available-expressions",
                                              .meet = IFDS_INTERSECTION,
                                              .tagged = true,
                                              .normal = normal,
                                              .call = call,
                                              .ret = ret,
                                              .call_to_return = call_to_return},
                                             .prepare = prepare,
                                             .spell = spell};
