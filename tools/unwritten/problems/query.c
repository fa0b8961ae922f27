#include "query.h"

#include "support/file.h"
#include "support/try.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

static bool answer_with_scratch(uw_query *query, uw_answer *answer,
                                const void *request, uw_error *error) {
  query->scratch.escape = query->arena.escape;
  return answer(query, request, error);
}

static bool answer_safely(uw_query *query, uw_answer *answer,
                          const void *request, uw_error *error) {
  bool done = UW_TRY(&query->arena, error,
                     answer_with_scratch(query, answer, request, error));
  uw_solving_free(&query->solving);
  uw_flow_effects_free(&query->effects);
  uw_arena_free(&query->scratch);
  uw_arena_free(&query->arena);
  return done;
}

static bool write_answer(uw_query *query, uw_answer *answer,
                         const void *request, uw_error *error) {
  const char *path = query->options->output;
  uw_output output;
  if (uw_wants_findings(query->options))
    return answer_safely(query, answer, request, error);
  query->out = stdout;
  if (!path || strcmp(path, "-") == 0)
    return answer_safely(query, answer, request, error);
  if (!uw_output_open(&output, path, error))
    return false;
  query->out = output.stream;
  if (answer_safely(query, answer, request, error))
    return uw_output_commit(&output, error);
  uw_output_discard(&output);
  return false;
}

uw_status uw_run_query(const uw_command_line *line, uw_answer *answer,
                       const void *request, uw_error *error) {
  uw_inputs inputs;
  bool as_checked = line->options.kind == UW_GRAPH_CHECKER;
  uw_program *program =
      uw_inputs_load(&inputs, line, as_checked ? UW_PROMOTED : UW_LOWERED,
                     error)
          ? uw_link(inputs.modules, inputs.count, error)
          : NULL;
  uw_query query = {.options = &line->options,
                    .program = program,
                    .library = inputs.run.library,
                    .inputs = &inputs};
  bool done = program && write_answer(&query, answer, request, error) &&
              !inputs.failures.count;
  if (program)
    uw_program_free(program);
  uw_inputs_free(&inputs);
  return done ? query.status : UW_STATUS_FAILED;
}

const bool *uw_chosen_functions(uw_query *query, const uw_code *code,
                                uw_error *error) {
  const uw_strings *names = &query->options->functions;
  bool *chosen = UW_NEW(&query->arena, bool, code->procedures.count + 1);
  memset(chosen, !names->count, code->procedures.count);
  for (uint32_t i = 0; i < names->count; i++) {
    bool found = false;
    for (uint32_t p = 0; p < code->procedures.count; p++)
      if (strcmp(code->procedures.items[p].name, names->items[i]) == 0)
        found = chosen[p] = true;
    if (!found) {
      uw_fail(error, "the inputs have no code for a function '%s'",
              names->items[i]);
      return NULL;
    }
  }
  return chosen;
}

bool uw_wants_findings(const uw_options *options) {
  return options->problem &&
         (options->findings || options->format > UW_REPORT_JSON);
}

bool uw_parse_place(const char *text, uw_place_option *place, uw_error *error) {
  const char *colon = strrchr(text, ':');
  const char *digits = colon ? colon + 1 : "";
  errno = 0;
  unsigned long long line = strtoull(digits, NULL, 10);
  if (colon == text || digits[strspn(digits, "0123456789")] || errno || !line ||
      line > UINT32_MAX)
    return uw_fail(error, "option '--at' takes FILE:LINE, not '%s'", text);
  *place = (uw_place_option){(size_t)(colon - text), (uint32_t)line};
  return true;
}

bool uw_choose_solver(const uw_options *options, const char *problem,
                      const char *algorithm, uw_solver_choice *choice,
                      uw_error *error) {
  static const char *const names[] = {[IFDS_TABULATION] = "tabulation",
                                      [IFDS_NAIVE] = "naive",
                                      [IFDS_FUNCTIONAL] = "functional",
                                      [IFDS_CALL_STRINGS] = "call-strings",
                                      [IFDS_DEMAND] = "demand"};
  choice->problem =
      uw_find_problem(options->problem ? options->problem : problem, error);
  if (!choice->problem)
    return false;
  bool has_values = choice->problem->flows.algebra;
  choice->algorithm = options->algorithm ? options->algorithm
                      : has_values       ? names[IFDS_TABULATION]
                                         : algorithm;
  size_t i = 0;
  while (i < UW_COUNT(names) && strcmp(names[i], choice->algorithm) != 0)
    i++;
  if (i == UW_COUNT(names))
    return uw_fail(error,
                   "unknown algorithm '%s'; the algorithms are tabulation, "
                   "naive, functional, call-strings, demand",
                   choice->algorithm);
  if (has_values && i != IFDS_TABULATION)
    return uw_fail(error, "only tabulation solves the problem '%s'",
                   choice->problem->flows.name);
  choice->options = (ifds_options){.algorithm = (ifds_algorithm)i,
                                   .depth = options->call_depth};
  return !options->call_depth || i == IFDS_CALL_STRINGS ||
         uw_fail(error, "option '--call-depth' needs --algorithm=call-strings");
}
