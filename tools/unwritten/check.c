/* `unwritten check`: loads the inputs, and takes them along the shared path. */
#include "command.h"

#include "inputs.h"
#include "progress.h"
#include "support/try.h"

#include <string.h>
#include <unistd.h>

static bool add_counters(const uw_inputs *inputs, uw_findings *findings) {
  const uw_counter counters[] = {
      {"files-compiled", "source files that Clang compiled", inputs->compiled},
      {"files-cached", "source files found in the cache", inputs->cached},
      {"inputs-failed", "inputs that could not be checked",
       inputs->failures.count}};
  for (size_t i = 0; i < UW_COUNT(counters); i++)
    UW_PUSH(&findings->arena, findings->counters, counters[i]);
  return true;
}

static bool find(const uw_inputs *inputs, uw_findings *findings,
                 uw_error *error) {
  uw_progress("checking %zu module%s", inputs->count,
              inputs->count == 1 ? "" : "s");
  bool done = uw_run_check(&inputs->run, inputs->modules, inputs->count,
                           findings, error);
  uw_progress_clear();
  return done &&
         UW_TRY(&findings->arena, error, add_counters(inputs, findings));
}

static uw_status check(uw_inputs *inputs, uw_error *error) {
  uw_findings findings = {0};
  uw_delivery delivery = {.descriptor = STDOUT_FILENO,
                          .system_directories = inputs->system_directories,
                          .failures = inputs->failures};
  uw_status status = UW_STATUS_FAILED;
  if (find(inputs, &findings, error))
    status = uw_run_report(&inputs->run, &findings, &delivery, error);
  uw_findings_free(&findings);
  return inputs->failures.count ? UW_STATUS_FAILED : status;
}

uw_status uw_check_command(const uw_command_line *line, uw_error *error) {
  uw_inputs inputs;
  uw_status status = UW_STATUS_FAILED;
  if (uw_inputs_load(&inputs, line, UW_PROMOTED, error))
    status = check(&inputs, error);
  uw_inputs_free(&inputs);
  return status;
}
