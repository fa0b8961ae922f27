/* `unwritten graph`: builds what the chosen kind of drawing needs. */
#include "graph.h"

#include "report/unicode.h"
#include "support/printable.h"

#include <string.h>

const char *uw_dot_text(uw_query *query, const char *text) {
  const char *plain =
      uw_make_printable(uw_to_utf8(&query->scratch, text, strlen(text)));
  char *escaped = uw_alloc(&query->scratch, strlen(plain) + 1, sizeof "&amp;");
  for (char *end = escaped; *plain; plain++) {
    if (*plain == '"' || *plain == '\\')
      *end++ = '\\';
    *end++ = *plain;
    /* Graphviz reads HTML's entities in every label. */
    if (*plain == '&')
      end = stpcpy(end, "amp;");
  }
  return escaped;
}

void uw_dot_begin(uw_query *query, const char *name) {
  fprintf(query->out,
          "digraph \"%s\" {\n"
          "  graph [fontname=Helvetica, fontsize=12];\n"
          "  node [fontname=Helvetica, fontsize=11];\n"
          "  edge [fontname=Helvetica, fontsize=9, arrowsize=0.7];\n",
          name);
}

void uw_dot_cluster(uw_query *query, const uw_code *code, uint32_t p) {
  const uw_procedure *procedure = &code->procedures.items[p];
  const uw_file *file = uw_file_at(code, p, procedure->function->position);
  fprintf(query->out,
          "  subgraph cluster_%u {\n"
          "    label=\"%s\"; tooltip=\"%s\"; style=rounded; color=gray60;\n",
          p, uw_dot_text(query, procedure->name),
          uw_dot_text(query, file->name));
}

const char *uw_node_label(uw_query *query, const uw_code *code, uint32_t n,
                          const char *const *expressions) {
  const uw_statement *node = &code->nodes.items[n];
  const char *text = uw_statement_text(&query->scratch, code, n, expressions);
  bool numbered = node->kind == UW_NODE_PLAIN || node->kind == UW_NODE_CALL;
  return numbered && node->position.line
             ? uw_format(&query->scratch, "%u: %s", node->position.line, text)
             : text;
}

static const uw_code_options terse = {.terse = true};

static bool draw_supergraph(uw_query *query, const void *request,
                            uw_error *error) {
  (void)request;
  const uw_code *code =
      uw_code_build(&query->arena, query->program, query->library, terse);
  const bool *chosen = uw_chosen_functions(query, code, error);
  if (chosen)
    uw_draw_supergraph(query, code, chosen);
  return chosen != NULL;
}

static bool draw_exploded(uw_query *query, const void *request,
                          uw_error *error) {
  const uw_solver_choice *solver = request;
  uw_solving *in = &query->solving;
  if (!uw_solving_begin(in, solver->problem, query->program, query->library,
                        terse, error))
    return false;
  const bool *chosen = uw_chosen_functions(query, in->code, error);
  return chosen && uw_instance_solve(&in->instance, &solver->options, error) &&
         uw_draw_exploded(query, chosen, error) &&
         uw_instance_is_sound(&in->instance, error);
}

static bool draw_summary_graph(uw_query *query, const void *request,
                               uw_error *error) {
  (void)request;
  if (!uw_flow_effects_build(&query->effects, query->program, query->library,
                             error))
    return false;
  const bool *chosen = uw_chosen_functions(query, query->effects.code, error);
  if (chosen)
    uw_draw_summary_graph(query, chosen);
  return chosen != NULL;
}

uw_status uw_graph_command(const uw_command_line *line, uw_error *error) {
  static uw_answer *const drawings[] = {[UW_GRAPH_SUPER] = draw_supergraph,
                                        [UW_GRAPH_EXPLODED] = draw_exploded,
                                        [UW_GRAPH_SUMMARY] = draw_summary_graph,
                                        [UW_GRAPH_CHECKER] =
                                            uw_draw_checker_graph};
  const uw_options *options = &line->options;
  bool solves = options->problem || options->algorithm;
  unsigned kind = solves && !uw_options_has(options, "kind") ? UW_GRAPH_EXPLODED
                                                             : options->kind;
  uw_solver_choice solver;
  if (solves && kind != UW_GRAPH_EXPLODED) {
    uw_fail(error,
            "options '--problem' and '--algorithm' need --kind=exploded");
    return UW_STATUS_FAILED;
  }
  if (!uw_choose_solver(options, uw_uninitialized.flows.name, "tabulation",
                        &solver, error))
    return UW_STATUS_FAILED;
  if (solver.problem->flows.algebra) {
    uw_fail(error, "the problem '%s' has edge functions, which are not drawn",
            options->problem);
    return UW_STATUS_FAILED;
  }
  return uw_run_query(line, drawings[kind], &solver, error);
}
