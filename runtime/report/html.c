/* The report as one HTML page that needs no other file.
 *
 * The page, its style and its script are the files in page/. This fills them
 * with the findings and the source lines near their steps, as JSON, and the
 * script builds what is on screen from that. Text from the input is never part
 * of the markup. */
#include "report/document.h"

#include "report/unicode.h"
#include "support/bitset.h"
#include "support/file.h"

#include <string.h>

extern const char uw_page_html[], uw_page_css[], uw_page_js[];

enum {
  CONTEXT = 6,      /* the lines to keep on each side of a step */
  LINE_LIMIT = 1000 /* the bytes to keep of a line */
};

/* What the page needs of one source file. */
typedef struct excerpt {
  uint64_t *lines; /* by number; NULL if no step is in the file */
  uint32_t index;  /* among the page's files */
} excerpt;

typedef struct page {
  uw_report *report;
  excerpt *excerpts; /* by the source's id */
  UW_VECTOR(uw_source *) files;
} page;

/* Keeps the lines around a place, and returns its file's index. */
static uint32_t quote(page *page, uw_place place) {
  uw_report *report = page->report;
  excerpt *it = &page->excerpts[place.source->id];
  uint32_t count = uw_line_count(&report->sources, place.source);
  if (!it->lines) {
    it->lines = uw_bits_new(&report->arena, (size_t)count + 1);
    it->index = page->files.count;
    UW_PUSH(&report->arena, page->files, place.source);
  }
  if (place.line == 0 || place.line > count)
    return it->index;
  uint32_t first = place.line > CONTEXT ? place.line - CONTEXT : 1;
  for (uint32_t i = first; i <= count && i <= place.line + CONTEXT; i++)
    uw_bit_set(it->lines, i);
  return it->index;
}

/* The order of the members is the one that `toStep` in page.js reads. */
static json_t *step_data(page *page, uw_step step) {
  uw_report *report = page->report;
  uw_span token = uw_utf16_token_at(&report->sources, step.place);
  return json_pack("[IIIIIIoo]", (json_int_t)quote(page, step.place),
                   (json_int_t)step.place.line, (json_int_t)step.place.column,
                   (json_int_t)token.start, (json_int_t)token.end,
                   (json_int_t)step.depth,
                   uw_json_text(report, step.place.function),
                   uw_json_text(report, step.message));
}

static json_t *finding_data(page *page, const uw_entry *entry) {
  json_t *steps = json_array();
  for (uint32_t i = 0; i <= entry->steps.count; i++)
    uw_json_append(page->report, steps,
                   step_data(page, uw_path_step(entry, i)));
  json_t *data = json_pack("{ss ss ss so}", "id", entry->fingerprint, "level",
                           uw_level_words[entry->level], "kind",
                           uw_kind_words[entry->kind], "steps", steps);
  if (entry->group_size > 1)
    uw_json_set(page->report, data, "group",
                json_pack("[oII]",
                          uw_json_text(page->report,
                                       uw_group_name(page->report, entry)),
                          (json_int_t)entry->in_group,
                          (json_int_t)entry->group_size));
  return data;
}

static json_t *line_data(uw_report *report, uw_line line) {
  size_t size = 0;
  while (size < line.size && size < LINE_LIMIT)
    size += uw_decode(line.text + size, line.size - size).size;
  return json_pack("s+", uw_to_utf8(&report->arena, line.text, size),
                   size < line.size ? "..." : "");
}

/* The script sees only some lines, so it is told which begin in a comment. */
static json_t *file_data(page *page, uw_source *source) {
  uw_report *report = page->report;
  uw_sources *sources = &report->sources;
  json_t *lines = json_object(), *commented = json_array();
  for (uint32_t i = 1; i <= uw_line_count(sources, source); i++) {
    if (!uw_bit_test(page->excerpts[source->id].lines, i))
      continue;
    uw_line line = uw_line_at(sources, source, i);
    uw_json_set(report, lines, uw_format(&report->arena, "%u", i),
                line_data(report, line));
    if (i > 1 && uw_in_comment(sources, source, line.text - 1))
      uw_json_append(report, commented, json_integer(i));
  }
  return json_pack("{so so so}", "path",
                   uw_json_text(report, uw_stored_path(report, source)),
                   "lines", lines, "commented", commented);
}

static json_t *page_data(uw_report *report) {
  page page = {.report = report};
  page.excerpts = UW_NEW(&report->arena, excerpt, report->sources.list.count);
  json_t *findings = json_array(), *files = json_array();
  for (uint32_t i = 0; i < report->entries.count; i++)
    uw_json_append(report, findings,
                   finding_data(&page, &report->entries.items[i]));
  for (uint32_t i = 0; i < page.files.count; i++)
    uw_json_append(report, files, file_data(&page, page.files.items[i]));
  return json_pack("{ss so so so so}", "version", UW_VERSION, "project",
                   uw_json_text(report, uw_path_name(report->root.path)),
                   "failures", uw_json_texts(report, report->failures), "files",
                   files, "findings", findings);
}

/* Copies the page up to a slot, and returns what follows the slot. */
static const char *put_until(uw_report *report, const char *rest,
                             const char *slot) {
  const char *found = strstr(rest, slot);
  uw_put_bytes(report, rest, (size_t)(found - rest));
  return found + strlen(slot);
}

void uw_render_html(uw_report *report) {
  const char *rest = put_until(report, uw_page_html, "@STYLE@");
  uw_put(report, uw_page_css);
  rest = put_until(report, rest, "@DATA@");
  json_t *data = page_data(report);
  if (report->rule)
    uw_json_set(report, data, "rule", uw_json_text(report, report->rule));
  uw_put_json(report, data, JSON_COMPACT, "<>&");
  rest = put_until(report, rest, "@SCRIPT@");
  uw_put(report, uw_page_js);
  uw_put(report, rest);
}
