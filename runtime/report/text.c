/* Findings as Clang prints its warnings, and the table for --stats.
 *
 * File names, source lines and the names in messages all come from the input,
 * so each goes through `glyph_at`, which spells out whatever a terminal would
 * act on. The caret is placed by adding up the widths of the same glyphs. */
#include "report/internal.h"

#include "report/unicode.h"

#include <inttypes.h>
#include <locale.h>
#include <stdio.h>
#include <string.h>
#include <wchar.h>

enum {
  TAB_STOP = 8,
  GUTTER = 5, /* the least width of a line number */
  REACH = 160 /* how many bytes of a line to show on each side of the caret */
};

#define BOLD "\033[1m"
#define RED "\033[1;31m"
#define GREEN "\033[1;32m"
#define MAGENTA "\033[1;35m"
#define CYAN "\033[1;36m"
#define PLAIN "\033[0m"

typedef struct glyph {
  char text[sizeof "<U+10FFFF>"];
  uint32_t size; /* the bytes of input that it stands for */
  int width;
} glyph;

/* Controls, and the marks that break or reorder a line. */
static bool is_control(uint32_t code) {
  return code < 0x20 || (code >= 0x7f && code < 0xa0) || code == 0x61c ||
         code == 0x200e || code == 0x200f ||
         (code >= 0x2028 && code <= 0x202e) ||
         (code >= 0x2066 && code <= 0x2069);
}

/* The columns that a character takes, or -1 if it cannot be printed. The locale
 * of the process is not ours to set, so this thread borrows one. */
static int width_of(uw_report *report, uint32_t code) {
  if (is_control(code))
    return -1;
  if (code > 0x7f && !report->utf8)
    report->utf8 = newlocale(LC_CTYPE_MASK, "C.UTF-8", (locale_t)0);
  if (code <= 0x7f || !report->utf8)
    return 1;
  locale_t before = uselocale(report->utf8);
  int width = wcwidth((wchar_t)code);
  uselocale(before);
  return width;
}

static glyph glyph_at(uw_report *report, const char *text, size_t size) {
  uw_character next = uw_decode(text, size);
  glyph shown = {.size = next.size};
  shown.width = next.stray ? -1 : width_of(report, next.code);
  if (shown.width >= 0)
    memcpy(shown.text, text, next.size);
  else
    shown.width = snprintf(shown.text, sizeof shown.text,
                           next.stray ? "<%02X>" : "<U+%04X>", next.code);
  return shown;
}

static void put_printable(uw_report *report, const char *text) {
  for (size_t i = 0, size = strlen(text); i < size;) {
    glyph shown = glyph_at(report, text + i, size - i);
    uw_put(report, shown.text);
    i += shown.size;
  }
}

static void paint(uw_report *report, uw_report_style style, const char *color) {
  if (style.color)
    uw_put(report, color);
}

static void put_place(uw_report *report, uw_report_style style,
                      uw_place place) {
  paint(report, style, BOLD);
  put_printable(report, place.source->shown);
  if (place.line)
    uw_put_format(report, ":%" PRIu32, place.line);
  if (place.line && place.column)
    uw_put_format(report, ":%" PRIu32, place.column);
  uw_put(report, ": ");
}

/* Prints the line near byte `caret`, and returns the column of that byte. */
static int put_code(uw_report *report, uw_line line, size_t caret) {
  size_t i = 0;
  while (i + REACH < caret)
    i += uw_decode(line.text + i, line.size - i).size;
  const char *lead = i ? "..." : "";
  uw_put(report, lead);
  int column = (int)strlen(lead), caret_column = 0;
  while (i < line.size && i < caret + REACH) {
    if (i <= caret)
      caret_column = column;
    glyph shown = glyph_at(report, line.text + i, line.size - i);
    if (line.text[i] == '\t') {
      shown.width = TAB_STOP - column % TAB_STOP;
      uw_put_format(report, "%*s", shown.width, "");
    } else {
      uw_put(report, shown.text);
    }
    column += shown.width;
    i += shown.size;
  }
  uw_put(report, i < line.size ? "...\n" : "\n");
  return caret_column;
}

static void put_excerpt(uw_report *report, uw_report_style style,
                        uw_place place) {
  uw_line line = uw_line_at(&report->sources, place.source, place.line);
  if (!line.text)
    return;
  uw_span token = uw_token_at(&report->sources, place);
  const char *number =
      uw_format(&report->arena, "%*" PRIu32, GUTTER, place.line);
  uw_put_format(report, "%s | ", number);
  int column = put_code(report, line, token.start);
  if (token.end == 0)
    return;
  uw_put_format(report, "%*s | %*s", (int)strlen(number), "", column, "");
  paint(report, style, GREEN);
  uw_put(report, "^");
  paint(report, style, PLAIN);
  uw_put(report, "\n");
}

static void put_warning(uw_report *report, uw_report_style style,
                        const uw_entry *entry) {
  put_place(report, style, entry->read);
  paint(report, style, style.fatal ? RED : MAGENTA);
  uw_put(report, style.fatal ? "error: " : "warning: ");
  paint(report, style, PLAIN BOLD);
  put_printable(report, uw_message_at(report, entry->read, entry->message));
  if (entry->kind != UW_KIND_USE)
    uw_put_format(report, " [%s]", uw_kind_words[entry->kind]);
  if (report->rule)
    put_printable(report, uw_format(&report->arena, " [%s]", report->rule));
  else
    uw_put_format(report, " [unwritten-%s]", uw_level_words[entry->level]);
  paint(report, style, PLAIN);
  uw_put(report, "\n");
}

static void put_note(uw_report *report, uw_report_style style,
                     const uw_step *step) {
  put_place(report, style, step->place);
  paint(report, style, CYAN);
  uw_put(report, "note: ");
  paint(report, style, PLAIN);
  put_printable(report, uw_message_at(report, step->place, step->message));
  uw_put(report, "\n");
}

static void put_group(uw_report *report, uw_report_style style,
                      const uw_entry *last) {
  uw_step step = {.place = last->fix};
  step.message =
      uw_format(&report->arena,
                "the %" PRIu32 " findings above all come from this return",
                last->group_size);
  put_note(report, style, &step);
}

void uw_render_text(uw_report *report, uw_report_style style) {
  for (uint32_t i = 0; i < report->entries.count; i++) {
    const uw_entry *entry = &report->entries.items[i];
    put_warning(report, style, entry);
    put_excerpt(report, style, entry->read);
    for (uint32_t k = 0; k < entry->steps.count; k++)
      put_note(report, style, &entry->steps.items[k]);
    if (entry->group_size > 1 && entry->in_group == entry->group_size)
      put_group(report, style, entry);
  }
}

static void put_counters(uw_report *report, const uw_counter *counters,
                         size_t count, int name_width) {
  for (size_t i = 0; i < count; i++)
    uw_put_format(report, "%12" PRIu64 "  %-*s  %s\n", counters[i].value,
                  name_width, counters[i].name, counters[i].meaning);
}

static int widest_name(const uw_counter *counters, size_t count, int width) {
  for (size_t i = 0; i < count; i++)
    if ((int)strlen(counters[i].name) > width)
      width = (int)strlen(counters[i].name);
  return width;
}

void uw_render_stats(uw_report *report) {
  const uint64_t *silenced = report->silenced;
  const uw_counter own[] = {
      {"in-system-headers", "findings that lie wholly in system headers",
       silenced[UW_BY_SYSTEM_HEADER]},
      {"excluded", "findings in excluded files", silenced[UW_BY_EXCLUSION]},
      {"of-ignored-kinds", "findings of a kind that --ignore-kind names",
       silenced[UW_BY_KIND]},
      {"ignored", "findings with an unwritten-ignore comment",
       silenced[UW_BY_COMMENT]},
      {"in-baseline", "findings that the baseline knows",
       silenced[UW_BY_BASELINE]},
      {"reported", "findings that are left", report->entries.count}};
  int width = widest_name(report->counters.items, report->counters.count,
                          widest_name(own, UW_COUNT(own), 0));
  uw_put(report, "unwritten statistics:\n");
  put_counters(report, report->counters.items, report->counters.count, width);
  put_counters(report, own, UW_COUNT(own), width);
}
