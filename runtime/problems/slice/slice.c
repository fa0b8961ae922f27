/* Builds the dependence graph, and walks it in Horwitz, Reps and Binkley's two
 * phases. The first may leave a procedure for any of its callers. The second
 * has gone down into a callee, and gets back only by summary edges, so calls
 * match their returns. A far edge has no context, and starts the first again.
 */
#include "problems/slice/slice.h"

#include "problems/slice/control.h"
#include "problems/slice/data.h"
#include "problems/slice/lines.h"
#include "problems/slice/summaries.h"

/* ---- The graph ---- */

static bool is_outer(const uw_code *code, uint32_t variable) {
  uint32_t storage = code->variables.items[variable].storage;
  return uw_outlives_call(code, variable) &&
         (code->storage.items[storage].aliased ||
          code->storage.items[storage].kind == UW_STORAGE_GLOBAL);
}

/* A variable that some call does not bind in full starts as its region is. */
static void add_unbound_inputs(uw_far *far, uw_arena *scratch) {
  const uw_code *code = far->graph->code;
  uint32_t *calls = UW_NEW(scratch, uint32_t, code->procedures.count);
  uint32_t *bound = UW_NEW(scratch, uint32_t, code->variables.count);
  for (uint32_t v = 0; v < code->invocations.count; v++) {
    const uw_invocation *invocation = &code->invocations.items[v];
    uint32_t earlier = calls[invocation->callee]++;
    UW_EACH (b, invocation->bindings) {
      const uw_binding *binding = &code->bindings.items[b];
      bound[binding->formal] +=
          !binding->or_elsewhere && bound[binding->formal] == earlier;
    }
  }
  for (uint32_t v = 0; v < code->variables.count; v++) {
    uint32_t p = code->variables.items[v].procedure;
    const uw_procedure *procedure = &code->procedures.items[p];
    if (is_outer(code, v) &&
        (bound[v] < calls[p] || (procedure->is_entry && !procedure->is_main)))
      uw_far_read(far, uw_region_of_variable(&far->regions, v),
                  uw_formal_in(far->graph, p, v));
  }
}

static void add_body(uw_far *far, uw_arena *scratch, uint32_t p,
                     const bool *halting) {
  uw_dependences *graph = far->graph;
  const uw_procedure *procedure = &graph->code->procedures.items[p];
  uw_body *body = &graph->bodies[p];
  *body = (uw_body){{graph->nodes.count, 0}, {graph->local.count, 0}};
  UW_EACH (n, procedure->nodes) {
    uw_node_kind kind = graph->code->nodes.items[n].kind;
    bool hidden = kind == UW_NODE_EXIT || kind == UW_NODE_RETURN_SITE ||
                  kind == UW_NODE_JOIN;
    uw_add_vertex(graph, hidden ? UW_NONE : n);
  }
  UW_EACH (v, procedure->variables)
    uw_add_vertex(graph, UW_NONE);
  uw_arena_reset(scratch);
  uw_add_control(graph, scratch, p, halting);
  uw_add_data(far, scratch, p);
  body->vertices.count = graph->nodes.count - body->vertices.first;
  body->edges.count = graph->local.count - body->edges.first;
}

static uw_dependences build(uw_arena *arena, uw_arena *scratch,
                            const uw_code *code) {
  uw_dependences graph = {
      arena, code, .bodies = UW_NEW(arena, uw_body, code->procedures.count),
      .formal_out = ifds_nones(arena, code->variables.count),
      .crossings = UW_NEW(arena, uw_crossing, code->invocations.count)};
  uw_far far = uw_far_new(&graph);
  const bool *halting = uw_find_halting(arena, code);
  for (uint32_t p = 0; p < code->procedures.count; p++)
    add_body(&far, scratch, p, halting);
  add_unbound_inputs(&far, scratch);
  uw_far_finish(&far);
  uw_add_summary_edges(&graph, scratch);
  return graph;
}

/* ---- The walk ---- */

typedef enum phase { UNSEEN, BELOW, ANYWHERE } phase;

/* The lists give, by vertex, the next ones in the direction of the slice. */
typedef struct walker {
  const uw_dependences *graph;
  ifds_lists local, far, up, down;
  uint8_t *phases;
  uw_ids stack;
} walker;

static ifds_lists lists_of(const uw_dependences *graph, ifds_links *edges,
                           bool forward) {
  for (uint32_t e = 0; !forward && e < edges->count; e++)
    edges->items[e] = (ifds_link){edges->items[e].item, edges->items[e].key};
  return ifds_group(graph->arena, edges, graph->nodes.count);
}

/* It spends the graph's edges. */
static walker walker_for(uw_dependences *graph, bool forward) {
  ifds_links ins = {0};
  ifds_links outs = {0};
  for (uint32_t v = 0; v < graph->code->invocations.count; v++) {
    uint32_t callee = graph->code->invocations.items[v].callee;
    const uw_port *ports = graph->ports.items;
    UW_EACH (i, graph->crossings[v].ins)
      uw_add_dependence(graph, &ins, ports[i].vertex,
                        uw_formal_in(graph, callee, ports[i].formal));
    UW_EACH (i, graph->crossings[v].outs)
      uw_add_dependence(graph, &outs,
                        uw_formal_out(graph, callee, ports[i].formal),
                        ports[i].vertex);
  }
  return (walker){graph,
                  lists_of(graph, &graph->local, forward),
                  lists_of(graph, &graph->far, forward),
                  lists_of(graph, forward ? &outs : &ins, forward),
                  lists_of(graph, forward ? &ins : &outs, forward),
                  .phases = UW_NEW(graph->arena, uint8_t, graph->nodes.count)};
}

static void reach(walker *w, uint32_t vertex, phase now) {
  if (w->phases[vertex] >= now)
    return;
  w->phases[vertex] = now;
  UW_PUSH(w->graph->arena, w->stack, vertex);
}

static void walk(walker *w) {
  while (w->stack.count) {
    uint32_t vertex = UW_POP(w->stack);
    phase now = w->phases[vertex];
    IFDS_EACH (next, w->local, vertex)
      reach(w, *next, now);
    IFDS_EACH (next, w->far, vertex)
      reach(w, *next, ANYWHERE);
    IFDS_EACH (next, w->down, vertex)
      reach(w, *next, BELOW);
    if (now == ANYWHERE)
      IFDS_EACH (next, w->up, vertex)
        reach(w, *next, ANYWHERE);
  }
}

/* A call reads what its arguments point at, and a function's first line gives
 * its parameters their values. */
static void begin_at(walker *w, const bool *chosen, bool forward) {
  const uw_dependences *graph = w->graph;
  const uw_code *code = graph->code;
  for (uint32_t vertex = 0; vertex < graph->nodes.count; vertex++)
    if (graph->nodes.items[vertex] != UW_NONE &&
        chosen[graph->nodes.items[vertex]])
      reach(w, vertex, ANYWHERE);
  for (uint32_t v = 0; !forward && v < code->invocations.count; v++)
    UW_EACH (i, graph->crossings[v].ins) {
      uw_port port = graph->ports.items[i];
      if (chosen[graph->crossings[v].node] && port.formal != UW_NONE &&
          uw_variable_kind(code, port.formal) == UW_STORAGE_POINTEE)
        reach(w, port.vertex, ANYWHERE);
    }
  for (uint32_t p = 0; p < code->procedures.count; p++) {
    const uw_procedure *procedure = &code->procedures.items[p];
    for (uint32_t k = 0; k < procedure->function->param_count; k++)
      if (chosen[procedure->nodes.first])
        reach(w, uw_formal_in(graph, p, procedure->parameters[k]), ANYWHERE);
  }
}

/* Going forward, a call is shown if it hands its callee a variable that some
 * statement of the slice reads there, or in a callee of that. */
static void show_handing_calls(const walker *w, bool *shown) {
  const uw_dependences *graph = w->graph;
  ifds_links back = {0};
  for (uint32_t vertex = 0; vertex < graph->nodes.count; vertex++) {
    if (!w->phases[vertex] || graph->nodes.items[vertex] != UW_NONE)
      continue;
    IFDS_EACH (next, w->local, vertex)
      UW_PUSH(graph->arena, back, (ifds_link){*next, vertex});
    IFDS_EACH (next, w->down, vertex)
      UW_PUSH(graph->arena, back, (ifds_link){*next, vertex});
  }
  walker read = {graph,
                 .phases = UW_NEW(graph->arena, uint8_t, graph->nodes.count)};
  ifds_lists earlier = ifds_group(graph->arena, &back, graph->nodes.count);
  for (uint32_t vertex = 0; vertex < graph->nodes.count; vertex++)
    if (w->phases[vertex] && graph->nodes.items[vertex] != UW_NONE)
      reach(&read, vertex, BELOW);
  while (read.stack.count) {
    uint32_t vertex = UW_POP(read.stack);
    IFDS_EACH (from, earlier, vertex)
      reach(&read, *from, BELOW);
  }
  for (uint32_t v = 0; v < graph->code->invocations.count; v++)
    UW_EACH (i, graph->crossings[v].ins) {
      uw_port port = graph->ports.items[i];
      uint32_t callee = graph->code->invocations.items[v].callee;
      shown[graph->crossings[v].node] |=
          w->phases[port.vertex] &&
          read.phases[uw_formal_in(graph, callee, port.formal)];
    }
}

bool uw_find_slice(uw_arena *arena, uw_arena *scratch,
                   const uw_program *program, const uw_library *library,
                   uw_criterion criterion, uw_slice *slice, uw_error *error) {
  const uw_code *code =
      uw_code_build(arena, program, library,
                    (uw_code_options){.cautious = true, .nameless = true});
  const bool *chosen = uw_nodes_at(arena, code, criterion, error);
  if (!chosen)
    return false;
  uw_dependences graph = build(arena, scratch, code);
  walker w = walker_for(&graph, criterion.forward);
  begin_at(&w, chosen, criterion.forward);
  walk(&w);
  bool *shown = UW_NEW(arena, bool, code->nodes.count);
  for (uint32_t vertex = 0; vertex < graph.nodes.count; vertex++)
    if (w.phases[vertex] && graph.nodes.items[vertex] != UW_NONE)
      shown[graph.nodes.items[vertex]] = true;
  if (criterion.forward)
    show_handing_calls(&w, shown);
  for (uint32_t n = 0; n < code->nodes.count; n++)
    if (shown[n] || chosen[n])
      uw_add_lines(arena, code, n, chosen[n] ? criterion.line : 0, slice);
  return true;
}
