/* The supergraph, as in Figure 1 of Reps, Horwitz and Sagiv: a flow graph for
 * each procedure, and three edges for each call. */
#include "graph.h"

static void draw_procedure(uw_query *query, const uw_code *code, uint32_t p) {
  static const char *const looks[] = {
      [UW_NODE_START] = ", style=\"rounded,filled\", fillcolor=gray90",
      [UW_NODE_EXIT] = ", style=\"rounded,filled\", fillcolor=gray90",
      [UW_NODE_PLAIN] = "",
      [UW_NODE_CALL] = ", color=" UW_DOT_CALL,
      [UW_NODE_RETURN_SITE] = ", color=" UW_DOT_RETURN,
      [UW_NODE_FORK] = ", style=dashed",
      [UW_NODE_JOIN] = ", style=dashed"};
  static const char *const labels[] = {[UW_ALWAYS] = "",
                                       [UW_IF_TRUE] = " [label=\" T\"]",
                                       [UW_IF_FALSE] = " [label=\" F\"]"};
  const uw_procedure *procedure = &code->procedures.items[p];
  const char **expressions = uw_expression_texts(&query->scratch, code, p);
  uw_dot_cluster(query, code, p);
  UW_EACH (n, procedure->nodes)
    fprintf(query->out, "    n%u [label=\"%s\"%s];\n", n,
            uw_dot_text(query, uw_node_label(query, code, n, expressions)),
            looks[code->nodes.items[n].kind]);
  UW_EACH (a, procedure->arcs) {
    const uw_arc *arc = &code->arcs.items[a];
    bool around = code->nodes.items[arc->from].kind == UW_NODE_CALL;
    fprintf(query->out, "    n%u -> n%u%s;\n", arc->from, arc->to,
            around ? " [style=dashed]" : labels[arc->when]);
  }
  fputs("  }\n", query->out);
}

/* These edges take no part in ranking, so procedures stand side by side. */
static void draw_call(uw_query *query, const uw_code *code, uint32_t call,
                      const bool *chosen) {
  UW_EACH (v, code->calls.items[code->nodes.items[call].call].invocations) {
    uint32_t callee = code->invocations.items[v].callee;
    uint32_t start = code->procedures.items[callee].nodes.first;
    if (chosen[callee])
      fprintf(query->out,
              "  n%u -> n%u [color=" UW_DOT_CALL "];\n"
              "  n%u -> n%u [color=" UW_DOT_RETURN "];\n",
              call, start, start + 1, call + 1);
  }
}

void uw_draw_supergraph(uw_query *query, const uw_code *code,
                        const bool *chosen) {
  uw_dot_begin(query, "supergraph");
  fputs("  graph [ranksep=0.3, nodesep=0.5];\n"
        "  node [shape=box, height=0.3];\n",
        query->out);
  for (uint32_t p = 0; p < code->procedures.count; p++) {
    uw_arena_reset(&query->scratch);
    if (chosen[p])
      draw_procedure(query, code, p);
  }
  fputs("  edge [style=dotted, penwidth=1.4, constraint=false];\n", query->out);
  for (uint32_t n = 0; n < code->nodes.count; n++)
    if (code->nodes.items[n].kind == UW_NODE_CALL &&
        chosen[code->nodes.items[n].procedure])
      draw_call(query, code, n, chosen);
  fputs("}\n", query->out);
}
