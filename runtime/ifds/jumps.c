/* Phase one keeps a row of formulas for each station, and carries whole rows
 * along hops, callees first. A call's hop stands for its summary functions: the
 * callee's row at its exit, with the caller's formulas put in for the start
 * facts. Phase two goes down the call graph and evaluates the rows at calls. */
#include "ifds/jumps.h"

#include <string.h>

typedef struct solver {
  ifds_job *job;
  ifds_environments *out;
  ifds_formulas *f;
  const ifds_plan *plan;
  const ifds_mapping *mappings;
  ifds_lists mappings_of; /* by edge */
  ifds_layout layout;
  ifds_hops hops;
  ifds_lists callers; /* by procedure: the hops that call it */
  ifds_worklist work; /* hops */
  ifds_formula *entering, *after;
} solver;

static uint32_t facts_at(const solver *s, ifds_node node) {
  return ifds_owner(s->plan, node)->facts;
}

/* A row as an edge reads it. One that a callee returns needs `at_start`. */
typedef struct reading {
  const ifds_formula *row, *at_start;
} reading;

static ifds_formula read_fact(solver *s, reading before, ifds_fact fact) {
  if (fact == IFDS_ZERO)
    return s->f->zero;
  return before.at_start
             ? ifds_substitute(s->f, before.row[fact], before.at_start)
             : before.row[fact];
}

static void fill(ifds_formula *row, ifds_span span, ifds_formula formula) {
  for (uint32_t i = 0; i < span.count; i++)
    row[span.to + i] = formula;
}

static void follow(solver *s, const ifds_plan_edge *edge, reading before,
                   ifds_formula *after) {
  const ifds_flow *flow = &edge->flow;
  size_t size = facts_at(s, edge->to) * sizeof *after;
  if (flow->keeps)
    memcpy(after, before.row, size);
  else
    memset(after, 0, size);
  const ifds_span *span = flow->spans;
  for (uint32_t i = 0; i < flow->kills + flow->gens; i++, span++)
    fill(after, *span, i < flow->kills ? 0 : s->f->bottom);
  for (uint32_t i = 0; i < flow->copies; i++, span++)
    for (uint32_t k = 0; k < span->count; k++)
      after[span->to + k] = ifds_join(s->f, after[span->to + k],
                                      read_fact(s, before, span->from + k));
  IFDS_EACH (at, s->mappings_of, edge - s->plan->edges.items) {
    ifds_mapping m = s->mappings[*at];
    after[m.to] =
        ifds_join(s->f, after[m.to],
                  ifds_extend(s->f, read_fact(s, before, m.from), m.function));
  }
}

/* ---- Jump functions ---- */

static bool merge_row(solver *s, ifds_formula *into, uint32_t count) {
  bool changed = false;
  for (uint32_t i = 0; i < count; i++) {
    if (!s->after[i] || into[i] == s->after[i])
      continue;
    ifds_formula met =
        into[i] ? ifds_join(s->f, into[i], s->after[i]) : s->after[i];
    changed |= met != into[i];
    into[i] = met;
  }
  return changed;
}

/* Tells whether the row at the hop's end changed. */
static bool take_hop(solver *s, ifds_hop hop) {
  reading before = {s->out->rows[hop.from], NULL};
  const ifds_plan_edge *edge = hop.edge;
  s->job->steps++;
  if (edge->kind == IFDS_CALL_TO_START) {
    uint32_t exit = s->hops.station[ifds_owner(s->plan, edge->to)->exit];
    if (exit == IFDS_NONE)
      return false;
    follow(s, edge, before, s->entering);
    before = (reading){s->out->rows[exit], s->entering};
    edge = &s->plan->edges.items[edge->partner];
  }
  follow(s, edge, before, s->after);
  return merge_row(s, s->out->rows[hop.to], facts_at(s, edge->to));
}

/* Tells whether the procedure's summary functions changed. */
static bool settle(void *context, uint32_t p) {
  solver *s = context;
  const uint32_t *first = s->hops.first;
  uint32_t begin = first[s->hops.begin[p]];
  uint32_t end = first[s->hops.end[p]];
  uint32_t exit = s->hops.station[s->plan->procedures.items[p].exit];
  bool exit_changed = false;
  for (uint32_t at = begin;
       (at = ifds_worklist_cycle(&s->work, begin, at, end)) != IFDS_NONE;
       at++) {
    ifds_hop hop = s->hops.items[at];
    if (!take_hop(s, hop))
      continue;
    for (uint32_t next = first[hop.to]; next < first[hop.to + 1]; next++)
      ifds_worklist_add(&s->work, next);
    exit_changed |= hop.to == exit;
  }
  if (exit_changed)
    IFDS_EACH (hop, s->callers, p)
      ifds_worklist_add(&s->work, *hop);
  return exit_changed;
}

static void make_rows(solver *s, ifds_procedure p) {
  uint32_t facts = s->plan->procedures.items[p].facts;
  uint32_t begin = s->hops.begin[p];
  size_t count = s->hops.end[p] - begin;
  ifds_formula *rows = UW_NEW(&s->job->results, ifds_formula, count * facts);
  for (size_t i = 0; i < count; i++)
    s->out->rows[begin + i] = rows + i * facts;
  for (ifds_fact fact = 0; count && fact < facts; fact++)
    if (s->out->at_start[p][fact])
      rows[fact] = ifds_unchanged(s->f, fact);
}

static void admit(solver *s, ifds_formula *start, ifds_fact fact) {
  if (!start[fact])
    start[fact] = ifds_unchanged(s->f, fact);
}

/* Jump functions begin only at facts that a seed or a call can bring. */
static void admit_facts(solver *s, const ifds_plan_edge *call) {
  ifds_formula *start = s->out->rows[s->hops.station[call->to]];
  const ifds_span *span = ifds_gens(&call->flow);
  for (uint32_t i = 0; i < call->flow.gens + call->flow.copies; i++, span++)
    for (uint32_t k = 0; k < span->count; k++)
      admit(s, start, span->to + k);
  IFDS_EACH (at, s->mappings_of, call - s->plan->edges.items)
    admit(s, start, s->mappings[*at].to);
}

static void find_jump_functions(solver *s) {
  uint32_t count = s->plan->procedures.count;
  for (ifds_procedure p = 0; p < count; p++)
    make_rows(s, p);
  for (ifds_procedure p = 0; p < count; p++)
    IFDS_EACH (hop, s->callers, p)
      admit_facts(s, s->hops.items[*hop].edge);
  ifds_iterate(&s->job->scratch, &s->layout.call_graph, count, settle, s);
}

/* ---- Values ---- */

/* Tells whether the callee's start values changed. */
static bool pass_values(solver *s, ifds_hop call) {
  const uint32_t *owners = s->plan->owners.items;
  const uint32_t *outside = s->out->at_start[owners[call.edge->from]];
  uint32_t *inside = s->out->at_start[owners[call.edge->to]];
  bool changed = false;
  s->job->steps++;
  follow(s, call.edge, (reading){s->out->rows[call.from], NULL}, s->entering);
  for (ifds_fact fact = facts_at(s, call.edge->to); fact--;) {
    if (inside[fact] == s->f->bottom_value)
      continue;
    uint32_t met = ifds_meet_values(
        s->f, inside[fact], ifds_evaluate(s->f, s->entering[fact], outside));
    changed |= met != inside[fact];
    inside[fact] = met;
  }
  return changed;
}

static void find_start_values(solver *s) {
  const ifds_components *calls = &s->layout.calls;
  uint32_t count = s->plan->procedures.count;
  ifds_worklist work = ifds_worklist_full(&s->job->scratch, count);
  for (uint32_t i = 0;
       (i = ifds_worklist_cycle(&work, 0, i, count)) != IFDS_NONE; i++) {
    ifds_procedure p = calls->order[count - 1 - i];
    for (uint32_t at = s->hops.first[s->hops.begin[p]];
         at < s->hops.first[s->hops.end[p]]; at++) {
      ifds_hop hop = s->hops.items[at];
      if (hop.edge->kind == IFDS_CALL_TO_START && pass_values(s, hop))
        ifds_worklist_add(&work,
                          count - 1 -
                              calls->rank[s->plan->owners.items[hop.edge->to]]);
    }
  }
}

void ifds_solve_environments(ifds_job *job, ifds_environments *out,
                             const ifds_mappings *mappings) {
  uw_arena *scratch = &job->scratch;
  const ifds_plan *plan = out->plan;
  size_t most_facts = (size_t)plan->most_words * 64;
  solver s = {.job = job,
              .out = out,
              .f = &out->formulas,
              .plan = plan,
              .mappings = mappings->items,
              .mappings_of =
                  IFDS_INDEX(scratch, *mappings, edge, plan->edges.count),
              .layout = ifds_lay_out_procedures(scratch, plan),
              .entering = UW_NEW(scratch, ifds_formula, most_facts),
              .after = UW_NEW(scratch, ifds_formula, most_facts)};
  s.hops = ifds_find_hops(scratch, plan, &s.layout);
  s.callers = ifds_find_callers(scratch, plan, &s.hops);
  s.work = ifds_worklist_full(scratch, s.hops.count);
  out->station = uw_copy(&job->results, s.hops.station,
                         plan->owners.count * sizeof *out->station);
  out->rows = UW_NEW(&job->results, ifds_formula *, s.hops.stations);
  find_jump_functions(&s);
  find_start_values(&s);
}
