/* Nodes are numbered within their procedure here. After them comes the end,
 * which follows the exit and whatever stops the program. */
#include "problems/slice/control.h"

#include "problems/slice/dominance.h"

typedef struct halting_search {
  const uw_code *code;
  bool *halting, *left; /* the second by node: an arc leaves it */
} halting_search;

static bool calls_halting(const uw_code *code, const bool *halting,
                          const uw_statement *node) {
  if (node->kind == UW_NODE_RETURN_SITE)
    UW_EACH (v, code->calls.items[node->call].invocations)
      if (halting[code->invocations.items[v].callee])
        return true;
  return false;
}

static bool may_exit(const uw_code *code, const uw_statement *node) {
  const uw_model *model =
      node->call == UW_NONE ? NULL : code->calls.items[node->call].model;
  return model && model->flags & UW_EXITS_IF;
}

static bool finds_halt(void *context, uint32_t p) {
  const halting_search *s = context;
  bool before = s->halting[p];
  UW_EACH (n, s->code->procedures.items[p].nodes) {
    const uw_statement *node = &s->code->nodes.items[n];
    s->halting[p] |= (!s->left[n] && node->kind != UW_NODE_EXIT) ||
                     may_exit(s->code, node) ||
                     calls_halting(s->code, s->halting, node);
  }
  return s->halting[p] != before;
}

const bool *uw_find_halting(uw_arena *arena, const uw_code *code) {
  halting_search s = {code, UW_NEW(arena, bool, code->procedures.count),
                      UW_NEW(arena, bool, code->nodes.count)};
  ifds_links calls = uw_call_links(arena, code);
  for (uint32_t a = 0; a < code->arcs.count; a++)
    s.left[code->arcs.items[a].from] = true;
  ifds_iterate(arena, &calls, code->procedures.count, finds_halt, &s);
  return s.halting;
}

static void mark_ending(uw_arena *arena, ifds_lists back, uint32_t node,
                        bool *ends) {
  uw_ids stack = {0};
  ends[node] = true;
  UW_PUSH(arena, stack, node);
  while (stack.count) {
    uint32_t next = UW_POP(stack);
    IFDS_EACH (from, back, next) {
      if (!ends[*from])
        UW_PUSH(arena, stack, *from);
      ends[*from] = true;
    }
  }
}

/* The flow graph, reversed. The start counts as a branch to the end. */
static ifds_links reversed_arcs(uw_arena *arena, const uw_code *code,
                                const uw_procedure *procedure,
                                const bool *halting) {
  uint32_t base = procedure->nodes.first;
  uint32_t end = procedure->nodes.count;
  bool *left = UW_NEW(arena, bool, end);
  ifds_links edges = {0};
  UW_EACH (a, procedure->arcs) {
    uw_arc arc = code->arcs.items[a];
    left[arc.from - base] = true;
    UW_PUSH(arena, edges, (ifds_link){arc.to - base, arc.from - base});
  }
  for (uint32_t n = 0; n < end; n++) {
    const uw_statement *node = &code->nodes.items[base + n];
    if (!n || !left[n] || may_exit(code, node) ||
        calls_halting(code, halting, node))
      UW_PUSH(arena, edges, (ifds_link){end, n});
  }
  return edges;
}

/* The last node of an endless loop gets an edge to the end too. It decides
 * nothing, so what seems to depend on it depends on a vertex that stands in for
 * it and has only its control. Returns, by node, the vertex to depend on. */
static uint32_t *end_loops(uw_dependences *graph, uw_arena *arena, uint32_t p,
                           ifds_links *edges) {
  uint32_t end = graph->code->procedures.items[p].nodes.count;
  ifds_lists back = ifds_group(arena, edges, end + 1);
  uint32_t *exits = UW_NEW(arena, uint32_t, end + 1);
  for (uint32_t e = 0; e < edges->count; e++)
    exits[edges->items[e].item]++;
  uint32_t *deciders = UW_NEW(arena, uint32_t, end);
  bool *ends = UW_NEW(arena, bool, end + 1);
  mark_ending(arena, back, end, ends);
  for (uint32_t n = end; n--;) {
    deciders[n] = graph->bodies[p].vertices.first + n;
    if (ends[n])
      continue;
    UW_PUSH(arena, *edges, (ifds_link){end, n});
    mark_ending(arena, back, n, ends);
    if (exits[n] < 2)
      deciders[n] = uw_add_vertex(graph, UW_NONE);
  }
  return deciders;
}

void uw_add_control(uw_dependences *graph, uw_arena *scratch, uint32_t p,
                    const bool *halting) {
  const uw_procedure *procedure = &graph->code->procedures.items[p];
  uint32_t end = procedure->nodes.count;
  ifds_links edges = reversed_arcs(scratch, graph->code, procedure, halting);
  const uint32_t *deciders = end_loops(graph, scratch, p, &edges);
  ifds_lists branches =
      uw_find_dominance(scratch, &edges, end + 1, end).frontier;
  for (uint32_t n = 0; n < end; n++) {
    uint32_t vertex = graph->bodies[p].vertices.first + n;
    IFDS_EACH (branch, branches, n) {
      uw_add_dependence(graph, &graph->local, deciders[*branch], vertex);
      if (deciders[n] != vertex)
        uw_add_dependence(graph, &graph->local, deciders[*branch], deciders[n]);
    }
  }
}
