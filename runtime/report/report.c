/* Makes a report: copies the checker's findings, resolves their files, and
 * counts those that are silenced instead of keeping them. */
#include "report/internal.h"

#include "support/try.h"

#include <stdlib.h>
#include <string.h>

const char *const uw_level_words[] = {
    [UW_DEFINITE] = "definite",
    [UW_MAYBE] = "maybe",
    [UW_UNPROVEN] = "unproven",
};

const char *const uw_kind_words[] = {
    [UW_KIND_USE] = "use",
    [UW_KIND_FORGOTTEN_MEMBER] = "forgotten-member",
    [UW_KIND_LIBRARY_READ] = "library-read",
    [UW_KIND_LEAK] = "leak",
    [UW_KIND_UNUSED] = "unused",
};

const char *const uw_step_words[] = {
    [UW_NOTE_ORIGIN] = "origin", [UW_NOTE_BRANCH] = "branch",
    [UW_NOTE_CALL] = "call",     [UW_NOTE_RETURN] = "return",
    [UW_NOTE_COPY] = "copy",     [UW_NOTE_DOUBT] = "doubt",
};

static const char *keep(uw_report *report, const char *text) {
  return text ? uw_strdup(&report->arena, text) : "";
}

/* A location that names no file is taken to be in the file of the read. */
static uw_place place_of(uw_report *report, const uw_finding *finding,
                         uw_location location) {
  uw_file file = location.file.name ? location.file : finding->location.file;
  return (uw_place){uw_source_of(&report->sources, file), location.line,
                    location.column, keep(report, location.function)};
}

static void add_finding(uw_report *report, const uw_finding *finding,
                        const uw_report_options *options) {
  uw_entry entry = {.level = finding->level,
                    .kind = finding->kind,
                    .read = place_of(report, finding, finding->location),
                    .origin = place_of(report, finding, finding->origin),
                    .name = keep(report, finding->name),
                    .message = keep(report, finding->message)};
  if (finding->fix.line)
    entry.fix = place_of(report, finding, finding->fix);
  uw_silence silence = uw_silence_of(report, &entry, options);
  if (silence != UW_NOT_SILENCED) {
    report->silenced[silence]++;
    return;
  }
  for (uint32_t i = 0; i < finding->note_count; i++) {
    const uw_note *note = &finding->notes[i];
    UW_PUSH(&report->arena, entry.steps,
            (uw_step){note->kind, note->depth,
                      place_of(report, finding, note->location),
                      keep(report, note->message)});
  }
  UW_PUSH(&report->arena, report->entries, entry);
}

static void fill(uw_report *report, const uw_findings *findings,
                 const uw_report_options *options) {
  uw_arena *arena = &report->arena;
  report->rule = options->rule ? keep(report, options->rule) : NULL;
  report->sources.arena = arena;
  report->sources.reader = options->reader;
  report->sources.here = uw_real_path(arena, ".");
  for (uint32_t i = 0; i < findings->list.count; i++)
    add_finding(report, &findings->list.items[i], options);
  for (uint32_t i = 0; i < findings->counters.count; i++) {
    const uw_counter *counter = &findings->counters.items[i];
    UW_PUSH(arena, report->counters,
            (uw_counter){keep(report, counter->name),
                         keep(report, counter->meaning), counter->value});
  }
  for (size_t i = 0; i < options->failure_count; i++)
    UW_PUSH(arena, report->failures, keep(report, options->failures[i]));
  uw_choose_root(report, options->project);
}

static bool try_to_fill(uw_report *report, const uw_findings *findings,
                        const uw_report_options *options, uw_error *error) {
  return UW_TRY(&report->arena, error, (fill(report, findings, options), true));
}

uw_report *uw_report_new(const uw_findings *findings,
                         const uw_report_options *options, uw_error *error) {
  uw_report *report = calloc(1, sizeof *report);
  if (!report)
    uw_fail(error, "out of memory");
  else if (try_to_fill(report, findings, options, error))
    return report;
  uw_report_free(report);
  return NULL;
}

void uw_report_free(uw_report *report) {
  if (!report)
    return;
  if (report->utf8)
    freelocale(report->utf8);
  uw_arena_free(&report->arena);
  free(report);
}

size_t uw_report_count(const uw_report *report, uw_level level) {
  size_t count = 0;
  for (uint32_t i = 0; i < report->entries.count; i++)
    count += report->entries.items[i].level <= level;
  return count;
}

/* Notes tell how deep they are, but the read does not: it lies where the last
 * step in its function does, or else one call below the last step. */
static uint32_t depth_of_read(const uw_entry *entry) {
  if (entry->steps.count == 0)
    return 0;
  for (uint32_t i = entry->steps.count; i-- > 0;) {
    const uw_step *step = &entry->steps.items[i];
    if (strcmp(step->place.function, entry->read.function) == 0)
      return step->depth;
  }
  return UW_LAST(entry->steps).depth + 1;
}

uw_step uw_path_step(const uw_entry *entry, uint32_t index) {
  if (index < entry->steps.count)
    return entry->steps.items[index];
  return (uw_step){.depth = depth_of_read(entry),
                   .place = entry->read,
                   .message = entry->message};
}

const char *uw_message_at(uw_report *report, uw_place place,
                          const char *message) {
  if (place.line || !place.function[0])
    return message;
  return uw_format(&report->arena, "%s (in function '%s')", message,
                   place.function);
}
