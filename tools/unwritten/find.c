#include "find.h"

#include "progress.h"
#include "support/try.h"
#include "unwritten/problems.h"

#include <string.h>

static bool add_counters(const uw_inputs *inputs, uw_findings *findings) {
  const uw_counter counters[] = {
      {"files-compiled", "source files that Clang compiled", inputs->compiled},
      {"files-cached", "source files found in the cache", inputs->cached},
      {"files-lowered", "files whose model was not in the cache",
       inputs->lowered_anew},
      {"inputs-failed", "inputs that could not be checked",
       inputs->failures.count}};
  for (size_t i = 0; i < UW_COUNT(counters); i++)
    UW_PUSH(&findings->arena, findings->counters, counters[i]);
  return true;
}

static bool is_naive(const uw_options *options) {
  return options->algorithm && strcmp(options->algorithm, "naive") == 0;
}

/* They are maybe findings, about the variables that promotion removes. */
static bool add_naive_findings(const uw_inputs *inputs, uw_findings *findings,
                               uw_error *error) {
  const uw_options *options = &inputs->run.options;
  if (!is_naive(options) || options->level == UW_DEFINITE)
    return true;
  uw_program *program = uw_link(inputs->lowered, inputs->count, error);
  if (!program)
    return false;
  bool done =
      uw_add_naive_findings(program, inputs->run.library, findings, error);
  uw_program_free(program);
  return done;
}

uw_form uw_form_to_check(const uw_options *options) {
  return is_naive(options) ? UW_BOTH : UW_PROMOTED;
}

bool uw_find(uw_inputs *inputs, uw_findings *findings, uw_error *error) {
  uw_ticker ticker;
  uw_start_ticker(&ticker, inputs->count);
  inputs->run.progress = &ticker.progress;
  bool done = uw_run_check(&inputs->run, inputs->modules, inputs->count,
                           findings, error) &&
              add_naive_findings(inputs, findings, error);
  inputs->run.progress = NULL;
  uw_stop_ticker(&ticker);
  return done &&
         UW_TRY(&findings->arena, error, add_counters(inputs, findings));
}
