/* Taint: the variable may hold data from a source. Data flows through every
 * assignment and library call, but not through branches. The models' taint
 * rules name the sources, sinks and sanitizers.
 *
 * Memory that no variable stands for, such as a heap block, has the taint of
 * the variable that points at it. */
#include "problems/problem.h"

#include "support/vector.h"

/* The state is a list of cells. */
static void prepare(uw_context *c) { c->state = UW_NEW(c->arena, uw_ids, 1); }

static void add_cells(const uw_context *c, uwa_cells cells) {
  uw_ids *list = c->state;
  for (uint32_t i = 0; i < cells.count; i++)
    UW_PUSH(c->arena, *list, cells.items[i]);
}

/* Lists the cells that an argument stands for, if it has this role. */
static void add_subjects(const uw_context *c, const uwa_node_info *node,
                         uint32_t k, unsigned role) {
  if (!(uwa_taint_roles(c->program, node->callee, k) & role))
    return;
  uwa_value value = uwa_argument_at(c->program, node->arguments.first + k);
  bool copied = value.term.kind == UWA_COPY;
  /* Taint goes only from what is sure to be cleaned in full. */
  if (role == UWA_SANITIZER && !value.covers)
    value.pointees.count = 0;
  if (role == UWA_SANITIZER && !copied)
    value.sources.count = 0;
  if (role != UWA_SINK && value.sources.count)
    value.sources.count = copied || !value.pointees.count;
  add_cells(c, value.pointees);
  add_cells(c, value.sources);
}

/* What the call's sources or sanitizers are about. They act once the call has
 * returned. The list lasts until the next one. */
static uwa_cells list_subjects(const uw_context *c, const uwa_node_info *node,
                               unsigned role) {
  uw_ids *list = c->state;
  list->count = 0;
  if (node->kind == UWA_CALL)
    return (uwa_cells){0};
  if (node->result != UWA_NONE &&
      uwa_taint_roles(c->program, node->callee, UWA_NONE) & role)
    UW_PUSH(c->arena, *list, node->result);
  for (uint32_t k = 0; k < node->arguments.count; k++)
    add_subjects(c, node, k, role);
  return (uwa_cells){list->items, list->count};
}

static void spread(const uw_context *c, uwa_flow *flow, uwa_range assignments,
                   uwa_cells cleaned) {
  UWA_EACH (a, assignments) {
    uwa_assignment assignment = uwa_assignment_at(c->program, a);
    bool clean = false;
    for (uint32_t i = 0; i < cleaned.count; i++)
      clean |= cleaned.items[i] == assignment.target;
    if (assignment.strength == UWA_STRONG)
      uwa_kill(flow, assignment.target);
    if (clean)
      continue;
    uw_copy_all(flow, assignment.value.sources, assignment.target);
    uw_copy_all(flow, assignment.value.pointees, assignment.target);
  }
}

static void normal(void *context, uwa_flow *flow, const uwa_node_info *node) {
  uwa_cells cleaned = list_subjects(context, node, UWA_SANITIZER);
  for (uint32_t i = 0; i < cleaned.count; i++)
    uwa_kill(flow, cleaned.items[i]);
  spread(context, flow, node->assignments, cleaned);
  spread(context, flow, node->deposits, cleaned);
  uw_gen_all(flow, list_subjects(context, node, UWA_SOURCE));
}

/* What a callee writes through an unfollowed pointer taints that pointer. */
static void ret(void *context, uwa_flow *flow, const uwa_call *call) {
  const uw_context *c = context;
  uwa_pass(flow, call);
  for (uint32_t k = 0; k < call->arguments.count; k++) {
    uwa_value argument = uwa_argument_at(c->program, call->arguments.first + k);
    uwa_range pointee = uwa_parameter_at(c->program, call->callee, k).pointee;
    if (!argument.pointees.count && argument.sources.count)
      UWA_EACH (formal, pointee)
        uwa_copy(flow, formal, argument.sources.items[0]);
  }
}

static void check(const uw_context *c, uwa_solution *solution,
                  const uwa_node_info *node) {
  uw_ids *list = c->state;
  for (uint32_t k = 0;
       node->kind != UWA_RETURN_SITE && k < node->arguments.count; k++) {
    list->count = 0;
    add_subjects(c, node, k, UWA_SINK);
    for (uint32_t i = 0; i < list->count; i++)
      if (uwa_holds(solution, node->id, list->items[i]))
        uwa_warn(
            solution,
            (uwa_finding){{node->id, list->items[i], 0}, .argument = k + 1},
            "argument %u of '%s' is tainted", k + 1, node->callee);
  }
}

const uw_problem uw_taint_problem = {{.name = "taint",
                                      .meaning = "tainted",
                                      .follows_writes = true,
                                      .normal = normal,
                                      .ret = ret},
                                     .prepare = prepare,
                                     .check = check};
