/* Solves a model by walking every valid path with its whole set of facts and
 * its qualifier, and taking the meet only at the end. It uses neither
 * distributivity, nor duality, nor any of the library's solvers.
 *
 * Without recursion every call gets an activation of its own, so the walk has
 * a real call stack. With recursion the stacks are endless, so calls that enter
 * a procedure in the same state share an activation. */
#include "model.h"

#include "support/hash.h"
#include "support/vector.h"

typedef struct state {
  uint32_t activation, node, facts, qualifier;
} state;

typedef struct caller {
  state at_call;
  const model_edge *call;
} caller;

typedef struct activation {
  uint32_t procedure;
  bool is_root;
  UW_VECTOR(caller) callers;
  UW_VECTOR(state) exits;
  uint32_t seen[MOST_NODES][MOST_QUALIFIERS]; /* a bit for each set of facts */
} activation;

typedef struct walk {
  const model *m;
  bool same_level;
  uw_arena arena;
  UW_VECTOR(activation) activations;
  UW_VECTOR(state) pending;
  uw_map shared;
  model_answer answer;
} walk;

static bool holds_after(const model *m, const model_edge *edge, uint32_t before,
                        uint32_t fact) {
  bool killed = false;
  uint32_t sources = 0;
  for (uint32_t i = 0; i < edge->rule_count; i++) {
    ifds_rule rule = edge->rules[i];
    if (fact < rule.to || fact >= rule.to + rule.count)
      continue;
    if (rule.kind == IFDS_RULE_GEN)
      return true;
    killed |= rule.kind == IFDS_RULE_KILL;
    if (rule.kind == IFDS_RULE_COPY)
      sources |= 1U << (rule.from + fact - rule.to);
  }
  if (!killed &&
      (edge->kind == IFDS_NORMAL || edge->kind == IFDS_CALL_TO_RETURN))
    sources |= 1U << fact;
  if (!m->intersection)
    return (before & sources) != 0;
  if (!sources)
    return edge->kind == IFDS_EXIT_TO_RETURN && !killed;
  return (before & sources) == sources;
}

uint32_t model_apply(const model *m, const model_edge *edge, uint32_t before) {
  uint32_t after = 0;
  for (uint32_t fact = 0; fact < m->procedures[edge->to.procedure].facts;
       fact++)
    after |= (uint32_t)holds_after(m, edge, before, fact) << fact;
  return after;
}

static void arrive(walk *w, state s) {
  activation *own = &w->activations.items[s.activation];
  if (own->seen[s.node][s.qualifier] >> s.facts & 1)
    return;
  own->seen[s.node][s.qualifier] |= 1U << s.facts;
  UW_PUSH(&w->arena, w->pending, s);
  if (w->same_level && !own->is_root)
    return;
  model_value *value = &w->answer.at[own->procedure][s.node];
  if (value->reached && w->m->intersection)
    value->facts &= s.facts;
  else
    value->facts |= s.facts;
  value->reached = true;
  value->qualifiers |= 1U << s.qualifier;
}

static bool allows(const model_edge *edge, uint32_t before, uint32_t after) {
  return edge->has_relation ? edge->relation[before] >> after & 1
                            : before == after;
}

static bool follows_callee(const model *m, const model_edge *edge) {
  return m->qualifiers && edge->has_callee && !edge->has_relation;
}

static void go_back(walk *w, caller c, state at_exit) {
  const model_edge *back = c.call + 1;
  const model_edge *around = &w->m->edges[c.call->around];
  for (uint32_t q = 0; q < MOST_QUALIFIERS; q++) {
    if (!allows(back, at_exit.qualifier, q))
      continue;
    arrive(w, (state){c.at_call.activation, back->to.node,
                      model_apply(w->m, back, at_exit.facts), q});
    if (follows_callee(w->m, around))
      arrive(w, (state){c.at_call.activation, back->to.node,
                        model_apply(w->m, around, c.at_call.facts), q});
  }
}

static uint32_t activate(walk *w, uint32_t procedure, bool is_root) {
  UW_PUSH(&w->arena, w->activations,
          (activation){.procedure = procedure, .is_root = is_root});
  return w->activations.count - 1;
}

static void go_in(walk *w, caller c, state at_start) {
  uint32_t callee = c.call->to.procedure;
  uint32_t *slot =
      uw_map_slot(&w->arena, &w->shared,
                  callee << 16 | at_start.facts << 8 | at_start.qualifier);
  if (!*slot || !w->m->recursive)
    *slot = activate(w, callee, false) + 1;
  at_start.activation = *slot - 1;
  activation *entered = &w->activations.items[at_start.activation];
  UW_PUSH(&w->arena, entered->callers, c);
  arrive(w, at_start);
  for (uint32_t i = 0; i < entered->exits.count; i++)
    go_back(w, c, entered->exits.items[i]);
}

static void take_edge(walk *w, state s, const model_edge *edge) {
  for (uint32_t q = 0; q < MOST_QUALIFIERS; q++) {
    if (!allows(edge, s.qualifier, q))
      continue;
    state next = {s.activation, edge->to.node, model_apply(w->m, edge, s.facts),
                  q};
    if (edge->kind == IFDS_CALL_TO_START)
      go_in(w, (caller){s, edge}, next);
    else
      arrive(w, next);
  }
}

static void go_on(walk *w, state s) {
  activation *own = &w->activations.items[s.activation];
  uint32_t procedure = own->procedure;
  if (s.node == 1) {
    UW_PUSH(&w->arena, own->exits, s);
    for (uint32_t i = 0; i < own->callers.count; i++)
      go_back(w, own->callers.items[i], s);
  }
  for (uint32_t e = 0; e < w->m->edge_count; e++) {
    const model_edge *edge = &w->m->edges[e];
    if (edge->from.procedure == procedure && edge->from.node == s.node &&
        edge->kind != IFDS_EXIT_TO_RETURN && !follows_callee(w->m, edge))
      take_edge(w, s, edge);
  }
}

model_answer model_solve(const model *m, bool same_level) {
  walk w = {.m = m, .same_level = same_level};
  for (uint32_t p = 0; p < m->procedure_count; p++) {
    const model_procedure *entry = &m->procedures[p];
    for (uint32_t q = 0; entry->is_entry && (!q || q < m->qualifiers); q++)
      if (!entry->entry_qualifiers || entry->entry_qualifiers >> q & 1)
        arrive(&w, (state){activate(&w, p, true), 0, entry->seeds, q});
  }
  while (w.pending.count)
    go_on(&w, UW_POP(w.pending));
  uw_arena_free(&w.arena);
  return w.answer;
}
