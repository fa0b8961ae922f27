/* The JSON report, as docs/formats.md describes it. A release may add members,
 * but never takes one away or changes what it means. */
#include "report/json.h"

#include "report/unicode.h"
#include "support/file.h"

#include <string.h>

enum { REPORT_VERSION = 1 };

const char *uw_encode_path(uw_report *report, const char *path,
                           const char *base) {
  uw_arena *arena = &report->arena;
  return uw_percent_encode(arena, uw_path_relative(arena, base, path));
}

const char *uw_decode_path(uw_report *report, const char *encoded,
                           const char *base) {
  uw_arena *arena = &report->arena;
  return uw_path_absolute(arena, base, uw_percent_decode(arena, encoded));
}

static json_t *number_or_null(uint32_t number) {
  return number ? json_integer(number) : json_null();
}

static json_t *place_to_json(uw_report *report, uw_place place,
                             const char *base) {
  const char *file = base ? uw_encode_path(report, place.source->path, base)
                          : uw_stored_path(report, place.source);
  return json_pack("{so so so so}", "file", uw_json_text(report, file), "line",
                   number_or_null(place.line), "column",
                   number_or_null(place.column), "function",
                   uw_json_text_or_null(report, place.function));
}

static json_t *step_to_json(uw_report *report, const uw_step *step,
                            const char *base) {
  json_t *note = place_to_json(report, step->place, base);
  uw_json_set(report, note, "kind", json_string(uw_step_words[step->kind]));
  uw_json_set(report, note, "depth", json_integer(step->depth));
  uw_json_set(report, note, "message", uw_json_text(report, step->message));
  return note;
}

json_t *uw_entry_to_json(uw_report *report, const uw_entry *entry,
                         const char *base) {
  json_t *notes = json_array();
  for (uint32_t i = 0; i < entry->steps.count; i++)
    uw_json_append(report, notes,
                   step_to_json(report, &entry->steps.items[i], base));
  json_t *finding = place_to_json(report, entry->read, base);
  uw_json_set(report, finding, "level",
              json_string(uw_level_words[entry->level]));
  uw_json_set(report, finding, "kind", json_string(uw_kind_words[entry->kind]));
  uw_json_set(report, finding, "name",
              uw_json_text_or_null(report, entry->name));
  uw_json_set(report, finding, "message", uw_json_text(report, entry->message));
  if (!base)
    uw_json_set(report, finding, "fingerprint",
                json_string(entry->fingerprint));
  uw_json_set(report, finding, "origin",
              place_to_json(report, entry->origin, base));
  uw_json_set(report, finding, "fix",
              entry->fix.source ? place_to_json(report, entry->fix, base)
                                : json_null());
  uw_json_set(report, finding, "notes", notes);
  return finding;
}

void uw_render_json(uw_report *report) {
  json_t *findings = json_array();
  for (uint32_t i = 0; i < report->entries.count; i++)
    uw_json_append(report, findings,
                   uw_entry_to_json(report, &report->entries.items[i], NULL));
  json_t *document = json_pack(
      "{ss si s{ss ss} so so so}", "format", "unwritten-report", "version",
      REPORT_VERSION, "tool", "name", "unwritten", "version", UW_VERSION,
      "root", uw_json_text(report, report->root.path), "failures",
      uw_json_texts(report, report->failures), "findings", findings);
  if (report->rule)
    uw_json_set(report, document, "rule", uw_json_text(report, report->rule));
  uw_put_json(report, document, JSON_INDENT(2), "");
  uw_put(report, "\n");
}

static const char *text_in(uw_report *report, const json_t *object,
                           const char *key) {
  const char *text = json_string_value(json_object_get(object, key));
  return text ? uw_strdup(&report->arena, text) : "";
}

static uint32_t number_in(const json_t *object, const char *key) {
  return (uint32_t)json_integer_value(json_object_get(object, key));
}

/* Which of the words the member is, or -1. */
static int word_in(const json_t *object, const char *key,
                   const char *const *words, int count) {
  const char *word = json_string_value(json_object_get(object, key));
  for (int i = 0; word && i < count; i++)
    if (strcmp(word, words[i]) == 0)
      return i;
  return -1;
}

static bool place_from_json(uw_report *report, const json_t *object,
                            const char *base, uw_place *place) {
  const char *encoded = json_string_value(json_object_get(object, "file"));
  if (!encoded)
    return false;
  uw_file file = {.name = uw_decode_path(report, encoded, base)};
  *place = (uw_place){uw_source_of(&report->sources, file),
                      number_in(object, "line"), number_in(object, "column"),
                      text_in(report, object, "function")};
  return true;
}

static bool add_step(uw_report *report, const json_t *note, const char *base,
                     uw_entry *entry) {
  int kind = word_in(note, "kind", uw_step_words, UW_COUNT(uw_step_words));
  uw_place place;
  if (kind < 0 || !place_from_json(report, note, base, &place))
    return false;
  UW_PUSH(&report->arena, entry->steps,
          (uw_step){(uw_note_kind)kind, number_in(note, "depth"), place,
                    text_in(report, note, "message")});
  return true;
}

bool uw_entry_from_json(uw_report *report, const json_t *finding,
                        const char *base, uw_entry *entry) {
  int level =
      word_in(finding, "level", uw_level_words, UW_COUNT(uw_level_words));
  int kind = word_in(finding, "kind", uw_kind_words, UW_KIND_COUNT);
  const json_t *notes = json_object_get(finding, "notes");
  if (level < 0 || !json_is_array(notes))
    return false;
  *entry = (uw_entry){.level = (uw_level)level,
                      .kind = kind < 0 ? UW_KIND_USE : (uw_finding_kind)kind,
                      .name = text_in(report, finding, "name"),
                      .message = text_in(report, finding, "message")};
  for (size_t i = 0; i < json_array_size(notes); i++)
    if (!add_step(report, json_array_get(notes, i), base, entry))
      return false;
  place_from_json(report, json_object_get(finding, "fix"), base, &entry->fix);
  return place_from_json(report, finding, base, &entry->read) &&
         place_from_json(report, json_object_get(finding, "origin"), base,
                         &entry->origin);
}
