/* The drawings of `unwritten graph`, as Graphviz DOT. Each shows the `chosen`
 * procedures, and the edges among them. */
#ifndef UW_TOOLS_PROBLEMS_GRAPH_H
#define UW_TOOLS_PROBLEMS_GRAPH_H

#include "query.h"

/* The colours of edges that enter a procedure, and of those that leave one. */
#define UW_DOT_CALL "\"#1f5fbf\""
#define UW_DOT_RETURN "\"#c2410c\""

/* Text as it must stand between DOT's quotes, in the query's scratch arena. */
const char *uw_dot_text(uw_query *query, const char *text);

/* Opens the graph, with the fonts that all drawings share. */
void uw_dot_begin(uw_query *query, const char *name);

/* Opens the box around a procedure's nodes. */
void uw_dot_cluster(uw_query *query, const uw_code *code, uint32_t procedure);

/* A node's line and statement, as in `7: a = a - g`, not yet escaped. */
const char *uw_node_label(uw_query *query, const uw_code *code, uint32_t node,
                          const char *const *expressions);

void uw_draw_supergraph(uw_query *query, const uw_code *code,
                        const bool *chosen);

/* Draws the query's instance and solution. */
bool uw_draw_exploded(uw_query *query, const bool *chosen, uw_error *error);

/* Draws the query's effects. */
void uw_draw_summary_graph(uw_query *query, const bool *chosen);

/* An answer of its own, for promoted modules. */
uw_answer uw_draw_checker_graph;

#endif
