/* Renders a report into one buffer, and sends that to a file in one piece. */
#include "report/internal.h"

#include "support/file.h"
#include "support/stream.h"
#include "support/try.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

void uw_put_bytes(uw_report *report, const char *bytes, size_t size) {
  if (size == 0)
    return;
  UW_RESERVE(&report->arena, report->out, size);
  memcpy(report->out.items + report->out.count, bytes, size);
  report->out.count += (uint32_t)size;
}

void uw_put(uw_report *report, const char *text) {
  uw_put_bytes(report, text, strlen(text));
}

void uw_put_format(uw_report *report, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  const char *text = uw_vformat(&report->arena, format, arguments);
  va_end(arguments);
  uw_put(report, text);
}

static void render_arranged(uw_report *report, uw_report_style style,
                            const char *path) {
  switch (style.format) {
  case UW_REPORT_TEXT:
    uw_render_text(report, style);
    break;
  case UW_REPORT_JSON:
    uw_render_json(report);
    break;
  case UW_REPORT_SARIF:
    uw_render_sarif(report);
    break;
  case UW_REPORT_HTML:
    uw_render_html(report);
    break;
  case UW_REPORT_GITLAB:
    uw_render_gitlab(report);
    break;
  case UW_REPORT_BASELINE:
    uw_render_baseline(report, path);
    break;
  }
}

/* Fingerprints are numbered in the order of the reads. */
void uw_render(uw_report *report, uw_report_style style, const char *path) {
  if (style.format != UW_REPORT_TEXT && style.format != UW_REPORT_BASELINE)
    uw_fingerprint(report);
  uw_entries by_read = report->entries;
  report->entries = uw_arrange(report);
  report->out.count = 0;
  render_arranged(report, style, path);
  report->entries = by_read;
}

static bool send_out(uw_report *report, int descriptor, uw_error *error) {
  return uw_write_whole(descriptor, report->out.items, report->out.count) ||
         uw_fail(error, "cannot write the report: %m");
}

bool uw_report_print(uw_report *report, uw_report_style style, int descriptor,
                     uw_error *error) {
  return UW_TRY(&report->arena, error,
                (uw_render(report, style, NULL), true)) &&
         send_out(report, descriptor, error);
}

bool uw_report_print_stats(uw_report *report, int descriptor, uw_error *error) {
  report->out.count = 0;
  return UW_TRY(&report->arena, error, (uw_render_stats(report), true)) &&
         send_out(report, descriptor, error);
}

bool uw_report_save(uw_report *report, uw_report_style style, const char *path,
                    uw_error *error) {
  return UW_TRY(&report->arena, error,
                (uw_render(report, style, path), true)) &&
         uw_write_file(path, report->out.items, report->out.count, error);
}

bool uw_report_wants_color(int descriptor) {
  const char *refusal = getenv("NO_COLOR");
  const char *terminal = getenv("TERM");
  return !(refusal && refusal[0]) && terminal && terminal[0] &&
         strcmp(terminal, "dumb") != 0 && isatty(descriptor);
}
