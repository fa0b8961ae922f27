/* The program summary graph, as in Callahan's Figure 1: double circles for
 * entries and exits, single ones for calls and returns, dashed edges for values
 * that reach within a procedure and solid ones for bindings. A node is shaded
 * if its value reaches a use. */
#include "graph.h"

static void draw_node(uw_query *query, const ifds_psg_node *node,
                      size_t index) {
  static const char *const kinds[] = {[IFDS_PSG_ENTRY] = "entry",
                                      [IFDS_PSG_EXIT] = "exit",
                                      [IFDS_PSG_CALL] = "call",
                                      [IFDS_PSG_RETURN] = "return",
                                      [IFDS_PSG_JOIN] = "join"};
  const uw_flow_effects *effects = &query->effects;
  uint32_t line = effects->code->nodes.items[node->point].position.line;
  bool end = node->kind == IFDS_PSG_ENTRY || node->kind == IFDS_PSG_EXIT;
  const char *name = node->variable == IFDS_NONE
                         ? "globals"
                         : uw_flow_effect_name(effects, node->variable);
  fprintf(query->out, "    n%zu [label=\"%s%s\\n%s\"%s%s];\n", index,
          kinds[node->kind],
          end || !line ? "" : uw_format(&query->scratch, " %u", line),
          uw_dot_text(query, name), end ? ", peripheries=2" : "",
          node->reaches_use ? ", style=filled" : "");
}

/* By procedure: the nodes to draw. The node for all globals is left out where
 * a procedure touches none. */
static uw_ids *choose_nodes(uw_query *query, const bool *chosen, bool *drawn) {
  const uw_code *code = query->effects.code;
  size_t count = 0;
  const ifds_psg_node *nodes = ifds_psg_nodes(query->effects.summary, &count);
  uw_ids *lists = UW_NEW(&query->arena, uw_ids, code->procedures.count);
  bool *has_globals = UW_NEW(&query->arena, bool, code->procedures.count);
  for (uint32_t v = 0; v < code->variables.count; v++)
    has_globals[code->variables.items[v].procedure] |=
        uw_variable_kind(code, v) == UW_STORAGE_GLOBAL;
  for (size_t i = 0; i < count; i++) {
    uint32_t p = nodes[i].procedure;
    drawn[i] = p < code->procedures.count && chosen[p] &&
               (nodes[i].variable != IFDS_NONE || has_globals[p]);
    if (drawn[i])
      UW_PUSH(&query->arena, lists[p], (uint32_t)i);
  }
  return lists;
}

/* An invisible edge keeps an entry above its exit, and a call above its return.
 */
static void draw_procedure(uw_query *query, const ifds_psg_node *nodes,
                           uint32_t p, const uw_ids *list) {
  uw_dot_cluster(query, query->effects.code, p);
  for (uint32_t i = 0; i < list->count; i++) {
    uint32_t n = list->items[i];
    draw_node(query, &nodes[n], n);
    if (nodes[n].kind == IFDS_PSG_ENTRY || nodes[n].kind == IFDS_PSG_CALL)
      fprintf(query->out, "    n%u -> n%u [style=invis, weight=10];\n", n,
              n + 1);
  }
  fputs("  }\n", query->out);
}

void uw_draw_summary_graph(uw_query *query, const bool *chosen) {
  const ifds_summary *summary = query->effects.summary;
  size_t count = 0;
  const ifds_psg_node *nodes = ifds_psg_nodes(summary, &count);
  bool *drawn = UW_NEW(&query->arena, bool, count);
  const uw_ids *lists = choose_nodes(query, chosen, drawn);
  uw_dot_begin(query, "program summary graph");
  fputs("  graph [newrank=true, ranksep=0.35, nodesep=0.4];\n"
        "  node [margin=0, width=0.8, height=0.6, fillcolor=gray85];\n",
        query->out);
  for (uint32_t p = 0; p < query->effects.code->procedures.count; p++) {
    uw_arena_reset(&query->scratch);
    if (lists[p].count)
      draw_procedure(query, nodes, p, &lists[p]);
  }
  const ifds_psg_edge *edges = ifds_psg_edges(summary, &count);
  for (size_t e = 0; e < count; e++) {
    ifds_psg_kind from = nodes[edges[e].from].kind;
    if (drawn[edges[e].from] && drawn[edges[e].to])
      fprintf(query->out, "  n%u -> n%u [%s];\n", edges[e].from, edges[e].to,
              from == IFDS_PSG_CALL   ? "color=" UW_DOT_CALL
              : from == IFDS_PSG_EXIT ? "color=" UW_DOT_RETURN
                                      : "style=dashed");
  }
  fputs("}\n", query->out);
}
