/* Baselines. One that is refused is named in the message, and silences nothing.
 */
#include "common/fuzz.h"

#include "unwritten/report.h"

#include <string.h>

static uw_finding finding_in(const char *function, uint32_t line) {
  uw_location place = {{"a.c", ""}, line, 1, function};
  return (uw_finding){.level = UW_MAYBE,
                      .location = place,
                      .origin = place,
                      .name = "x",
                      .message = "'x' may be used uninitialized"};
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  uw_finding list[] = {finding_in("f", 1), finding_in("f", 2),
                       finding_in("g", 3)};
  uw_findings findings = {.list = {list, UW_COUNT(list), UW_COUNT(list)}};
  uw_error error = {{0}};
  uw_report *report = uw_report_new(&findings, &(uw_report_options){0}, &error);
  REQUIRE(report);
  input_file file = open_input(data, size);
  if (!uw_report_apply_baseline(report, file.path, &error)) {
    REQUIRE(strstr(error.message, file.path));
    REQUIRE(uw_report_count(report, UW_UNPROVEN) == UW_COUNT(list));
  }
  close(file.descriptor);
  uw_report_free(report);
  return 0;
}
