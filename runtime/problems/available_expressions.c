/* Available expressions: every valid path has computed the expression, and has
 * not written any of its variables since.
 *
 * An expression is a tag of its first variable. One over globals alone is a
 * fact of every procedure that has them all, and passes through calls. */
#include "problems/expressions.h"
#include "problems/problem.h"

typedef struct availability {
  uw_expressions expressions;
  uw_ids *users;  /* by variable: the expressions that it is in */
  uw_ids *shared; /* by procedure: its expressions over globals alone */
} availability;

static uint32_t variable_of(const uw_code *code, uint32_t p, uw_leaf leaf) {
  uw_span parts = uw_variables_of(code, p, leaf.storage);
  return parts.count ? parts.first + leaf.part : UW_NONE;
}

static bool has(const uw_code *code, uint32_t p, const uw_expression *e) {
  for (uint32_t k = 0; k < e->leaf_count; k++)
    if (variable_of(code, p, e->leaves[k]) == UW_NONE)
      return false;
  return true;
}

static ifds_fact fact_of(const uw_instance *in, uint32_t p, uint32_t id) {
  const availability *state = in->state;
  uw_leaf first = state->expressions.list.items[id].leaves[0];
  return uw_fact_of(in, variable_of(in->code, p, first), id);
}

static void add_fact(uw_instance *in, uint32_t p, uint32_t id) {
  availability *state = in->state;
  const uw_expression *e = &state->expressions.list.items[id];
  uw_add_tag(in, variable_of(in->code, p, e->leaves[0]), id);
  for (uint32_t k = 0; k < e->leaf_count; k++) {
    uw_ids *users = &state->users[variable_of(in->code, p, e->leaves[k])];
    UW_PUSH(&in->arena, *users, id);
  }
  if (e->procedure == UW_NONE)
    UW_PUSH(&in->arena, state->shared[p], id);
}

static void tag(uw_instance *in) {
  const uw_code *code = in->code;
  availability *state = in->state = UW_NEW(&in->arena, availability, 1);
  state->users = UW_NEW(&in->arena, uw_ids, code->variables.count);
  state->shared = UW_NEW(&in->arena, uw_ids, code->procedures.count);
  uw_find_expressions(code, &state->expressions);
  for (uint32_t id = 0; id < state->expressions.list.count; id++) {
    const uw_expression *e = &state->expressions.list.items[id];
    uw_span owners = e->procedure == UW_NONE
                         ? (uw_span){0, code->procedures.count}
                         : (uw_span){e->procedure, 1};
    UW_EACH (p, owners)
      if (has(code, p, e))
        add_fact(in, p, id);
  }
}

static const char *spell(const uw_instance *in, uw_arena *arena,
                         uint32_t variable, uint32_t id) {
  const availability *state = in->state;
  (void)arena;
  (void)variable;
  return state->expressions.list.items[id].text;
}

static void kill_users(uw_instance *in, ifds_edge edge, uint32_t variable) {
  const availability *state = in->state;
  uint32_t p = in->code->variables.items[variable].procedure;
  for (uint32_t i = 0; i < state->users[variable].count; i++)
    ifds_kill(in->graph, edge, fact_of(in, p, state->users[variable].items[i]));
}

static bool is_in(const uw_code *code, uint32_t index, const uw_expression *e) {
  const uw_variable *variable = &code->variables.items[index];
  for (uint32_t k = 0; k < e->leaf_count; k++)
    if (e->leaves[k].storage == variable->storage &&
        e->leaves[k].part == variable->part)
      return true;
  return false;
}

/* Whether the statement, or the call that it makes, leaves `e` as it is. */
static bool spares(const uw_code *code, const uw_statement *node,
                   const uw_expression *e) {
  UW_EACH (a, node->assignments)
    if (is_in(code, code->assignments.items[a].target, e))
      return false;
  if (node->kind == UW_NODE_CALL)
    UW_EACH (v, code->calls.items[node->call].invocations)
      UW_EACH (b, code->invocations.items[v].bindings)
        if (code->bindings.items[b].returns &&
            is_in(code, code->bindings.items[b].actual, e))
          return false;
  return true;
}

/* Whether the statement computes the expression. */
static bool computes(const uw_instance *in, const uw_statement *node,
                     uint32_t id) {
  const availability *state = in->state;
  UW_EACH (i, node->insts)
    if (state->expressions.computed[node->procedure][i] == id + 1)
      return true;
  return false;
}

static void step(uw_instance *in, ifds_edge edge, const uw_statement *node) {
  const availability *state = in->state;
  UW_EACH (a, node->assignments)
    kill_users(in, edge, in->code->assignments.items[a].target);
  UW_EACH (i, node->insts) {
    uint32_t id = state->expressions.computed[node->procedure][i];
    if (id && spares(in->code, node, &state->expressions.list.items[id - 1]))
      ifds_gen(in->graph, edge, fact_of(in, node->procedure, id - 1));
  }
}

/* Whether every callee sees each write of the expression's variables. */
static bool callees_decide(const uw_code *code, const uw_call_site *site,
                           const uw_expression *e) {
  UW_EACH (v, site->invocations) {
    if (!has(code, code->invocations.items[v].callee, e))
      return false;
    UW_EACH (b, code->invocations.items[v].bindings) {
      const uw_binding *binding = &code->bindings.items[b];
      if (uw_variable_kind(code, binding->formal) != UW_STORAGE_POINTEE)
        break;
      if (binding->returns && is_in(code, binding->actual, e))
        return false;
    }
  }
  return true;
}

static void cross(uw_instance *in, const uw_crossing *call) {
  const uw_code *code = in->code;
  const availability *state = in->state;
  uint32_t callee = call->invocation->callee;
  UW_EACH (b, call->invocation->bindings)
    if (code->bindings.items[b].returns)
      kill_users(in, call->around, code->bindings.items[b].actual);
  for (uint32_t i = 0; i < state->shared[callee].count; i++) {
    uint32_t id = state->shared[callee].items[i];
    ifds_fact outer = fact_of(in, call->node->procedure, id);
    ifds_fact inner = fact_of(in, callee, id);
    if (callees_decide(code, call->site, &state->expressions.list.items[id]))
      ifds_pass(in->graph, call->in, outer, inner, 1);
    else
      ifds_copy(in->graph, call->in, outer, inner);
    if (computes(in, call->node, id))
      ifds_gen(in->graph, call->in, inner);
  }
}

const uw_problem uw_available_expressions = {.name = "available-expressions",
                                             .direction = IFDS_FORWARD,
                                             .meet = IFDS_INTERSECTION,
                                             .tag = tag,
                                             .spell = spell,
                                             .step = step,
                                             .cross = cross};
