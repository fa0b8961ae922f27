/* The IDE solver against the meet over valid paths, on random problems.
 *
 * A value is a set of three things, and the meet is the union. The brute force
 * follows one fact with one value along each path, and meets only at the end.
 * It composes no functions and meets none. */
#include "common/model.h"
#include "common/testing.h"

#include "ifds/ide.h"
#include "support/vector.h"

#include <string.h>

enum { THINGS = 3, ALL = 7, ZERO = MOST_FACTS, SEEDS = 3000 };

/* What it makes of each thing, and what it always gives. `history` differs
 * among equal functions, so that solving ends only by way of `equal`. */
typedef struct function {
  uint8_t of[THINGS], always;
  uint32_t history;
} function;

static uint8_t image(const function *f, uint8_t value) {
  uint8_t result = f->always;
  for (int i = 0; i < THINGS; i++)
    result |= value >> i & 1 ? f->of[i] : 0;
  return result;
}

static void compose(void *context, const void *a, const void *b, void *result) {
  const function *first = a;
  function *both = result;
  (void)context;
  for (int i = 0; i < THINGS; i++)
    both->of[i] = image(b, first->of[i]);
  both->always = image(b, first->always);
}

static void meet(void *context, const void *a, const void *b, void *result) {
  const function *f = a;
  const function *g = b;
  function *met = result;
  (void)context;
  for (int i = 0; i < THINGS; i++)
    met->of[i] = f->of[i] | g->of[i];
  met->always = f->always | g->always;
  met->history = f->history + 1;
}

static bool equal(void *context, const void *a, const void *b) {
  (void)context;
  return memcmp(a, b, offsetof(function, history)) == 0;
}

static void apply(void *context, const void *f, const void *value,
                  void *result) {
  (void)context;
  *(uint8_t *)result = image(f, *(const uint8_t *)value);
}

static void meet_values(void *context, const void *a, const void *b,
                        void *result) {
  (void)context;
  *(uint8_t *)result = *(const uint8_t *)a | *(const uint8_t *)b;
}

static const function identity = {.of = {1, 2, 4}};
static const function to_bottom = {.always = ALL};
static const uint8_t bottom = ALL;
static const ifds_algebra sets = {sizeof(function),
                                  1,
                                  &identity,
                                  &to_bottom,
                                  &bottom,
                                  compose,
                                  meet,
                                  equal,
                                  apply,
                                  meet_values,
                                  NULL};

/* ---- Random problems ---- */

typedef struct mapping {
  bool present;
  uint32_t from, to;
  function function;
} mapping;

typedef struct problem {
  model m;
  mapping mappings[MOST_EDGES];
  int seeds[MOST_PROCEDURES][MOST_FACTS]; /* a value, or -1 */
} problem;

static ifds_fact fact_id(const model *m, uint32_t procedure, uint32_t fact) {
  return fact == ZERO ? IFDS_ZERO
                      : m->procedures[procedure].padding + fact * m->width;
}

static void add_mapping(problem *p, ifds_ide *ide, uint32_t e,
                        uint64_t *random) {
  const model_edge *edge = &p->m.edges[e];
  uint32_t before = p->m.procedures[edge->from.procedure].facts;
  uint32_t after = p->m.procedures[edge->to.procedure].facts;
  mapping *map = &p->mappings[e];
  map->present = after && !one_in(random, 4);
  if (!map->present)
    return;
  map->from = !before || one_in(random, 4) ? ZERO : below(random, before);
  map->to = below(random, after);
  map->function =
      (function){.always = one_in(random, 4) << below(random, THINGS)};
  for (int i = 0; i < THINGS; i++)
    map->function.of[i] = (1U << below(random, THINGS + 1)) & ALL;
  ifds_ide_map(ide, edge->id, fact_id(&p->m, edge->from.procedure, map->from),
               fact_id(&p->m, edge->to.procedure, map->to), &map->function);
}

static ifds_ide *add_functions(problem *p, uint64_t random) {
  ifds_ide *ide = ifds_ide_new(p->m.graph, &sets);
  for (uint32_t e = 0; e < p->m.edge_count; e++)
    add_mapping(p, ide, e, &random);
  for (uint32_t q = 0; q < p->m.procedure_count; q++)
    for (uint32_t fact = 0; fact < p->m.procedures[q].facts; fact++) {
      uint8_t value = (uint8_t)below(&random, ALL);
      p->seeds[q][fact] = one_in(&random, q ? 20 : 2) ? value : -1;
      if (p->seeds[q][fact] >= 0)
        ifds_ide_seed(ide, q, fact_id(&p->m, q, fact), &value);
    }
  return ide;
}

/* ---- Brute force ----
 *
 * Without recursion each call has an activation of its own, which makes a real
 * call stack. With it, calls that enter in the same state share one. */

typedef struct state {
  uint32_t activation, node, fact;
  uint8_t value;
} state;

typedef struct caller {
  uint32_t activation, edge;
} caller;

typedef struct activation {
  uint32_t procedure;
  UW_VECTOR(caller) callers;
  UW_VECTOR(state) exits;
  uint8_t seen[MOST_NODES][ZERO + 1]; /* a bit for each value */
} activation;

typedef struct walk {
  const problem *p;
  uw_arena arena;
  UW_VECTOR(activation) activations;
  UW_VECTOR(state) pending;
  uw_map shared;
  int values[MOST_PROCEDURES][MOST_NODES][ZERO + 1]; /* -1 for the top */
} walk;

static void arrive(walk *w, state s) {
  activation *own = &w->activations.items[s.activation];
  int *met = &w->values[own->procedure][s.node][s.fact];
  if (own->seen[s.node][s.fact] >> s.value & 1)
    return;
  own->seen[s.node][s.fact] |= 1U << s.value;
  *met = *met < 0 ? s.value : *met | s.value;
  UW_PUSH(&w->arena, w->pending, s);
}

enum { MOST_NEXT = MOST_RULES * MOST_FACTS + 2 };

/* Lists where the exploded edges of `e` take a state, in the same activation.
 */
static uint32_t step(const problem *p, uint32_t e, state s, state *next) {
  const model_edge *edge = &p->m.edges[e];
  const mapping *map = &p->mappings[e];
  bool keeps = s.fact == ZERO || edge->kind == IFDS_NORMAL ||
               edge->kind == IFDS_CALL_TO_RETURN;
  uint32_t count = 0;
  s.node = edge->to.node;
  for (const ifds_rule *r = edge->rules; r < edge->rules + edge->rule_count;
       r++)
    for (uint32_t i = 0; i < r->count; i++) {
      keeps &= r->kind != IFDS_RULE_KILL || s.fact != r->to + i;
      if (r->kind != IFDS_RULE_KILL &&
          s.fact == (r->kind == IFDS_RULE_GEN ? ZERO : r->from + i))
        next[count++] = (state){s.activation, s.node, r->to + i, s.value};
    }
  if (map->present && map->from == s.fact)
    next[count++] =
        (state){s.activation, s.node, map->to, image(&map->function, s.value)};
  if (keeps)
    next[count++] = s;
  return count;
}

static void go_back(walk *w, caller c, state at_exit) {
  state next[MOST_NEXT];
  at_exit.activation = c.activation;
  for (uint32_t i = step(w->p, c.edge + 1, at_exit, next); i--;)
    arrive(w, next[i]);
}

static uint32_t activate(walk *w, uint32_t procedure) {
  UW_PUSH(&w->arena, w->activations, (activation){.procedure = procedure});
  return w->activations.count - 1;
}

static void go_in(walk *w, caller c, state s) {
  uint32_t callee = w->p->m.edges[c.edge].to.procedure;
  uint64_t site = w->p->m.recursive ? 0 : (uint64_t)c.activation << 16 | c.edge;
  uint32_t *slot = uw_map_slot(
      &w->arena, &w->shared, site << 12 | callee << 8 | s.fact << 4 | s.value);
  if (!*slot)
    *slot = activate(w, callee) + 1;
  s.activation = *slot - 1;
  activation *entered = &w->activations.items[s.activation];
  UW_PUSH(&w->arena, entered->callers, c);
  arrive(w, s);
  for (uint32_t i = 0; i < entered->exits.count; i++)
    go_back(w, c, entered->exits.items[i]);
}

static void go_on(walk *w, state s) {
  activation *own = &w->activations.items[s.activation];
  uint32_t procedure = own->procedure;
  if (s.node == 1) {
    UW_PUSH(&w->arena, own->exits, s);
    for (uint32_t i = 0; i < own->callers.count; i++)
      go_back(w, own->callers.items[i], s);
  }
  for (uint32_t e = 0; e < w->p->m.edge_count; e++) {
    const model_edge *edge = &w->p->m.edges[e];
    state next[MOST_NEXT];
    if (edge->from.procedure != procedure || edge->from.node != s.node ||
        edge->kind == IFDS_EXIT_TO_RETURN)
      continue;
    for (uint32_t i = step(w->p, e, s, next); i--;)
      if (edge->kind == IFDS_CALL_TO_START)
        go_in(w, (caller){s.activation, e}, next[i]);
      else
        arrive(w, next[i]);
  }
}

static void walk_all_paths(walk *w) {
  memset(w->values, -1, sizeof w->values);
  for (uint32_t q = 0; q < w->p->m.procedure_count; q++) {
    const model_procedure *entry = &w->p->m.procedures[q];
    uint32_t root = activate(w, q);
    bool begins = entry->is_entry;
    for (uint32_t fact = 0; fact < entry->facts; fact++) {
      if (entry->is_entry && entry->seeds >> fact & 1)
        arrive(w, (state){root, 0, fact, ALL});
      if (w->p->seeds[q][fact] >= 0)
        arrive(w, (state){root, 0, fact, (uint8_t)w->p->seeds[q][fact]});
      begins |= w->p->seeds[q][fact] >= 0;
    }
    if (begins)
      arrive(w, (state){root, 0, ZERO, ALL});
  }
  while (w->pending.count)
    go_on(w, UW_POP(w->pending));
  uw_arena_free(&w->arena);
}

/* ---- The tests ---- */

/* Returns how many values are neither the top nor the bottom. */
static uint32_t compare(const walk *w, ifds_ide_solution *solution,
                        uint32_t q) {
  const model *m = &w->p->m;
  uint32_t between = 0;
  for (uint32_t node = 0; node < m->procedures[q].nodes; node++) {
    ifds_node id = m->procedures[q].ids[node];
    assert_int_equal(ifds_ide_reached(solution, id),
                     w->values[q][node][ZERO] >= 0);
    for (uint32_t fact = 0; fact < m->procedures[q].facts; fact++) {
      const uint8_t *value = ifds_ide_value(solution, id, fact_id(m, q, fact));
      int got = value ? *value : -1;
      if (got != w->values[q][node][fact])
        fail_msg("seed %u, procedure %u, node %u, fact %u: %d, not %d",
                 (unsigned)m->seed, q, node, fact, got,
                 w->values[q][node][fact]);
      between += got >= 0 && got != ALL;
    }
  }
  return between;
}

static void values_are_the_meet_over_valid_paths(void **unused) {
  (void)unused;
  static problem p;
  uint32_t between = 0;
  for (uint64_t seed = 1; seed <= SEEDS; seed++) {
    model_generate(&p.m, seed, false);
    ifds_ide *ide = add_functions(&p, seed);
    ifds_ide_solution *solution = NULL;
    assert_int_equal(ifds_ide_solve(ide, &solution),
                     p.m.intersection ? IFDS_BAD_OPTION : IFDS_OK);
    ifds_ide_free(ide);
    ifds_graph_free(p.m.graph);
    if (!solution)
      continue;
    walk w = {.p = &p};
    walk_all_paths(&w);
    for (uint32_t q = 0; q < p.m.procedure_count; q++)
      between += compare(&w, solution, q);
    assert_int_equal(ifds_ide_status(solution), IFDS_OK);
    ifds_ide_solution_free(solution);
  }
  assert_true(between > SEEDS);
}

static ifds_graph *two_steps(void) {
  ifds_graph *graph = ifds_graph_new(IFDS_FORWARD, IFDS_UNION);
  ifds_add_procedure(graph, 2);
  ifds_node middle = ifds_add_node(graph, 0);
  ifds_add_edge(graph, 0, middle);
  ifds_add_edge(graph, middle, 1);
  ifds_seed(graph, 0, 0, 1);
  return graph;
}

static void a_jump_function_is_a_composition(void **unused) {
  (void)unused;
  const function rotate = {.of = {2, 4, 1}};
  ifds_graph *graph = two_steps();
  ifds_ide *ide = ifds_ide_new(graph, &sets);
  ifds_ide_map(ide, 0, 0, 1, &rotate);
  ifds_kill(graph, 1, 1);
  ifds_ide_map(ide, 1, 1, 1, &rotate);
  ifds_ide_solution *solution = NULL;
  assert_int_equal(ifds_ide_solve(ide, &solution), IFDS_OK);
  assert_int_equal(image(ifds_ide_jump(solution, 1, 0, 1), 1), 4);
  assert_null(ifds_ide_jump(solution, 1, 1, 0));
  assert_int_equal(ifds_ide_status(solution), IFDS_OK);
  assert_null(ifds_ide_value(solution, 1, 2));
  assert_int_equal(ifds_ide_status(solution), IFDS_BAD_FACT);
  ifds_ide_solution_free(solution);
  ifds_ide_free(ide);
  ifds_graph_free(graph);
}

static ifds_status outcome(const ifds_algebra *algebra, ifds_edge edge,
                           ifds_fact from, const function *f) {
  ifds_graph *graph = two_steps();
  ifds_ide *ide = ifds_ide_new(graph, algebra);
  ifds_ide_map(ide, edge, from, 0, f);
  ifds_ide_solution *solution = NULL;
  ifds_status status = ifds_ide_solve(ide, &solution);
  assert_int_equal(solution != NULL, status == IFDS_OK);
  ifds_ide_solution_free(solution);
  ifds_ide_free(ide);
  ifds_graph_free(graph);
  return status;
}

static void misuse_is_an_error(void **unused) {
  (void)unused;
  ifds_algebra partial = sets;
  partial.compose = NULL;
  assert_int_equal(outcome(&sets, 0, IFDS_ZERO, &identity), IFDS_OK);
  assert_int_equal(outcome(&sets, 2, 0, &identity), IFDS_BAD_EDGE);
  assert_int_equal(outcome(&sets, 0, 2, &identity), IFDS_BAD_FACT);
  assert_int_equal(outcome(&sets, 0, 0, NULL), IFDS_BAD_OPTION);
  assert_int_equal(outcome(&partial, 0, 0, &identity), IFDS_BAD_OPTION);
  assert_int_equal(outcome(NULL, 0, 0, &identity), IFDS_BAD_OPTION);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(values_are_the_meet_over_valid_paths),
      cmocka_unit_test(a_jump_function_is_a_composition),
      cmocka_unit_test(misuse_is_an_error)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
