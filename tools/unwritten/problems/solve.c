/* `unwritten solve`: one problem's facts by source line, as text or JSON, or
 * its findings as a report. */
#include "findings.h"
#include "query.h"
#include "quote.h"

#include <inttypes.h>
#include <time.h>

enum { FORMAT_VERSION = 1 };

typedef struct request {
  uw_solver_choice solver;
  uw_place_option at;
} request;

typedef struct tally {
  uint32_t functions, reports;
  double seconds;
} tally;

/* ---- JSON ---- */

static void put_list(const char *key, const uw_held_list *facts, FILE *out) {
  fprintf(out, ", \"%s\": [", key);
  uw_put_facts(facts, out);
  fputc(']', out);
}

static void put_row(uw_query *query, uw_listing *listing, const uw_row *row) {
  const char *point = row->kind == UW_NODE_START  ? "entry"
                      : row->kind == UW_NODE_EXIT ? "exit"
                                                  : "line";
  bool reached = uw_read_row(listing, row);
  const uw_held_list none = {0};
  fputc('{', query->out);
  uw_json_put(query,
              json_pack("{ss so sI sb}", "point", point, "file",
                        uw_json_name(query, row->file->name), "line",
                        (json_int_t)row->line, "reachable", reached),
              JSON_EMBED);
  if (query->options->compact) {
    put_list("added", reached ? &listing->added : &none, query->out);
    put_list("removed", reached ? &listing->removed : &none, query->out);
  } else {
    put_list("facts", reached ? &listing->facts : &none, query->out);
  }
  fputc('}', query->out);
}

static json_t *report_to_json(uw_query *query, const uw_warning *report) {
  const uw_code *code = query->solving.code;
  const uw_statement *node = &code->nodes.items[report->fact.node];
  uw_position at = report->position;
  json_t *file =
      uw_json_name(query, uw_file_at(code, node->procedure, at)->name);
  if (report->argument)
    return json_pack("{so sI si so sI}", "file", file, "line",
                     (json_int_t)at.line, "column", at.column, "sink",
                     uw_json_name(query, code->calls.items[node->call].name),
                     "argument", (json_int_t)report->argument);
  return json_pack(
      "{so sI si so}", "file", file, "line", (json_int_t)at.line, "column",
      at.column, "variable",
      uw_json_name(query, code->variables.items[report->fact.cell].name));
}

/* One function's rows may not fit in memory, so each is written on its own. */
static void put_listing(uw_query *query, uw_listing *listing, uint32_t p,
                        bool first) {
  FILE *out = query->out;
  fputs(first ? "\n{" : ",\n{", out);
  uw_json_put(query,
              uw_json_function(query, query->solving.code, p, json_object()),
              JSON_EMBED);
  fputs(", \"points\": [", out);
  for (uint32_t r = 0; r < listing->rows.count; r++) {
    fputs(r ? ", " : "", out);
    put_row(query, listing, &listing->rows.items[r]);
  }
  fputs("], \"uses\": [", out);
  for (uint32_t i = 0; i < listing->reports.count; i++) {
    fputs(i ? ", " : "", out);
    uw_json_put(query, report_to_json(query, &listing->reports.items[i]), 0);
  }
  fputs("]}", out);
}

static void begin_json(uw_query *query, const request *r) {
  uw_json_begin(query, json_pack("{ss si ss ss}", "format",
                                 query->options->compact ? "unwritten-changes"
                                                         : "unwritten-solution",
                                 "version", FORMAT_VERSION, "problem",
                                 r->solver.problem->flows.name, "algorithm",
                                 r->solver.algorithm));
}

/* ---- Answers ---- */

static void write_listing(uw_query *query, const request *r,
                          uw_listing *listing, uint32_t p, bool first) {
  if (query->options->format != UW_REPORT_JSON) {
    uw_print_listing(listing, query->options->compact, query->out);
    return;
  }
  if (first)
    begin_json(query, r);
  put_listing(query, listing, p, first);
}

static bool finish(uw_query *query, const request *r, const tally *total,
                   uw_error *error) {
  if (query->options->at && !total->functions)
    return uw_fail(error, "the inputs have no statement at %s",
                   query->options->at);
  if (!query->out) {
    query->status = uw_report_solution(query->options, query->inputs,
                                       &query->solving.instance, error);
    return query->status != UW_STATUS_FAILED;
  }
  if (query->options->format != UW_REPORT_JSON)
    return true;
  if (!total->functions)
    begin_json(query, r);
  uw_json_end(query);
  return true;
}

static bool list_functions(uw_query *query, const request *r,
                           const bool *chosen, tally *total, uw_error *error) {
  uw_solving *solving = &query->solving;
  const char *at = query->options->at;
  bool json = query->options->format == UW_REPORT_JSON;
  uw_row_filter filter = {
      at ? uw_strndup(&query->arena, at, r->at.file_length) : NULL, r->at.line};
  __typeof__(solving->instance.warnings) kept = {0};
  for (uint32_t p = 0; p < solving->code->procedures.count; p++) {
    if (!chosen[p])
      continue;
    uw_arena_reset(&query->scratch);
    uw_listing listing =
        uw_list_procedure(&query->scratch, solving, p, filter,
                          json ? uw_json_quote : uw_printable_name);
    if (!listing.rows.count && !listing.reports.count)
      continue;
    if (query->out)
      write_listing(query, r, &listing, p, !total->functions);
    for (uint32_t i = 0; !query->out && i < listing.reports.count; i++)
      UW_PUSH(&query->arena, kept, listing.reports.items[i]);
    if (!uw_instance_is_sound(&solving->instance, error))
      return false;
    total->functions++;
    total->reports += listing.reports.count;
  }
  solving->instance.warnings = kept;
  return finish(query, r, total, error);
}

static double cpu_seconds(void) {
  struct timespec now = {0};
  clock_gettime(CLOCK_PROCESS_CPUTIME_ID, &now);
  return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

static void print_counters(const uw_counter *counters, size_t count) {
  for (size_t i = 0; i < count; i++)
    fprintf(stderr, "%12" PRIu64 "  %-15s %s\n", counters[i].value,
            counters[i].name, counters[i].meaning);
}

static void print_limits(const uw_code *code) {
  uw_counter counters[] = {
      {"wide-globals", "globals that too many functions share to follow", 0},
      {"crowded-calls", "calls with too many possible callees to follow", 0}};
  for (uint32_t s = 0; s < code->storage.count; s++)
    counters[0].value += code->storage.items[s].wide;
  for (uint32_t c = 0; c < code->calls.count; c++)
    counters[1].value += code->calls.items[c].crowded;
  print_counters(counters, UW_COUNT(counters));
}

static bool print_stats(uw_query *query, const tally *total, uw_error *error) {
  const uwa_solution *instance = &query->solving.instance;
  ifds_sizes sizes;
  if (!uw_ifds_succeeds(ifds_measure(instance->graph, &sizes), error))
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
      {"steps", "visits that the solver made",
       ifds_steps(instance->holding) + ifds_ide_steps(instance->values)},
      {"microseconds", "CPU time of solving, less that of demand queries",
       (uint64_t)(total->seconds * 1e6)},
      {"uses", "uses reported", total->reports}};
  fflush(NULL);
  print_counters(counters, UW_COUNT(counters));
  if (query->solving.problem->cautious)
    print_limits(query->solving.code);
  return true;
}

static bool solve(uw_query *query, const void *context, uw_error *error) {
  const request *r = context;
  uw_solving *solving = &query->solving;
  if (!uw_solving_begin(solving, r->solver.problem, query->program,
                        query->library, (uw_code_options){0}, error))
    return false;
  const bool *chosen = uw_chosen_functions(query, solving->code, error);
  double start = cpu_seconds();
  if (!chosen ||
      !uw_instance_solve(&solving->instance, &r->solver.options, error))
    return false;
  tally total = {.seconds = cpu_seconds() - start};
  return list_functions(query, r, chosen, &total, error) &&
         (!query->options->stats || print_stats(query, &total, error));
}

static bool form_suits(const uw_options *options, const uw_problem *problem,
                       uw_error *error) {
  if (!uw_wants_findings(options))
    return true;
  if (!problem->check)
    return uw_fail(error,
                   "the problem '%s' has no findings, so it takes no "
                   "--findings, and option '--format' takes text|json",
                   problem->flows.name);
  return !options->compact ||
         uw_fail(error, "option '--compact' is for facts, not findings");
}

uw_status uw_solve_command(const uw_command_line *line, uw_error *error) {
  const uw_options *options = &line->options;
  request r = {0};
  if (!uw_choose_solver(options, NULL, options->at ? "demand" : "tabulation",
                        &r.solver, error) ||
      !form_suits(options, r.solver.problem, error) ||
      (options->at && !uw_parse_place(options->at, &r.at, error)))
    return UW_STATUS_FAILED;
  return uw_run_query(line, solve, &r, error);
}
