/* What matching calls with returns buys: the uses that the naive algorithm
 * calls uninitialized and tabulation does not, each with its mismatch.
 *
 * A path to such a use first leaves tabulation's solution by a return edge,
 * since on any other edge it would still be realizable. So a backward search
 * over the facts that only the naive algorithm has finds the return, and a
 * realizable path to its exit has the call that it fails to match. */
#include "problems/solving.h"

#include "supergraph/api/witness.h"
#include "support/try.h"
#include "unwritten/problems.h"

/* A node of the exploded supergraph. */
typedef struct point {
  ifds_node node;
  ifds_fact fact;
} point;

typedef struct comparison {
  uw_solving solving; /* by the naive algorithm */
  uw_arena arena;
  ifds_solution *exact, *naive;
  uw_findings *findings;
  /* Lists of the edges into each node, by index plus one. */
  uint32_t *first_edge, *next_edge;
  UW_VECTOR(ifds_rule) rules;
  UW_VECTOR(point) queue;
  uw_map queued;
  uw_map callers;    /* by a point at an exit: what caller_of found, plus two */
  uw_names reported; /* by location */
} comparison;

static uint64_t key_of(point at) { return (uint64_t)at.node << 32 | at.fact; }

static void index_edges(comparison *c) {
  const ifds_graph *graph = c->solving.instance.graph;
  uw_arena *arena = &c->arena;
  c->first_edge = UW_NEW(arena, uint32_t, ifds_node_count(graph));
  c->next_edge = UW_NEW(arena, uint32_t, ifds_edge_count(graph));
  for (ifds_edge e = 0; e < ifds_edge_count(graph); e++) {
    ifds_node to = ifds_edge_at(graph, e).to;
    c->next_edge[e] = c->first_edge[to];
    c->first_edge[to] = e + 1;
  }
}

/* Queues a point that the naive solution has. True if the exact one has it. */
static bool offer(comparison *c, point at) {
  uw_arena *arena = &c->arena;
  bool zero = at.fact == IFDS_ZERO;
  if (zero ? ifds_reached(c->exact, at.node)
           : ifds_holds(c->exact, at.node, at.fact))
    return true;
  if ((zero ? ifds_reached(c->naive, at.node)
            : ifds_holds(c->naive, at.node, at.fact)) &&
      !(*uw_map_slot(arena, &c->queued, key_of(at)))++)
    UW_PUSH(arena, c->queue, at);
  return false;
}

/* Offers the sources of a fact on an edge, and finds one that is exact. */
static bool find_source(comparison *c, ifds_edge edge, ifds_fact fact,
                        point *source) {
  const ifds_graph *graph = c->solving.instance.graph;
  ifds_edge_info info = ifds_edge_at(graph, edge);
  size_t count = ifds_edge_rules(graph, edge, NULL, 0);
  UW_RESERVE(&c->arena, c->rules, count);
  ifds_edge_rules(graph, edge, c->rules.items, count);
  bool survives = fact == IFDS_ZERO || info.kind == IFDS_NORMAL ||
                  info.kind == IFDS_CALL_TO_RETURN;
  for (size_t i = 0; i < count; i++) {
    const ifds_rule *rule = &c->rules.items[i];
    if (fact - rule->to >= rule->count)
      continue;
    survives &= rule->kind != IFDS_RULE_KILL;
    *source = (point){info.from, rule->kind == IFDS_RULE_GEN
                                     ? IFDS_ZERO
                                     : rule->from + (fact - rule->to)};
    if (rule->kind != IFDS_RULE_KILL && offer(c, *source))
      return true;
  }
  *source = (point){info.from, fact};
  return survives && offer(c, *source);
}

/* The nearest return edge by which the fact escapes, and the point it leaves.
 */
static ifds_edge find_return(comparison *c, point use, point *exit) {
  c->queue.count = 0;
  uw_map_clear(&c->queued);
  offer(c, use);
  for (uint32_t head = 0; head < c->queue.count; head++) {
    point at = c->queue.items[head];
    for (uint32_t e = c->first_edge[at.node]; e; e = c->next_edge[e - 1])
      if (find_source(c, e - 1, at.fact, exit))
        return e - 1;
  }
  return IFDS_NONE;
}

/* The call still open at the end of a realizable path, or IFDS_NONE. */
static ifds_node caller_of(comparison *c, point exit) {
  uint32_t *known = uw_map_slot(&c->arena, &c->callers, key_of(exit));
  if (*known)
    return *known - 2;
  const ifds_step *steps = NULL;
  size_t count = 0;
  ifds_node caller = IFDS_NONE;
  if (ifds_find_path(c->exact, exit.node, exit.fact, &steps, &count) != IFDS_OK)
    count = 0;
  for (size_t i = count, depth = 0; i-- > 1 && caller == IFDS_NONE;) {
    ifds_edge_info info =
        ifds_edge_at(c->solving.instance.graph, steps[i].edge);
    if (info.kind == IFDS_EXIT_TO_RETURN)
      depth++;
    else if (info.kind == IFDS_CALL_TO_START && depth-- == 0)
      caller = info.from;
  }
  *known = caller + 2;
  return caller;
}

/* ---- Findings ---- */

static uw_location locate(comparison *c, uint32_t p, uw_position position) {
  return uw_location_in_code(&c->findings->arena, c->solving.code, p, position);
}

static uw_location locate_node(comparison *c, ifds_node index) {
  const uw_statement *node = &c->solving.code->nodes.items[index];
  return locate(c, node->procedure, node->position);
}

static uw_location origin_of(comparison *c, const uw_variable *variable) {
  const uw_code *code = c->solving.code;
  const uw_function *function =
      code->procedures.items[variable->procedure].function;
  const uw_storage *storage = &code->storage.items[variable->storage];
  return locate(c, variable->procedure,
                storage->kind == UW_STORAGE_LOCAL
                    ? function->locals[storage->index].position
                    : function->position);
}

static void explain(comparison *c, point use, uw_finding *finding) {
  const uw_code *code = c->solving.code;
  uw_arena *arena = &c->findings->arena;
  point exit;
  ifds_edge edge = find_return(c, use, &exit);
  if (edge == IFDS_NONE)
    return;
  const char *callee =
      code->procedures.items[code->nodes.items[exit.node].procedure].name;
  ifds_node caller = caller_of(c, exit);
  finding->note_count = 2;
  finding->notes = UW_NEW(arena, uw_note, finding->note_count);
  finding->notes[0] = (uw_note){
      UW_NOTE_CALL,
      locate_node(c, caller == IFDS_NONE ? exit.node - 1 : caller), 0,
      uw_format(arena, "the naive algorithm enters '%s' %s", callee,
                caller == IFDS_NONE ? "as an entry point" : "by this call")};
  finding->notes[1] = (uw_note){
      UW_NOTE_RETURN,
      locate_node(c, ifds_edge_at(c->solving.instance.graph, edge).to), 0,
      uw_format(arena,
                "and returns from '%s' to this other call, as no run can",
                callee)};
}

/* Whether this is the first finding at its location. */
static bool claim(comparison *c, const uw_location *at) {
  uw_arena *arena = &c->arena;
  const char *key = uw_format(arena, "%u:%u:%s:%s", at->line, at->column,
                              at->function ? at->function : "", at->file.name);
  return !(*uw_names_slot(arena, &c->reported, key))++;
}

static void add_finding(comparison *c, const uw_warning *warning, point use) {
  const uw_code *code = c->solving.code;
  const uw_variable *variable = &code->variables.items[warning->fact.cell];
  uw_arena *arena = &c->findings->arena;
  uw_finding finding = {
      .level = UW_MAYBE,
      .location = locate(c, variable->procedure, warning->position),
      .origin = origin_of(c, variable),
      .name = uw_strdup(arena, variable->name),
      .message =
          uw_format(arena, "'%s' may be used uninitialized", variable->name),
      .input = code->procedures.items[variable->procedure].unit->input};
  if (!claim(c, &finding.location))
    return;
  explain(c, use, &finding);
  UW_PUSH(arena, c->findings->list, finding);
}

static bool add_findings(comparison *c) {
  const uwa_solution *instance = &c->solving.instance;
  uw_findings *findings = c->findings;
  c->arena.escape = findings->arena.escape;
  c->naive = instance->holding;
  index_edges(c);
  for (uint32_t i = 0; i < findings->list.count; i++)
    claim(c, &findings->list.items[i].location);
  for (uint32_t n = 0; n < c->solving.code->nodes.count; n++)
    uw_check_node(&c->solving, n, &c->arena);
  for (uint32_t i = 0; i < instance->warnings.count; i++) {
    const uw_warning *warning = &instance->warnings.items[i];
    point use = {warning->fact.node, instance->facts.first[warning->fact.cell]};
    if (!ifds_holds(c->exact, use.node, use.fact))
      add_finding(c, warning, use);
  }
  uw_order_findings(findings);
  return true;
}

bool uw_add_naive_findings(const uw_program *program, const uw_library *library,
                           uw_findings *findings, uw_error *error) {
  comparison c = {.findings = findings};
  uwa_solution *instance = &c.solving.instance;
  ifds_options naive = {.algorithm = IFDS_NAIVE};
  bool done =
      uw_solving_begin(&c.solving, &uw_uninitialized, program, library,
                       (uw_code_options){.terse = true}, error) &&
      uw_ifds_succeeds(ifds_solve(instance->graph, NULL, &c.exact), error) &&
      uw_instance_solve(instance, &naive, error) &&
      UW_TRY(&findings->arena, error, add_findings(&c)) &&
      uw_instance_is_sound(instance, error);
  ifds_solution_free(c.exact);
  uw_solving_free(&c.solving);
  uw_arena_free(&c.arena);
  return done;
}
