/* Callees first, and to a fixed point in each recursive cycle, every vertex of
 * a body gets the set of the procedure's inputs that reach it. The sets at its
 * outputs are its summary.
 *
 * Whatever a call leaves behind depends on its coming back. So the inputs which
 * decide that are left out of the other outputs' sets, which keeps the edges of
 * a call from growing as its inputs times its outputs. */
#include "problems/slice/summaries.h"

#include "support/bitset.h"

/* Inputs and outputs are numbered alike: 0 is control, and then come the
 * procedure's variables that some call has a port for. */
typedef struct summary {
  uint32_t inputs, words;
  uint64_t *sets; /* by output */
} summary;

typedef struct summarizer {
  uw_dependences *graph;
  const uw_code *code;
  uw_arena *scratch;
  summary *summaries;
  uint32_t *number; /* by variable; 0 if it has no port */
} summarizer;

static uint32_t number_of(const summarizer *s, uint32_t formal) {
  return formal == UW_NONE ? 0 : s->number[formal];
}

static void number_ports(summarizer *s) {
  uw_dependences *graph = s->graph;
  for (uint32_t i = 0; i < graph->ports.count; i++)
    if (graph->ports.items[i].formal != UW_NONE)
      s->number[graph->ports.items[i].formal] = 1;
  for (uint32_t p = 0; p < s->code->procedures.count; p++) {
    uint32_t count = 1;
    UW_EACH (v, s->code->procedures.items[p].variables)
      s->number[v] = s->number[v] ? count++ : 0;
    uint32_t words = (uint32_t)uw_bit_words(count);
    s->summaries[p] = (summary){
        count, words, UW_NEW(graph->arena, uint64_t, (size_t)count * words)};
  }
}

/* Appends the edges of one invocation, with `base` taken off their ends. */
static void add_edges(const summarizer *s, uw_arena *arena, uint32_t v,
                      uint32_t base, ifds_links *edges) {
  const uw_crossing *crossing = &s->graph->crossings[v];
  const uw_port *ports = s->graph->ports.items;
  const summary *callee = &s->summaries[s->code->invocations.items[v].callee];
  /* Lists of the ports of each input, by place plus one. */
  uint32_t *first = UW_NEW(s->scratch, uint32_t, callee->inputs);
  uint32_t *next = UW_NEW(s->scratch, uint32_t, crossing->ins.count);
  const uw_port *ins = ports + crossing->ins.first;
  for (uint32_t i = 0; i < crossing->ins.count; i++) {
    next[i] = first[number_of(s, ins[i].formal)];
    first[number_of(s, ins[i].formal)] = i + 1;
  }
  UW_EACH (o, crossing->outs) {
    const uint64_t *set =
        callee->sets + (size_t)number_of(s, ports[o].formal) * callee->words;
    for (size_t in = 0; (in = uw_bit_next(set, callee->words, in)) != SIZE_MAX;
         in++)
      for (uint32_t i = first[in]; i; i = next[i - 1])
        if (ports[o].formal == UW_NONE || !uw_bit_test(callee->sets, in))
          UW_PUSH(
              arena, *edges,
              (ifds_link){ins[i - 1].vertex - base, ports[o].vertex - base});
  }
}

static void add_calls(const summarizer *s, uw_arena *arena, uint32_t p,
                      uint32_t base, ifds_links *edges) {
  UW_EACH (c, s->code->procedures.items[p].calls)
    UW_EACH (v, s->code->calls.items[c].invocations)
      if (s->graph->crossings[v].outs.count)
        add_edges(s, arena, v, base, edges);
}

static ifds_lists successors_in(const summarizer *s, uint32_t p) {
  const uw_body *body = &s->graph->bodies[p];
  uint32_t base = body->vertices.first;
  ifds_links edges = {0};
  UW_RESERVE(s->scratch, edges, body->edges.count);
  UW_EACH (e, body->edges) {
    ifds_link edge = s->graph->local.items[e];
    edges.items[edges.count++] = (ifds_link){edge.key - base, edge.item - base};
  }
  add_calls(s, s->scratch, p, base, &edges);
  return ifds_group(s->scratch, &edges, body->vertices.count);
}

/* By vertex of the body: the inputs that reach it. Vertices go in topological
 * order, and those of one cycle all have the same set. */
static const uint64_t *spread_inputs(const summarizer *s, uint32_t p) {
  uw_span vertices = s->graph->bodies[p].vertices;
  size_t words = s->summaries[p].words;
  uint64_t *sets = UW_NEW(s->scratch, uint64_t, vertices.count * words);
  ifds_lists successors = successors_in(s, p);
  uw_bit_set(sets, 0);
  UW_EACH (v, s->code->procedures.items[p].variables)
    if (s->number[v])
      uw_bit_set(sets + (uw_formal_in(s->graph, p, v) - vertices.first) * words,
                 s->number[v]);
  ifds_components cycles =
      ifds_find_components(s->scratch, successors, vertices.count);
  for (uint32_t end = vertices.count, first = end; end; end = first) {
    uint64_t *all = sets + cycles.order[end - 1] * words;
    while (first && cycles.end[first - 1] == end)
      uw_bits_merge(all, sets + cycles.order[--first] * words, words);
    for (uint32_t rank = first; rank < end; rank++)
      IFDS_EACH (next, successors, cycles.order[rank])
        uw_bits_merge(sets + *next * words, all, words);
  }
  return sets;
}

static bool learn(const summarizer *s, uint32_t p, uint32_t formal,
                  const uint64_t *sets) {
  const summary *own = &s->summaries[p];
  uint32_t vertex = uw_formal_out(s->graph, p, formal);
  return vertex != UW_NONE &&
         uw_bits_merge(
             own->sets + (size_t)number_of(s, formal) * own->words,
             sets + (size_t)(vertex - s->graph->bodies[p].vertices.first) *
                        own->words,
             own->words);
}

static bool summarize(void *context, uint32_t p) {
  const summarizer *s = context;
  const uw_procedure *procedure = &s->code->procedures.items[p];
  if (!procedure->callers.count)
    return false;
  uw_arena_reset(s->scratch);
  const uint64_t *sets = spread_inputs(s, p);
  bool changed = learn(s, p, UW_NONE, sets);
  UW_EACH (v, procedure->variables)
    if (s->number[v] && s->code->variables.items[v].modified)
      changed |= learn(s, p, v, sets);
  return changed;
}

void uw_add_summary_edges(uw_dependences *graph, uw_arena *scratch) {
  const uw_code *code = graph->code;
  uint32_t count = code->procedures.count;
  summarizer s = {graph, code, scratch, UW_NEW(graph->arena, summary, count),
                  UW_NEW(graph->arena, uint32_t, code->variables.count)};
  number_ports(&s);
  ifds_links calls = uw_call_links(graph->arena, code);
  ifds_iterate(graph->arena, &calls, count, summarize, &s);
  for (uint32_t p = 0; p < count; p++) {
    uw_arena_reset(scratch);
    add_calls(&s, graph->arena, p, 0, &graph->local);
  }
}
