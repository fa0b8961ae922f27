/* Builds a problem's supergraph from the statements of code.h. */
#include "problems/problem.h"

#include "support/bitset.h"
#include "support/try.h"
#include "unwritten/problems.h"

#include <string.h>

static const uw_problem *const problems[] = {
    &uw_uninitialized,  &uw_reaching_definitions, &uw_available_expressions,
    &uw_live_variables, &uw_truly_live_variables, &uw_copy_constants,
    &uw_taint_problem};

const char *uw_problem_name(size_t index) {
  return index < UW_COUNT(problems) ? problems[index]->name : NULL;
}

const uw_problem *uw_find_problem(const char *name, uw_error *error) {
  char names[sizeof error->message / 2] = "";
  size_t length = 0;
  for (size_t i = 0; i < UW_COUNT(problems); i++) {
    if (name && strcmp(problems[i]->name, name) == 0)
      return problems[i];
    length += (size_t)snprintf(names + length, sizeof names - length, "%s%s",
                               i ? ", " : "", problems[i]->name);
  }
  if (name)
    uw_fail(error, "unknown problem '%.200s'; the problems are %s", name,
            names);
  else
    uw_fail(error, "no problem is given; --problem takes %s", names);
  return NULL;
}

bool uw_ifds_succeeds(ifds_status status, uw_error *error) {
  return status == IFDS_OK || uw_fail(error, "%s", ifds_describe(status));
}

static void add_nodes(uw_instance *in, const uw_procedure *procedure) {
  uint32_t facts = 0;
  UW_EACH (v, procedure->variables)
    facts += uw_fact_count_of(in, v);
  ifds_procedure added = ifds_add_procedure(in->graph, facts);
  for (uint32_t n = 2; n < procedure->nodes.count; n++)
    ifds_add_node(in->graph, added);
}

static void add_call(uw_instance *in, const uw_arc *arc) {
  const uw_code *code = in->code;
  uw_crossing call = {.node = &code->nodes.items[arc->from],
                      .around = ifds_add_call(in->graph, arc->from, arc->to)};
  call.site = &code->calls.items[call.node->call];
  in->problem->step(in, call.around, call.node);
  UW_EACH (v, call.site->invocations) {
    call.invocation = &code->invocations.items[v];
    call.callee = &code->procedures.items[call.invocation->callee];
    call.in = ifds_add_callee(in->graph, call.around, call.invocation->callee);
    call.out = call.in + 1;
    in->problem->cross(in, &call);
  }
}

/* Marks, by place in the procedure, the nodes from which the exit can be
 * reached, and those that an arc leaves. */
static void trace_exit(uw_instance *in, const uw_procedure *procedure,
                       uint64_t *exits, uint64_t *left) {
  const uw_arc *arcs = in->code->arcs.items + procedure->arcs.first;
  uint32_t base = procedure->nodes.first;
  /* Lists of the arcs into each node, by index plus one. */
  uint32_t *first = UW_NEW(&in->arena, uint32_t, procedure->nodes.count);
  uint32_t *next = UW_NEW(&in->arena, uint32_t, procedure->arcs.count);
  for (uint32_t a = 0; a < procedure->arcs.count; a++) {
    next[a] = first[arcs[a].to - base];
    first[arcs[a].to - base] = a + 1;
    uw_bit_set(left, arcs[a].from - base);
  }
  in->scratch.count = 0;
  UW_PUSH(&in->arena, in->scratch, 1);
  uw_bit_set(exits, 1);
  while (in->scratch.count)
    for (uint32_t a = first[UW_POP(in->scratch)]; a; a = next[a - 1]) {
      uint32_t from = arcs[a - 1].from - base;
      if (!uw_bit_test(exits, from))
        UW_PUSH(&in->arena, in->scratch, from);
      uw_bit_set(exits, from);
    }
}

/* A backward analysis starts at the exit, so it would miss endless loops and
 * calls of abort. They get an edge there that no fact survives. */
static void add_dead_ends(uw_instance *in, uint32_t p) {
  const uw_procedure *procedure = &in->code->procedures.items[p];
  uint64_t *exits = uw_bits_new(&in->arena, procedure->nodes.count);
  uint64_t *left = uw_bits_new(&in->arena, procedure->nodes.count);
  trace_exit(in, procedure, exits, left);
  UW_EACH (n, procedure->nodes) {
    uw_statement node = in->code->nodes.items[n];
    if (uw_bit_test(exits, n - procedure->nodes.first) ||
        node.kind == UW_NODE_CALL)
      continue;
    ifds_edge edge = ifds_add_edge(in->graph, n, ifds_exit(in->graph, p));
    ifds_kill_range(in->graph, edge, 0, ifds_fact_count(in->graph, p));
    node.assignments.count = 0;
    if (!uw_bit_test(left, n - procedure->nodes.first))
      in->problem->step(in, edge, &node);
  }
}

static void add_edges(uw_instance *in, uint32_t p) {
  const uw_code *code = in->code;
  const uw_procedure *procedure = &code->procedures.items[p];
  UW_EACH (a, procedure->arcs) {
    const uw_arc *arc = &code->arcs.items[a];
    const uw_statement *node = &code->nodes.items[arc->from];
    if (node->kind == UW_NODE_CALL)
      add_call(in, arc);
    else
      in->problem->step(in, ifds_add_edge(in->graph, arc->from, arc->to), node);
  }
  if (in->problem->direction == IFDS_BACKWARD)
    add_dead_ends(in, p);
  if (procedure->is_entry)
    ifds_add_entry(in->graph, p);
  if (procedure->is_entry && in->problem->seed)
    in->problem->seed(in, p);
}

static bool build(uw_instance *in, const uw_program *program,
                  const uw_library *library, uw_code_options options) {
  const uw_code *code = uw_code_build(&in->arena, program, library, options);
  in->code = code;
  if (in->problem->tag) {
    in->tags = UW_NEW(&in->arena, uw_ids, code->variables.count);
    in->problem->tag(in);
  }
  uw_number_facts(in);
  in->graph = ifds_graph_new(in->problem->direction, in->problem->meet);
  for (uint32_t p = 0; p < code->procedures.count; p++)
    add_nodes(in, &code->procedures.items[p]);
  for (uint32_t p = 0; p < code->procedures.count; p++)
    add_edges(in, p);
  for (uint32_t n = 0; in->problem->probe && n < code->nodes.count; n++)
    in->problem->probe(in, n);
  return true;
}

bool uw_instance_build(uw_instance *in, const uw_problem *problem,
                       const uw_program *program, const uw_library *library,
                       uw_code_options options, uw_error *error) {
  in->problem = problem;
  return UW_TRY(&in->arena, error, build(in, program, library, options)) &&
         uw_ifds_succeeds(ifds_graph_status(in->graph), error);
}

void uw_instance_free(uw_instance *in) {
  ifds_graph_free(in->graph);
  uw_arena_free(&in->arena);
  *in = (uw_instance){0};
}
