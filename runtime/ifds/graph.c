/* Building and reading supergraphs. Every argument is checked here, so the
 * solvers trust what they are given. */
#include "ifds/graph.h"

#include <stdlib.h>

static bool require(ifds_graph *graph, bool condition, ifds_status error) {
  return graph && ifds_require(&graph->builder, condition, error);
}

static bool has_procedure(ifds_graph *graph, ifds_procedure procedure) {
  return require(graph, procedure < ifds_procedure_count(graph),
                 IFDS_BAD_PROCEDURE);
}

static bool has_edge(ifds_graph *graph, ifds_edge edge, ifds_edge_kind kind) {
  return require(graph,
                 edge < ifds_edge_count(graph) &&
                     graph->edges.items[edge].info.kind == kind,
                 IFDS_BAD_EDGE);
}

static bool has_facts(ifds_graph *graph, ifds_fact first, uint32_t count,
                      uint32_t space) {
  return require(graph, (uint64_t)first + count <= space, IFDS_BAD_FACT);
}

ifds_graph *ifds_graph_new(ifds_direction direction, ifds_meet meet) {
  ifds_graph *graph = malloc(sizeof *graph);
  if (!graph)
    return NULL;
  *graph = (ifds_graph){.backward = direction == IFDS_BACKWARD,
                        .intersection = meet == IFDS_INTERSECTION};
  require(graph, graph->backward || direction == IFDS_FORWARD, IFDS_BAD_OPTION);
  require(graph, graph->intersection || meet == IFDS_UNION, IFDS_BAD_OPTION);
  return graph;
}

void ifds_graph_free(ifds_graph *graph) {
  if (graph)
    uw_arena_free(&graph->builder.arena);
  free(graph);
}

ifds_status ifds_graph_status(const ifds_graph *graph) {
  return graph ? graph->builder.status : IFDS_OUT_OF_MEMORY;
}

ifds_procedure ifds_add_procedure(ifds_graph *graph, uint32_t fact_count) {
  if (!require(graph, fact_count <= IFDS_MAX_FACTS, IFDS_TOO_LARGE) ||
      !IFDS_APPEND(&graph->builder, graph->procedures,
                   (ifds_graph_procedure){fact_count, graph->owners.count}))
    return IFDS_NONE;
  ifds_procedure procedure = graph->procedures.count - 1;
  ifds_add_node(graph, procedure);
  return ifds_add_node(graph, procedure) == IFDS_NONE ? IFDS_NONE : procedure;
}

ifds_node ifds_add_node(ifds_graph *graph, ifds_procedure procedure) {
  return has_procedure(graph, procedure) &&
                 IFDS_APPEND(&graph->builder, graph->owners, procedure)
             ? graph->owners.count - 1
             : IFDS_NONE;
}

static ifds_edge append_edge(ifds_graph *graph, ifds_edge_info info) {
  return IFDS_APPEND(&graph->builder, graph->edges,
                     (ifds_graph_edge){info, IFDS_NONE})
             ? graph->edges.count - 1
             : IFDS_NONE;
}

static ifds_edge add_local_edge(ifds_graph *graph, ifds_edge_info info) {
  uint32_t nodes = ifds_node_count(graph);
  if (!require(graph, info.from < nodes && info.to < nodes, IFDS_BAD_NODE) ||
      !require(graph,
               graph->owners.items[info.from] == graph->owners.items[info.to],
               IFDS_CROSSES_PROCEDURES))
    return IFDS_NONE;
  return append_edge(graph, info);
}

ifds_edge ifds_add_edge(ifds_graph *graph, ifds_node from, ifds_node to) {
  return add_local_edge(graph,
                        (ifds_edge_info){IFDS_NORMAL, from, to, IFDS_NONE});
}

ifds_edge ifds_add_call(ifds_graph *graph, ifds_node call,
                        ifds_node return_site) {
  return add_local_edge(graph,
                        (ifds_edge_info){IFDS_CALL_TO_RETURN, call, return_site,
                                         ifds_edge_count(graph)});
}

ifds_edge ifds_add_callee(ifds_graph *graph, ifds_edge call_to_return,
                          ifds_procedure callee) {
  if (!has_edge(graph, call_to_return, IFDS_CALL_TO_RETURN) ||
      !has_procedure(graph, callee))
    return IFDS_NONE;
  ifds_edge_info call = graph->edges.items[call_to_return].info;
  ifds_edge edge = append_edge(
      graph, (ifds_edge_info){IFDS_CALL_TO_START, call.from,
                              ifds_start(graph, callee), call_to_return});
  append_edge(graph,
              (ifds_edge_info){IFDS_EXIT_TO_RETURN, ifds_exit(graph, callee),
                               call.to, call_to_return});
  return graph->builder.status == IFDS_OK ? edge : IFDS_NONE;
}

void ifds_add_entry(ifds_graph *graph, ifds_procedure procedure) {
  ifds_seed(graph, procedure, 0, 0);
}

void ifds_seed(ifds_graph *graph, ifds_procedure procedure, ifds_fact first,
               uint32_t count) {
  if (has_procedure(graph, procedure) &&
      has_facts(graph, first, count, ifds_fact_count(graph, procedure)))
    (void)IFDS_APPEND(&graph->builder, graph->seeds,
                      (ifds_graph_seed){procedure, first, count});
}

static uint32_t facts_at(const ifds_graph *graph, ifds_node node) {
  return graph->procedures.items[graph->owners.items[node]].facts;
}

uint32_t ifds_facts_before(const ifds_graph *graph, ifds_edge edge) {
  const ifds_edge_info *info = &graph->edges.items[edge].info;
  return facts_at(graph, graph->backward ? info->to : info->from);
}

uint32_t ifds_facts_after(const ifds_graph *graph, ifds_edge edge) {
  const ifds_edge_info *info = &graph->edges.items[edge].info;
  return facts_at(graph, graph->backward ? info->from : info->to);
}

/* Clients often name a range one fact at a time. */
static bool lengthen(ifds_rule *last, ifds_rule rule) {
  if (last->kind != rule.kind || last->from + last->count != rule.from ||
      last->to + last->count != rule.to)
    return false;
  last->count += rule.count;
  return true;
}

static void add_rule(ifds_graph *graph, ifds_edge edge, ifds_rule rule) {
  if (!require(graph, edge < ifds_edge_count(graph), IFDS_BAD_EDGE) ||
      !has_facts(graph, rule.to, rule.count, ifds_facts_after(graph, edge)))
    return;
  if (rule.kind == IFDS_RULE_COPY &&
      !has_facts(graph, rule.from, rule.count, ifds_facts_before(graph, edge)))
    return;
  uint32_t *last = &graph->edges.items[edge].last_rule;
  if (!rule.count ||
      (*last != IFDS_NONE && lengthen(&graph->rules.items[*last].rule, rule)))
    return;
  if (IFDS_APPEND(&graph->builder, graph->rules,
                  (ifds_graph_rule){rule, *last}))
    *last = graph->rules.count - 1;
}

void ifds_gen(ifds_graph *graph, ifds_edge edge, ifds_fact fact) {
  ifds_gen_range(graph, edge, fact, 1);
}

void ifds_kill(ifds_graph *graph, ifds_edge edge, ifds_fact fact) {
  ifds_kill_range(graph, edge, fact, 1);
}

void ifds_copy(ifds_graph *graph, ifds_edge edge, ifds_fact from,
               ifds_fact to) {
  ifds_copy_range(graph, edge, from, to, 1);
}

void ifds_gen_range(ifds_graph *graph, ifds_edge edge, ifds_fact first,
                    uint32_t count) {
  add_rule(graph, edge, (ifds_rule){IFDS_RULE_GEN, first, first, count});
}

void ifds_kill_range(ifds_graph *graph, ifds_edge edge, ifds_fact first,
                     uint32_t count) {
  add_rule(graph, edge, (ifds_rule){IFDS_RULE_KILL, first, first, count});
}

void ifds_copy_range(ifds_graph *graph, ifds_edge edge, ifds_fact from,
                     ifds_fact to, uint32_t count) {
  add_rule(graph, edge, (ifds_rule){IFDS_RULE_COPY, from, to, count});
}

void ifds_pass(ifds_graph *graph, ifds_edge call_to_start,
               ifds_fact caller_first, ifds_fact callee_first, uint32_t count) {
  if (!has_edge(graph, call_to_start, IFDS_CALL_TO_START))
    return;
  ifds_edge around = graph->edges.items[call_to_start].info.call;
  ifds_edge in = graph->backward ? call_to_start + 1 : call_to_start;
  ifds_edge out = graph->backward ? call_to_start : call_to_start + 1;
  ifds_copy_range(graph, in, caller_first, callee_first, count);
  ifds_copy_range(graph, out, callee_first, caller_first, count);
  /* The edge around the call contributes the meet's neutral element. */
  if (graph->intersection)
    ifds_gen_range(graph, around, caller_first, count);
  else
    ifds_kill_range(graph, around, caller_first, count);
}

uint32_t ifds_procedure_count(const ifds_graph *graph) {
  return graph ? graph->procedures.count : 0;
}

uint32_t ifds_node_count(const ifds_graph *graph) {
  return graph ? graph->owners.count : 0;
}

uint32_t ifds_edge_count(const ifds_graph *graph) {
  return graph ? graph->edges.count : 0;
}

uint32_t ifds_fact_count(const ifds_graph *graph, ifds_procedure procedure) {
  return procedure < ifds_procedure_count(graph)
             ? graph->procedures.items[procedure].facts
             : 0;
}

ifds_node ifds_start(const ifds_graph *graph, ifds_procedure procedure) {
  return procedure < ifds_procedure_count(graph)
             ? graph->procedures.items[procedure].start
             : IFDS_NONE;
}

ifds_node ifds_exit(const ifds_graph *graph, ifds_procedure procedure) {
  ifds_node start = ifds_start(graph, procedure);
  return start == IFDS_NONE ? IFDS_NONE : start + 1;
}

ifds_procedure ifds_procedure_of(const ifds_graph *graph, ifds_node node) {
  return node < ifds_node_count(graph) ? graph->owners.items[node] : IFDS_NONE;
}

ifds_edge_info ifds_edge_at(const ifds_graph *graph, ifds_edge edge) {
  return edge < ifds_edge_count(graph)
             ? graph->edges.items[edge].info
             : (ifds_edge_info){IFDS_NORMAL, IFDS_NONE, IFDS_NONE, IFDS_NONE};
}

size_t ifds_edge_rules(const ifds_graph *graph, ifds_edge edge,
                       ifds_rule *rules, size_t room) {
  if (edge >= ifds_edge_count(graph))
    return 0;
  const ifds_graph_rule *all = graph->rules.items;
  uint32_t last = graph->edges.items[edge].last_rule;
  size_t count = 0;
  for (uint32_t at = last; at != IFDS_NONE; at = all[at].previous)
    count++;
  size_t index = count;
  for (uint32_t at = last; at != IFDS_NONE; at = all[at].previous)
    if (--index < room)
      rules[index] = all[at].rule;
  return count;
}
