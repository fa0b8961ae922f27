/* `unwritten check`: loads the inputs, and takes them along the shared path. */
#include "command.h"

#include "blind_spots.h"
#include "crash.h"
#include "find.h"
#include "progress.h"
#include "since.h"

#include <string.h>
#include <unistd.h>

static const char *plural(size_t count) { return count == 1 ? "" : "s"; }

static void sum_up(const uw_inputs *inputs, const uw_findings *findings,
                   struct timespec start) {
  size_t reported = inputs->run.reported;
  fprintf(stderr, "unwritten: %zu finding%s in %zu module%s, in %.1f s",
          reported, plural(reported), inputs->count, plural(inputs->count),
          uw_seconds_since(start));
  if (inputs->failures.count)
    fprintf(stderr, "; %u input%s not checked", inputs->failures.count,
            plural(inputs->failures.count));
  if (!reported)
    uw_sum_up_blind_spots(stderr, findings);
  fputc('\n', stderr);
}

static uw_status check(const uw_command_line *line, uw_inputs *inputs,
                       uw_since *since, struct timespec start,
                       uw_error *error) {
  if (line->options.since && !uw_since_check(since, line, inputs, error))
    return UW_STATUS_FAILED;
  uw_findings findings = {0};
  uw_delivery delivery = {.descriptor = STDOUT_FILENO,
                          .system_directories = inputs->system_directories,
                          .failures = inputs->failures,
                          .earlier = since->baseline};
  uw_status status = UW_STATUS_FAILED;
  if (uw_find(inputs, &findings, error))
    status = uw_run_report(&inputs->run, &findings, &delivery, error);
  if (status != UW_STATUS_FAILED && line->options.blind_spots)
    uw_print_blind_spots(stderr, inputs, &findings);
  if (status != UW_STATUS_FAILED && uw_shows_progress())
    sum_up(inputs, &findings, start);
  uw_findings_free(&findings);
  return inputs->failures.count ? UW_STATUS_FAILED : status;
}

uw_status uw_check_command(const uw_command_line *line, uw_error *error) {
  const char *algorithm = line->options.algorithm;
  if (algorithm && strcmp(algorithm, "naive") != 0 &&
      strcmp(algorithm, "tabulation") != 0) {
    uw_fail(error, "option '--algorithm' takes tabulation|naive, not '%s'",
            algorithm);
    return UW_STATUS_FAILED;
  }
  struct timespec start;
  clock_gettime(CLOCK_MONOTONIC, &start);
  uw_announce_crashes();
  uw_since since = {0};
  uw_inputs inputs = {0};
  uw_status status = UW_STATUS_FAILED;
  if ((!line->options.since || uw_since_begin(&since, line, error)) &&
      uw_inputs_load(&inputs, line, uw_form_to_check(&line->options), error))
    status = check(line, &inputs, &since, start, error);
  uw_inputs_free(&inputs);
  uw_since_end(&since);
  return status;
}
