/* Builds a problem's supergraph, by asking the problem for the rules of each
 * edge. A problem with tags is asked twice, the first time to find its facts.
 */
#include "supergraph/api/instance.h"

#include "support/bitset.h"
#include "support/try.h"

typedef struct builder {
  uw_arena *arena;
  const uwa_program *view;
  const uw_code *code;
  const uwa_problem *problem;
  ifds_graph *graph; /* NULL while the tags are being found */
  uwa_flow *flow;
  uw_ids stack;
} builder;

bool uw_ifds_succeeds(ifds_status status, uw_error *error) {
  return status == IFDS_OK || uw_fail(error, "%s", ifds_describe(status));
}

static void ask_normal(builder *b, uw_flow_kind kind, ifds_edge edge,
                       uwa_node id) {
  uwa_node_info node = uwa_node_at(b->view, id);
  if (kind == UW_FLOW_DEAD_END)
    node.assignments.count = 0;
  uw_flow_begin(b->flow, kind, edge, node.function, node.function);
  b->problem->normal(b->problem->context, b->flow, &node);
}

static void ask(builder *b, uwa_call_flow *callback, const uwa_call *call) {
  if (callback)
    callback(b->problem->context, b->flow, call);
  else
    uwa_pass(b->flow, call);
  uw_flow_end(b->flow);
}

static void ask_call(builder *b, uint32_t id, ifds_edge around) {
  uwa_call call = uwa_call_at(b->view, id);
  uint32_t caller = b->code->nodes.items[call.node].procedure;
  ifds_edge in = ifds_add_callee(b->graph, around, call.callee);
  uw_flow_begin(b->flow, UW_FLOW_CALL, in, caller, call.callee);
  ask(b, b->problem->call, &call);
  uw_flow_begin(b->flow, UW_FLOW_RETURN, in + 1, call.callee, caller);
  ask(b, b->problem->ret, &call);
  uw_flow_begin(b->flow, UW_FLOW_AROUND, around, caller, caller);
  ask(b, b->problem->call_to_return, &call);
}

static void ask_entry(builder *b, uint32_t p) {
  if (!b->code->procedures.items[p].is_entry)
    return;
  ifds_add_entry(b->graph, p);
  uw_flow_begin(b->flow, UW_FLOW_ENTRY, IFDS_NONE, p, p);
  if (b->problem->entry)
    b->problem->entry(b->problem->context, b->flow, p);
  uw_flow_end(b->flow);
}

static void find_tags(builder *b) {
  for (uint32_t n = 0; n < b->code->nodes.count; n++)
    ask_normal(b, UW_FLOW_NORMAL, IFDS_NONE, n);
  for (uint32_t v = 0; v < b->code->invocations.count; v++)
    ask_call(b, v, IFDS_NONE);
  for (uint32_t p = 0; p < b->code->procedures.count; p++)
    ask_entry(b, p);
}

static void add_nodes(builder *b, const uw_procedure *procedure) {
  uint64_t facts = 0;
  UW_EACH (v, procedure->variables)
    facts += uw_fact_count_of(b->flow->facts, v);
  ifds_procedure added = ifds_add_procedure(
      b->graph, facts > IFDS_MAX_FACTS ? IFDS_MAX_FACTS + 1 : (uint32_t)facts);
  for (uint32_t n = 2; n < procedure->nodes.count; n++)
    ifds_add_node(b->graph, added);
}

static void add_arc(builder *b, const uw_arc *arc) {
  const uw_statement *node = &b->code->nodes.items[arc->from];
  bool calls = node->kind == UW_NODE_CALL;
  ifds_edge edge =
      (calls ? ifds_add_call : ifds_add_edge)(b->graph, arc->from, arc->to);
  ask_normal(b, UW_FLOW_NORMAL, edge, arc->from);
  if (calls)
    UW_EACH (v, b->code->calls.items[node->call].invocations)
      ask_call(b, v, edge);
}

/* Marks, by place in the procedure, the nodes from which the exit can be
 * reached, and those that an arc leaves. */
static void trace_exit(builder *b, const uw_procedure *procedure,
                       uint64_t *exits, uint64_t *left) {
  const uw_arc *arcs = b->code->arcs.items + procedure->arcs.first;
  uint32_t base = procedure->nodes.first;
  /* Lists of the arcs into each node, by index plus one. */
  uint32_t *first = UW_NEW(b->arena, uint32_t, procedure->nodes.count);
  uint32_t *next = UW_NEW(b->arena, uint32_t, procedure->arcs.count);
  for (uint32_t a = 0; a < procedure->arcs.count; a++) {
    next[a] = first[arcs[a].to - base];
    first[arcs[a].to - base] = a + 1;
    uw_bit_set(left, arcs[a].from - base);
  }
  b->stack.count = 0;
  UW_PUSH(b->arena, b->stack, 1);
  uw_bit_set(exits, 1);
  while (b->stack.count)
    for (uint32_t a = first[UW_POP(b->stack)]; a; a = next[a - 1]) {
      uint32_t from = arcs[a - 1].from - base;
      if (!uw_bit_test(exits, from))
        UW_PUSH(b->arena, b->stack, from);
      uw_bit_set(exits, from);
    }
}

/* A backward analysis starts at the exit, so it would miss endless loops and
 * calls of abort. They get an edge there that adds nothing to the meet. */
static void add_dead_ends(builder *b, uint32_t p) {
  const uw_procedure *procedure = &b->code->procedures.items[p];
  bool must = b->problem->meet == IFDS_INTERSECTION;
  uint64_t *exits = uw_bits_new(b->arena, procedure->nodes.count);
  uint64_t *left = uw_bits_new(b->arena, procedure->nodes.count);
  trace_exit(b, procedure, exits, left);
  UW_EACH (n, procedure->nodes) {
    if (uw_bit_test(exits, n - procedure->nodes.first) ||
        b->code->nodes.items[n].kind == UW_NODE_CALL)
      continue;
    ifds_edge edge = ifds_add_edge(b->graph, n, ifds_exit(b->graph, p));
    (must ? ifds_gen_range : ifds_kill_range)(b->graph, edge, 0,
                                              ifds_fact_count(b->graph, p));
    if (!uw_bit_test(left, n - procedure->nodes.first))
      ask_normal(b, UW_FLOW_DEAD_END, edge, n);
  }
}

static void add_edges(builder *b, uint32_t p) {
  UW_EACH (a, b->code->procedures.items[p].arcs)
    add_arc(b, &b->code->arcs.items[a]);
  if (b->problem->direction == IFDS_BACKWARD)
    add_dead_ends(b, p);
  ask_entry(b, p);
}

static bool build(uwa_solution *s, uw_error *error) {
  const uw_code *code = s->program->code;
  const uwa_problem *problem = &s->problem;
  uwa_flow flow = uw_flow_new(&s->arena, code, problem, &s->facts, error);
  builder b = {&s->arena, s->program, code, problem, .flow = &flow};
  if (problem->tagged) {
    s->facts.tags = UW_NEW(&s->arena, uw_ids, code->variables.count);
    find_tags(&b);
  }
  uw_number_facts(&s->arena, code, &s->facts);
  s->graph = ifds_graph_new(problem->direction, problem->meet);
  if (s->graph && problem->algebra)
    s->ide = ifds_ide_new(s->graph, problem->algebra);
  if (!s->graph)
    return uw_fail(error, "out of memory");
  b.graph = flow.graph = s->graph;
  flow.ide = s->ide;
  for (uint32_t p = 0; p < code->procedures.count; p++)
    add_nodes(&b, &code->procedures.items[p]);
  for (uint32_t p = 0; p < code->procedures.count; p++)
    add_edges(&b, p);
  return !flow.failed && uw_ifds_succeeds(ifds_graph_status(s->graph), error);
}

static bool is_whole(const uwa_problem *problem, uw_error *error) {
  if (!problem || !problem->name || !problem->name[0] || !problem->normal)
    return uw_fail(error, "a problem needs a name and a normal flow function");
  const ifds_algebra *algebra = problem->algebra;
  if (algebra && (problem->tagged || problem->meet != IFDS_UNION))
    return uw_fail(error,
                   "a problem with an algebra needs the union, and no tags");
  return !algebra || (algebra->apply && algebra->bottom) ||
         uw_fail(error, "the problem's algebra lacks a member");
}

bool uw_instance_build(uwa_solution *s, const uwa_program *program,
                       const uwa_problem *problem, uw_error *error) {
  if (!is_whole(problem, error))
    return false;
  s->program = program;
  s->problem = *problem;
  return UW_TRY(&s->arena, error, build(s, error));
}

bool uw_instance_solve(uwa_solution *s, const ifds_options *options,
                       uw_error *error) {
  return uw_ifds_succeeds(s->problem.algebra
                              ? ifds_ide_solve(s->ide, &s->values)
                              : ifds_solve(s->graph, options, &s->holding),
                          error);
}

bool uw_instance_is_sound(const uwa_solution *s, uw_error *error) {
  if (s->fault.message[0])
    return uw_fail(error, "%s", s->fault.message);
  return uw_ifds_succeeds(s->values ? ifds_ide_status(s->values)
                                    : ifds_solution_status(s->holding),
                          error);
}

void uw_instance_free(uwa_solution *instance) {
  ifds_ide_solution_free(instance->values);
  ifds_solution_free(instance->holding);
  ifds_ide_free(instance->ide);
  ifds_graph_free(instance->graph);
  uw_arena_free(&instance->arena);
  *instance = (uwa_solution){0};
}
