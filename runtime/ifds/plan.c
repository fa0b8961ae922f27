/* Turns any graph into a forward union problem.
 *
 * "x holds on every path" is the negation of "x fails on some path", so an
 * intersection problem becomes a union problem over failures: a generated fact
 * cannot fail, a fact without a source always does, and any other fails when
 * one of its sources did. Queries negate the answer. */
#include "ifds/plan.h"

#include "ifds/graph.h"

#include <string.h>

typedef struct translator {
  uw_arena *arena;
  const ifds_graph *graph;
  ifds_draft draft;
  uint64_t *generated, *failing; /* room for the dual's sets */
} translator;

static translator translator_for(uw_arena *arena, const ifds_graph *graph,
                                 uint32_t most_facts) {
  translator t = {.arena = arena, .graph = graph};
  if (graph->intersection) {
    t.generated = uw_bits_new(arena, most_facts);
    t.failing = uw_bits_new(arena, most_facts);
  }
  return t;
}

static ifds_edge_kind planned_kind(const ifds_graph *graph, ifds_edge edge) {
  ifds_edge_kind kind = graph->edges.items[edge].info.kind;
  if (!graph->backward || ifds_is_local(kind))
    return kind;
  return kind == IFDS_CALL_TO_START ? IFDS_EXIT_TO_RETURN : IFDS_CALL_TO_START;
}

/* Adds the parts of a rule whose targets have `value` in `row`. */
static void add_runs(translator *t, ifds_rule rule, const uint64_t *row,
                     bool value) {
  uint32_t end = rule.to + rule.count;
  for (uint32_t at = rule.to, n = 0; (n = ifds_row_run(row, &at, end, value));
       at += n)
    ifds_draft_add(t->arena, &t->draft,
                   (ifds_rule){rule.kind, rule.from + (at - rule.to), at, n});
}

static void find_dual_sets(translator *t, const ifds_flow *flow, uint32_t facts,
                           bool enters_callee) {
  memset(t->generated, 0, uw_bit_words(facts) * sizeof *t->generated);
  memset(t->failing, enters_callee ? 0xff : 0,
         uw_bit_words(facts) * sizeof *t->failing);
  const ifds_span *span = flow->spans;
  for (uint32_t i = 0; i < flow->kills; i++, span++)
    ifds_row_set(t->failing, span->to, span->count);
  for (uint32_t i = 0; i < flow->gens + flow->copies; i++, span++) {
    ifds_row_clear(t->failing, span->to, span->count);
    if (i < flow->gens)
      ifds_row_set(t->generated, span->to, span->count);
  }
}

static ifds_flow dual_of(translator *t, ifds_edge edge, const ifds_flow *flow) {
  uint32_t facts = ifds_facts_after(t->graph, edge);
  find_dual_sets(t, flow, facts,
                 planned_kind(t->graph, edge) == IFDS_CALL_TO_START);
  add_runs(t, (ifds_rule){IFDS_RULE_GEN, 0, 0, facts}, t->failing, true);
  const ifds_span *span = flow->spans;
  for (uint32_t i = 0; i < flow->kills + flow->gens; i++, span++)
    ifds_draft_add(
        t->arena, &t->draft,
        (ifds_rule){IFDS_RULE_KILL, span->to, span->to, span->count});
  for (uint32_t i = 0; i < flow->copies; i++, span++)
    add_runs(t, (ifds_rule){IFDS_RULE_COPY, span->from, span->to, span->count},
             t->generated, false);
  return ifds_draft_finish(t->arena, &t->draft, flow->keeps);
}

/* Writes the edge's spans to `spans`, which has room for them. */
static ifds_flow gather(const ifds_graph *graph, ifds_edge edge,
                        ifds_span *spans) {
  const ifds_graph_edge *source = &graph->edges.items[edge];
  const ifds_graph_rule *rules = graph->rules.items;
  uint32_t counts[3] = {0};
  for (uint32_t at = source->last_rule; at != IFDS_NONE;
       at = rules[at].previous)
    counts[rules[at].rule.kind]++;
  ifds_flow flow = {spans, counts[IFDS_RULE_KILL], counts[IFDS_RULE_GEN],
                    counts[IFDS_RULE_COPY], ifds_is_local(source->info.kind)};
  counts[IFDS_RULE_GEN] += flow.kills;
  counts[IFDS_RULE_COPY] += flow.kills + flow.gens;
  for (uint32_t at = source->last_rule; at != IFDS_NONE;
       at = rules[at].previous) {
    ifds_rule rule = rules[at].rule;
    spans[--counts[rule.kind]] = (ifds_span){rule.from, rule.to, rule.count, 0};
  }
  ifds_sort_copies(spans + flow.kills + flow.gens, flow.copies);
  return flow;
}

/* Takes room for the edge's rules from *spans. */
static ifds_flow translate(translator *t, ifds_edge edge, ifds_span **spans) {
  ifds_flow flow = gather(t->graph, edge, *spans);
  *spans += flow.kills + flow.gens + flow.copies;
  return t->graph->intersection && !ifds_flow_is_identity(&flow)
             ? dual_of(t, edge, &flow)
             : flow;
}

ifds_flow ifds_flow_of(uw_arena *arena, const ifds_graph *graph,
                       ifds_edge edge) {
  translator t = translator_for(arena, graph, ifds_facts_after(graph, edge));
  ifds_span *spans =
      UW_NEW(arena, ifds_span, ifds_edge_rules(graph, edge, NULL, 0));
  return translate(&t, edge, &spans);
}

static void plan_edges(uw_arena *arena, ifds_plan *plan,
                       const ifds_graph *graph, uint32_t most_facts) {
  translator t = translator_for(arena, graph, most_facts);
  ifds_span *spans = UW_NEW(arena, ifds_span, graph->rules.count);
  UW_RESERVE(arena, plan->edges, graph->edges.count);
  for (ifds_edge e = 0; e < graph->edges.count; e++) {
    ifds_edge_info info = graph->edges.items[e].info;
    ifds_edge partner = info.kind == IFDS_CALL_TO_START ? e + 1 : e - 1;
    plan->edges.items[plan->edges.count++] = (ifds_plan_edge){
        translate(&t, e, &spans), graph->backward ? info.to : info.from,
        graph->backward ? info.from : info.to, planned_kind(graph, e),
        ifds_is_local(info.kind) ? IFDS_NONE : partner};
  }
}

static void plan_seeds(uw_arena *arena, ifds_plan *plan,
                       const ifds_graph *graph) {
  for (uint32_t i = 0; i < graph->seeds.count; i++) {
    ifds_graph_seed seed = graph->seeds.items[i];
    ifds_plan_procedure *entry = &plan->procedures.items[seed.procedure];
    if (!entry->seeds) {
      entry->seeds = uw_bits_new(arena, entry->facts);
      if (graph->intersection)
        ifds_row_set(entry->seeds, 0, entry->facts);
    }
    if (graph->intersection)
      ifds_row_clear(entry->seeds, seed.first, seed.count);
    else
      ifds_row_set(entry->seeds, seed.first, seed.count);
  }
}

ifds_plan *ifds_plan_of(uw_arena *arena, const ifds_graph *graph) {
  ifds_plan *plan = UW_NEW(arena, ifds_plan, 1);
  uint32_t most_facts = 0;
  UW_RESERVE(arena, plan->procedures, graph->procedures.count);
  for (uint32_t p = 0; p < graph->procedures.count; p++) {
    ifds_graph_procedure source = graph->procedures.items[p];
    plan->procedures.items[plan->procedures.count++] =
        (ifds_plan_procedure){.facts = source.facts,
                              .start = source.start + graph->backward,
                              .exit = source.start + !graph->backward};
    most_facts = ifds_max(most_facts, source.facts);
  }
  plan->owners.count = plan->owners.capacity = graph->owners.count;
  plan->owners.items = uw_copy(arena, graph->owners.items,
                               graph->owners.count * sizeof(uint32_t));
  plan_edges(arena, plan, graph, most_facts);
  plan_seeds(arena, plan, graph);
  ifds_plan_finish(arena, plan);
  return plan;
}

ifds_plan *ifds_plan_copy_shape(uw_arena *arena, const ifds_plan *plan) {
  ifds_plan *copy = UW_NEW(arena, ifds_plan, 1);
  copy->owners = plan->owners;
  for (uint32_t p = 0; p < plan->procedures.count; p++) {
    UW_PUSH(arena, copy->procedures, plan->procedures.items[p]);
    UW_LAST(copy->procedures).seeds = NULL;
  }
  for (ifds_edge e = 0; e < plan->edges.count; e++)
    UW_PUSH(arena, copy->edges, plan->edges.items[e]);
  return copy;
}

void ifds_plan_add_callee(uw_arena *arena, ifds_plan *plan, ifds_plan_edge call,
                          ifds_plan_edge back) {
  call.partner = plan->edges.count + 1;
  back.partner = plan->edges.count;
  UW_PUSH(arena, plan->edges, call);
  UW_PUSH(arena, plan->edges, back);
}

void ifds_plan_finish(uw_arena *arena, ifds_plan *plan) {
  for (uint32_t p = 0; p < plan->procedures.count; p++) {
    ifds_plan_procedure *procedure = &plan->procedures.items[p];
    procedure->words = (uint32_t)uw_bit_words(procedure->facts);
    plan->most_words = ifds_max(plan->most_words, procedure->words);
  }
  plan->out = IFDS_INDEX(arena, plan->edges, from, plan->owners.count);
}
