/* Sharir and Pnueli's call strings.
 *
 * Each procedure is copied once for each string of pending calls that leads to
 * it, and the naive algorithm solves the copies. With whole strings a copy has
 * one caller, so no return goes astray. Strings cut to their latest calls share
 * a copy, and lose what told them apart. */
#include "ifds/solver.h"

#include "support/hash.h"

enum { RECURSIVE_DEPTH = 2 };

/* Strings multiply with the depth of the call graph, so refuse at about a
 * gigabyte. A node or an edge takes about NODE_WORDS beside its facts. */
enum { MOST_WORDS = 1 << 27, NODE_WORDS = 12 };

/* Strings are interned in a trie; string 0 is empty. */
typedef struct string {
  uint32_t prefix;
  ifds_edge call;
  ifds_procedure copy; /* of the last callee, or IFDS_NONE */
} string;

typedef struct context {
  ifds_procedure original;
  uint32_t string;
} context;

typedef struct expander {
  ifds_job *job;
  const ifds_plan *plan;
  ifds_layout layout;
  uint32_t depth;
  UW_VECTOR(string) strings;
  uw_map children;
  uw_ids latest;
  ifds_plan copies;
  UW_VECTOR(context) contexts; /* by procedure of `copies` */
  uw_ids originals;            /* by node of `copies` */
  uint64_t words;
} expander;

static uint32_t append_call(expander *x, uint32_t prefix, ifds_edge call) {
  uw_arena *arena = &x->job->scratch;
  uint32_t *slot =
      uw_map_slot(arena, &x->children, (uint64_t)prefix << 32 | call);
  if (!*slot) {
    *slot = x->strings.count;
    UW_PUSH(arena, x->strings, (string){prefix, call, IFDS_NONE});
  }
  return *slot;
}

static uint32_t latest_calls(expander *x, uint32_t whole, uint32_t count) {
  for (; whole && x->latest.count < count;
       whole = x->strings.items[whole].prefix)
    UW_PUSH(&x->job->scratch, x->latest, x->strings.items[whole].call);
  uint32_t cut = 0;
  while (x->latest.count)
    cut = append_call(x, cut, UW_POP(x->latest));
  return cut;
}

static void charge(expander *x, uint64_t words) {
  x->words += words;
  if (x->words > MOST_WORDS)
    ifds_job_fail(x->job, IFDS_TOO_LARGE);
}

static ifds_node copy_of(const expander *x, ifds_procedure copy,
                         ifds_node node) {
  uint32_t begin = x->layout.begin[x->contexts.items[copy].original];
  return x->copies.procedures.items[copy].start +
         (x->layout.position[node] - begin);
}

/* Copies a procedure's reached nodes. Only the empty string has seeds. */
static ifds_procedure add_context(expander *x, context added) {
  uw_arena *arena = &x->job->scratch;
  ifds_plan_procedure procedure = x->plan->procedures.items[added.original];
  ifds_procedure copy = x->contexts.count;
  procedure.start = x->copies.owners.count;
  procedure.exit = IFDS_NONE; /* the naive algorithm has no use for it */
  if (added.string)
    procedure.seeds = NULL;
  UW_PUSH(arena, x->contexts, added);
  UW_PUSH(arena, x->copies.procedures, procedure);
  bool counts = !x->job->options.same_level || !added.string;
  for (uint32_t at = x->layout.begin[added.original];
       at < x->layout.end[added.original]; at++) {
    charge(x, procedure.words + NODE_WORDS);
    UW_PUSH(arena, x->copies.owners, copy);
    UW_PUSH(arena, x->originals,
            counts ? x->layout.nodes.items[at] : IFDS_NONE);
  }
  return copy;
}

static void copy_edge(expander *x, ifds_plan_edge edge, ifds_procedure from,
                      ifds_procedure to) {
  charge(x, NODE_WORDS);
  edge.from = copy_of(x, from, edge.from);
  edge.to = copy_of(x, to, edge.to);
  UW_PUSH(&x->job->scratch, x->copies.edges, edge);
}

static void copy_call(expander *x, ifds_procedure caller, ifds_edge e) {
  ifds_plan_edge call = x->plan->edges.items[e];
  ifds_plan_edge back = x->plan->edges.items[call.partner];
  uint32_t pending = x->contexts.items[caller].string;
  if (x->depth)
    pending = latest_calls(x, pending, x->depth - 1);
  pending = append_call(x, pending, e);
  if (x->strings.items[pending].copy == IFDS_NONE)
    x->strings.items[pending].copy =
        add_context(x, (context){x->plan->owners.items[call.to], pending});
  ifds_procedure callee = x->strings.items[pending].copy;
  copy_edge(x, call, caller, callee);
  if (x->layout.position[back.from] != IFDS_NONE)
    copy_edge(x, back, callee, caller);
}

static void copy_edges(expander *x, ifds_procedure copy) {
  ifds_procedure p = x->contexts.items[copy].original;
  for (uint32_t at = x->layout.begin[p]; at < x->layout.end[p]; at++)
    IFDS_EACH (e, x->plan->out, x->layout.nodes.items[at]) {
      ifds_plan_edge edge = x->plan->edges.items[*e];
      if (edge.kind == IFDS_CALL_TO_START)
        copy_call(x, copy, *e);
      else if (ifds_is_local(edge.kind))
        copy_edge(x, edge, copy, copy);
    }
}

ifds_values ifds_solve_call_strings(ifds_job *job, uw_arena *arena,
                                    const ifds_plan *plan) {
  expander x = {.job = job,
                .plan = plan,
                .layout = ifds_lay_out_procedures(&job->scratch, plan),
                .depth = job->options.depth};
  if (!x.depth && x.layout.calls.cyclic)
    x.depth = RECURSIVE_DEPTH;
  UW_PUSH(&job->scratch, x.strings, (string){0, IFDS_NONE, IFDS_NONE});
  for (uint32_t p = 0; p < plan->procedures.count; p++)
    if (plan->procedures.items[p].seeds)
      add_context(&x, (context){p, 0});
  for (uint32_t copy = 0; copy < x.contexts.count; copy++)
    copy_edges(&x, copy);
  ifds_plan_finish(&job->scratch, &x.copies);
  return ifds_join_copies(arena, plan, &x.originals,
                          ifds_solve_naively(job, &job->scratch, &x.copies));
}
