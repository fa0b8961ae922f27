/* `unwritten check`: loads the inputs, and takes them along the shared path. */
#include "command.h"

#include "crash.h"
#include "inputs.h"
#include "progress.h"
#include "support/try.h"
#include "unwritten/problems.h"

#include <string.h>
#include <unistd.h>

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

static bool find(const uw_inputs *inputs, struct timespec start,
                 uw_findings *findings, uw_error *error) {
  uw_ticker ticker;
  uw_start_ticker(&ticker, inputs->count, start);
  bool done = uw_run_check(&inputs->run, inputs->modules, inputs->count,
                           findings, error) &&
              add_naive_findings(inputs, findings, error);
  uw_stop_ticker(&ticker);
  return done &&
         UW_TRY(&findings->arena, error, add_counters(inputs, findings));
}

static const char *plural(size_t count) { return count == 1 ? "" : "s"; }

static void sum_up(const uw_inputs *inputs, size_t reported,
                   struct timespec start) {
  fprintf(stderr, "unwritten: %zu finding%s in %zu module%s, in %.1f s",
          reported, plural(reported), inputs->count, plural(inputs->count),
          uw_seconds_since(start));
  if (inputs->failures.count)
    fprintf(stderr, "; %u input%s not checked", inputs->failures.count,
            plural(inputs->failures.count));
  fputc('\n', stderr);
}

static uw_status check(uw_inputs *inputs, struct timespec start,
                       uw_error *error) {
  uw_findings findings = {0};
  uw_delivery delivery = {.descriptor = STDOUT_FILENO,
                          .system_directories = inputs->system_directories,
                          .failures = inputs->failures};
  uw_status status = UW_STATUS_FAILED;
  if (find(inputs, start, &findings, error))
    status = uw_run_report(&inputs->run, &findings, &delivery, error);
  if (status != UW_STATUS_FAILED && uw_shows_progress())
    sum_up(inputs, inputs->run.reported, start);
  uw_findings_free(&findings);
  return inputs->failures.count ? UW_STATUS_FAILED : status;
}

uw_status uw_check_command(const uw_command_line *line, uw_error *error) {
  const char *algorithm = line->options.algorithm;
  bool naive = is_naive(&line->options);
  if (algorithm && !naive && strcmp(algorithm, "tabulation") != 0) {
    uw_fail(error, "option '--algorithm' takes tabulation|naive, not '%s'",
            algorithm);
    return UW_STATUS_FAILED;
  }
  struct timespec start;
  clock_gettime(CLOCK_MONOTONIC, &start);
  uw_announce_crashes();
  uw_inputs inputs;
  uw_status status = UW_STATUS_FAILED;
  if (uw_inputs_load(&inputs, line, naive ? UW_BOTH : UW_PROMOTED, error))
    status = check(&inputs, start, error);
  uw_inputs_free(&inputs);
  return status;
}
