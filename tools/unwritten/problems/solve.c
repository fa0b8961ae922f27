/* `unwritten solve`: one problem's facts by source line, as text or JSON. */
#include "query.h"

#include <errno.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

enum { FORMAT_VERSION = 1 };

typedef struct request {
  uw_solver_choice solver;
  size_t file_length; /* of the file in --at */
  uint32_t line;
} request;

typedef struct tally {
  uint32_t functions, reports;
  double seconds;
} tally;

static bool parse_place(const char *place, request *r, uw_error *error) {
  const char *colon = strrchr(place, ':');
  const char *digits = colon ? colon + 1 : "";
  errno = 0;
  unsigned long long line = strtoull(digits, NULL, 10);
  if (colon == place || digits[strspn(digits, "0123456789")] || errno ||
      !line || line > UINT32_MAX)
    return uw_fail(error, "option '--at' takes FILE:LINE, not '%s'", place);
  r->file_length = (size_t)(colon - place);
  r->line = (uint32_t)line;
  return true;
}

static json_t *row_to_json(uw_query *query, const uw_row *row) {
  const char *point = row->kind == UW_NODE_START  ? "entry"
                      : row->kind == UW_NODE_EXIT ? "exit"
                                                  : "line";
  return json_pack("{ss so sI sb so}", "point", point, "file",
                   uw_json_name(query, row->file->name), "line",
                   (json_int_t)row->line, "reachable", row->reached, "facts",
                   uw_json_names(query, &row->facts));
}

static json_t *report_to_json(uw_query *query, const uw_probe *probe) {
  const uw_code *code = query->instance.code;
  const uw_variable *variable = &code->variables.items[probe->variable];
  uw_position at = probe->position;
  json_t *file =
      uw_json_name(query, uw_file_at(code, variable->procedure, at)->name);
  if (probe->sink)
    return json_pack("{so sI si so sI}", "file", file, "line",
                     (json_int_t)at.line, "column", at.column, "sink",
                     uw_json_name(query, probe->sink), "argument",
                     (json_int_t)probe->argument);
  return json_pack("{so sI si so}", "file", file, "line", (json_int_t)at.line,
                   "column", at.column, "variable",
                   uw_json_name(query, variable->name));
}

static json_t *listing_to_json(uw_query *query, const uw_listing *listing) {
  json_t *points = json_array();
  json_t *uses = json_array();
  for (uint32_t r = 0; r < listing->rows.count; r++)
    uw_json_push(query, points, row_to_json(query, &listing->rows.items[r]));
  for (uint32_t i = 0; i < listing->reports.count; i++)
    uw_json_push(query, uses, report_to_json(query, listing->reports.items[i]));
  return json_pack("{so so}", "points", points, "uses", uses);
}

static void begin_json(uw_query *query, const request *r) {
  uw_json_begin(query,
                json_pack("{ss si ss ss}", "format", "unwritten-solution",
                          "version", FORMAT_VERSION, "problem",
                          r->solver.problem->name, "algorithm",
                          r->solver.algorithm));
}

static bool list_functions(uw_query *query, const request *r,
                           const bool *chosen, tally *total, uw_error *error) {
  const uw_instance *in = &query->instance;
  const char *at = query->options->at;
  bool json = query->options->format == UW_REPORT_JSON;
  uw_row_filter filter = {
      at ? uw_strndup(&query->arena, at, r->file_length) : NULL, r->line};
  for (uint32_t p = 0; p < in->code->procedures.count; p++) {
    if (!chosen[p])
      continue;
    uw_arena_reset(&query->scratch);
    uw_listing listing =
        uw_list_procedure(&query->scratch, in, query->solution, p, filter);
    if (!uw_ifds_succeeds(ifds_solution_status(query->solution), error))
      return false;
    if (!listing.rows.count && !listing.reports.count)
      continue;
    if (json && !total->functions)
      begin_json(query, r);
    if (json)
      uw_json_next(query,
                   uw_json_function(query, in->code, p,
                                    listing_to_json(query, &listing)),
                   !total->functions);
    else
      uw_print_listing(&query->scratch, in, &listing, query->out);
    total->functions++;
    total->reports += listing.reports.count;
  }
  if (at && !total->functions)
    return uw_fail(error, "the inputs have no statement at %s", at);
  if (json && !total->functions)
    begin_json(query, r);
  if (json)
    uw_json_end(query);
  return true;
}

static double cpu_seconds(void) {
  struct timespec now = {0};
  clock_gettime(CLOCK_PROCESS_CPUTIME_ID, &now);
  return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

static bool print_stats(uw_query *query, const tally *total, uw_error *error) {
  ifds_sizes sizes;
  if (!uw_ifds_succeeds(ifds_measure(query->instance.graph, &sizes), error))
    return false;
  const uw_counter counters[] = {
      {"procedures", "functions with a body", sizes.procedures},
      {"calls", "call nodes", sizes.calls},
      {"nodes", "nodes of the supergraph", sizes.nodes},
      {"edges", "edges of the supergraph", sizes.edges},
      {"most-facts", "facts of the procedure with the most", sizes.most_facts},
      {"exploded-nodes", "nodes of the exploded supergraph",
       sizes.exploded_nodes},
      {"exploded-edges", "edges of the exploded supergraph",
       sizes.exploded_edges},
      {"steps", "visits that the solver made", ifds_steps(query->solution)},
      {"microseconds", "CPU time of solving, less that of demand queries",
       (uint64_t)(total->seconds * 1e6)},
      {"uses", "uses reported", total->reports}};
  fflush(query->out);
  for (size_t i = 0; i < UW_COUNT(counters); i++)
    fprintf(stderr, "%12" PRIu64 "  %-15s %s\n", counters[i].value,
            counters[i].name, counters[i].meaning);
  return true;
}

static bool solve(uw_query *query, const void *context, uw_error *error) {
  const request *r = context;
  uw_instance *in = &query->instance;
  if (!uw_instance_build(in, r->solver.problem, query->program, query->library,
                         (uw_code_options){0}, error))
    return false;
  const bool *chosen = uw_chosen_functions(query, in->code, error);
  double start = cpu_seconds();
  if (!chosen ||
      !uw_ifds_succeeds(
          ifds_solve(in->graph, &r->solver.options, &query->solution), error))
    return false;
  tally total = {.seconds = cpu_seconds() - start};
  return list_functions(query, r, chosen, &total, error) &&
         (!query->options->stats || print_stats(query, &total, error));
}

uw_status uw_solve_command(const uw_command_line *line, uw_error *error) {
  const uw_options *options = &line->options;
  request r = {0};
  if (!uw_format_is_plain(options, error) ||
      !uw_choose_solver(options, NULL, options->at ? "demand" : "tabulation",
                        &r.solver, error) ||
      (options->at && !parse_place(options->at, &r, error)))
    return UW_STATUS_FAILED;
  return uw_run_query(line, solve, &r, error);
}
