#include "findings.h"

#include "supergraph/api/witness.h"

#include <unistd.h>

uw_status uw_report_solution(const uw_options *given, uw_inputs *inputs,
                             uwa_solution *solution, uw_error *error) {
  uw_findings findings = {0};
  uw_delivery delivery = {.descriptor = STDOUT_FILENO,
                          .system_directories = inputs->system_directories,
                          .failures = inputs->failures,
                          .rule = solution->problem.name};
  uw_status status = UW_STATUS_FAILED;
  /* The project file's baseline lists reads of uninitialized memory. */
  if (!uw_options_has(given, "baseline"))
    inputs->run.options.baseline = NULL;
  /* The report goes past the stream's buffer, and must not overtake it. */
  fflush(stdout);
  if (uw_witness_warnings(solution, &findings, error))
    status = uw_run_report(&inputs->run, &findings, &delivery, error);
  uw_findings_free(&findings);
  return status;
}
