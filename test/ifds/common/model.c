/* Generating models, and building the library's graph for one. */
#include "model.h"

#include "testing.h"

static void add_rules(model *m, model_edge *edge, uint64_t *random) {
  uint32_t before = m->procedures[edge->from.procedure].facts;
  uint32_t after = m->procedures[edge->to.procedure].facts;
  bool local = edge->kind == IFDS_NORMAL || edge->kind == IFDS_CALL_TO_RETURN;
  for (uint32_t n = below(random, local ? 4 : 5); n && after; n--) {
    ifds_rule rule = {IFDS_RULE_COPY, 0, below(random, after), 0};
    if (one_in(random, local ? 2 : 12))
      rule.kind = IFDS_RULE_KILL;
    else if (!before || one_in(random, 5))
      rule.kind = IFDS_RULE_GEN;
    uint32_t room = after - rule.to;
    rule.from = rule.to;
    if (rule.kind == IFDS_RULE_COPY) {
      rule.from = below(random, before);
      room = before - rule.from < room ? before - rule.from : room;
    }
    rule.count = one_in(random, local ? 4 : 2) ? room : 1;
    edge->rules[edge->rule_count++] = rule;
  }
}

static void add_relation(const model *m, model_edge *edge, uint64_t *random) {
  edge->has_relation =
      m->qualifiers && one_in(random, edge->kind == IFDS_NORMAL ? 2 : 6);
  uint32_t assigned = edge->has_relation ? below(random, m->qualifiers) : 0;
  uint32_t shape = below(random, 3);
  for (uint32_t q = 0; q < m->qualifiers; q++) {
    uint32_t test = one_in(random, 3) ? 0 : 1U << q;
    uint32_t shapes[] = {1U << assigned, test,
                         below(random, 1U << m->qualifiers)};
    edge->relation[q] = shapes[shape];
  }
}

static model_edge *add_edge(model *m, ifds_edge_kind kind, model_place from,
                            model_place to, uint64_t *random) {
  model_edge *edge = &m->edges[m->edge_count++];
  *edge = (model_edge){.kind = kind, .from = from, .to = to};
  add_rules(m, edge, random);
  add_relation(m, edge, random);
  return edge;
}

static void add_step(model *m, model_place from, model_place to,
                     uint64_t *random) {
  uint32_t first = m->recursive ? 0 : from.procedure + 1;
  if (first == m->procedure_count || !one_in(random, 3)) {
    add_edge(m, IFDS_NORMAL, from, to, random);
    return;
  }
  uint32_t around = m->edge_count;
  add_edge(m, IFDS_CALL_TO_RETURN, from, to, random);
  for (uint32_t n = one_in(random, 4) ? below(random, 3) : 1; n; n--) {
    uint32_t callee = first + below(random, m->procedure_count - first);
    m->edges[around].has_callee = true;
    add_edge(m, IFDS_CALL_TO_START, from, (model_place){callee, 0}, random)
        ->around = around;
    add_edge(m, IFDS_EXIT_TO_RETURN, (model_place){callee, 1}, to, random);
  }
}

/* A line from start to exit with the odd gap, and a few edges anywhere. */
static void add_body(model *m, uint32_t p, uint64_t *random) {
  uint32_t nodes = m->procedures[p].nodes;
  for (uint32_t i = 1; i < nodes; i++)
    if (!one_in(random, 25))
      add_step(m, (model_place){p, i == 1 ? 0 : i},
               (model_place){p, i + 1 == nodes ? 1 : i + 1}, random);
  for (uint32_t n = below(random, 4); n; n--) {
    uint32_t from = below(random, nodes);
    add_step(m, (model_place){p, from}, (model_place){p, below(random, nodes)},
             random);
  }
}

static ifds_fact fact_id(const model *m, uint32_t procedure, uint32_t fact) {
  return m->procedures[procedure].padding + fact * m->width;
}

static ifds_node node_id(const model *m, model_place place) {
  return m->procedures[place.procedure].ids[place.node];
}

static void build_procedure(model *m, uint32_t p) {
  model_procedure *procedure = &m->procedures[p];
  ifds_add_procedure(m->graph, fact_id(m, p, procedure->facts));
  procedure->ids[m->backward] = ifds_start(m->graph, p);
  procedure->ids[!m->backward] = ifds_exit(m->graph, p);
  for (uint32_t node = 2; node < procedure->nodes; node++)
    procedure->ids[node] = ifds_add_node(m->graph, p);
  if (!procedure->is_entry)
    return;
  ifds_add_entry(m->graph, p);
  for (uint32_t fact = 0; fact < procedure->facts; fact++)
    if (procedure->seeds >> fact & 1)
      ifds_seed(m->graph, p, fact_id(m, p, fact), m->width);
}

static void build_edge(model *m, model_edge *edge) {
  ifds_node from = node_id(m, m->backward ? edge->to : edge->from);
  ifds_node to = node_id(m, m->backward ? edge->from : edge->to);
  if (edge->kind == IFDS_NORMAL) {
    edge->id = ifds_add_edge(m->graph, from, to);
  } else if (edge->kind == IFDS_CALL_TO_RETURN) {
    edge->id = ifds_add_call(m->graph, from, to);
  } else if (edge->kind == IFDS_CALL_TO_START) {
    ifds_edge first = ifds_add_callee(m->graph, m->edges[edge->around].id,
                                      edge->to.procedure);
    edge[0].id = first + m->backward;
    edge[1].id = first + !m->backward;
  }
}

static void build_rule(model *m, const model_edge *edge, ifds_rule rule) {
  ifds_fact to = fact_id(m, edge->to.procedure, rule.to);
  uint32_t count = rule.count * m->width;
  if (rule.kind == IFDS_RULE_GEN)
    ifds_gen_range(m->graph, edge->id, to, count);
  else if (rule.kind == IFDS_RULE_KILL)
    ifds_kill_range(m->graph, edge->id, to, count);
  else
    ifds_copy_range(m->graph, edge->id,
                    fact_id(m, edge->from.procedure, rule.from), to, count);
}

static void build(model *m) {
  m->graph = ifds_graph_new(m->backward ? IFDS_BACKWARD : IFDS_FORWARD,
                            m->intersection ? IFDS_INTERSECTION : IFDS_UNION);
  for (uint32_t p = 0; p < m->procedure_count; p++)
    build_procedure(m, p);
  for (uint32_t e = 0; e < m->edge_count; e++)
    build_edge(m, &m->edges[e]);
  for (uint32_t i = 0; i < MOST_RULES; i++)
    for (uint32_t e = 0; e < m->edge_count; e++)
      if (i < m->edges[e].rule_count)
        build_rule(m, &m->edges[e], m->edges[e].rules[i]);
  assert_int_equal(ifds_graph_status(m->graph), IFDS_OK);
}

static model_procedure random_procedure(const model *m, uint64_t *random) {
  model_procedure procedure = {.nodes = 2 + below(random, MOST_NODES - 1)};
  procedure.facts = one_in(random, 20) ? 0 : 2 + below(random, MOST_FACTS - 1);
  procedure.padding = one_in(random, 3) ? 58 + below(random, 8) : 0;
  procedure.is_entry = one_in(random, 6);
  procedure.seeds = below(random, 1U << procedure.facts);
  procedure.entry_qualifiers = below(random, 1U << m->qualifiers);
  return procedure;
}

void model_generate(model *m, uint64_t seed, bool qualified) {
  uint64_t random = seed;
  m->seed = seed;
  m->backward = one_in(&random, 2);
  m->intersection = one_in(&random, 2);
  m->recursive = one_in(&random, 2);
  m->width = one_in(&random, 10) ? 2 + below(&random, 35) : 1;
  m->qualifiers = qualified ? 1 + below(&random, MOST_QUALIFIERS) : 0;
  m->procedure_count = 1 + below(&random, MOST_PROCEDURES);
  m->edge_count = 0;
  for (uint32_t p = 0; p < m->procedure_count; p++)
    m->procedures[p] = random_procedure(m, &random);
  m->procedures[0].is_entry = true;
  for (uint32_t p = 0; p < m->procedure_count; p++)
    add_body(m, p, &random);
  build(m);
}

ifds_scheme *model_scheme(const model *m) {
  ifds_scheme *scheme = ifds_scheme_new(m->graph, m->qualifiers);
  for (uint32_t q = 0; q < m->qualifiers; q++) {
    for (uint32_t p = 0; p < m->procedure_count; p++)
      if (m->procedures[p].entry_qualifiers >> q & 1)
        ifds_allow_at_entry(scheme, p, q);
    for (const model_edge *e = m->edges; e < m->edges + m->edge_count; e++) {
      if (e->has_relation && !e->relation[q])
        ifds_forbid(scheme, e->id);
      for (uint32_t r = 0; e->has_relation && r < m->qualifiers; r++)
        if (e->relation[q] >> r & 1)
          ifds_allow(scheme, e->id, q, r);
    }
  }
  return scheme;
}

static model_value read_node(const model *m, ifds_solution *solution,
                             model_place place) {
  ifds_node node = node_id(m, place);
  model_value value = {.reached = ifds_reached(solution, node)};
  for (uint32_t fact = 0; fact < m->procedures[place.procedure].facts; fact++) {
    ifds_fact first = fact_id(m, place.procedure, fact);
    bool holds = ifds_holds(solution, node, first);
    value.facts |= (uint32_t)holds << fact;
    for (uint32_t i = 1; i < m->width; i++)
      assert_int_equal(ifds_holds(solution, node, first + i), holds);
  }
  return value;
}

model_answer model_read(const model *m, ifds_solution *solution) {
  model_answer answer = {0};
  /* Demand queries learn from each other, so vary where they begin. */
  for (uint32_t i = 0; i < MOST_PROCEDURES * MOST_NODES; i++) {
    uint32_t at = (i * 7 + (uint32_t)m->seed) % (MOST_PROCEDURES * MOST_NODES);
    model_place place = {at / MOST_NODES, at % MOST_NODES};
    if (place.procedure < m->procedure_count &&
        place.node < m->procedures[place.procedure].nodes)
      answer.at[place.procedure][place.node] = read_node(m, solution, place);
  }
  assert_int_equal(ifds_solution_status(solution), IFDS_OK);
  return answer;
}

void model_expect(const model *m, const char *solver, const model_answer *got,
                  const model_answer *expected) {
  for (uint32_t p = 0; p < MOST_PROCEDURES; p++)
    for (uint32_t node = 0; node < MOST_NODES; node++) {
      model_value a = got->at[p][node];
      model_value b = expected->at[p][node];
      if (a.reached != b.reached || a.facts != b.facts)
        fail_msg("seed %u, %s, procedure %u, node %u: %d/%#x, not %d/%#x",
                 (unsigned)m->seed, solver, p, node, a.reached, a.facts,
                 b.reached, b.facts);
    }
}
