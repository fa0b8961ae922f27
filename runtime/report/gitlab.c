/* The report as GitLab's Code Quality artifact: one JSON array, with no
 * byte-order mark, whose paths start at the top of the repository. GitLab shows
 * no path of a finding, so the description says where the object begins. */
#include "report/document.h"

static const char *const severities[] = {
    [UW_DEFINITE] = "critical",
    [UW_MAYBE] = "major",
    [UW_UNPROVEN] = "minor",
};

static const char *describe(uw_report *report, const uw_entry *entry) {
  const char *message = uw_message_at(report, entry->read, entry->message);
  if (entry->origin.line)
    message = uw_format(&report->arena, "%s; its memory comes from %s:%u",
                        message, uw_stored_path(report, entry->origin.source),
                        entry->origin.line);
  if (entry->group_size > 1)
    message =
        uw_format(&report->arena, "%s; one of %u from the return at %s",
                  message, entry->group_size, uw_group_name(report, entry));
  return entry->kind == UW_KIND_USE
             ? message
             : uw_format(&report->arena, "%s [%s]", message,
                         uw_kind_words[entry->kind]);
}

/* GitLab requires a line, so a finding that has none gets the first. */
static json_t *issue(uw_report *report, const uw_entry *entry) {
  json_int_t line = entry->read.line ? entry->read.line : 1;
  return json_pack(
      "{so ss+ ss ss s{so s{sI}}}", "description",
      uw_json_text(report, describe(report, entry)), "check_name", "unwritten-",
      uw_level_words[entry->level], "fingerprint", entry->fingerprint,
      "severity", severities[entry->level], "location", "path",
      uw_json_text(report, uw_stored_path(report, entry->read.source)), "lines",
      "begin", line);
}

void uw_render_gitlab(uw_report *report) {
  json_t *issues = json_array();
  for (uint32_t i = 0; i < report->entries.count; i++)
    uw_json_append(report, issues, issue(report, &report->entries.items[i]));
  uw_put_json(report, issues, JSON_INDENT(2), "");
  uw_put(report, "\n");
}
