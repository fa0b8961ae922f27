#include "diagnostics.h"

#include <string.h>
#include <sys/stat.h>

enum { SOURCE_MIB = 256, WARNING = 2, INFORMATION = 3 };

typedef struct file {
  const char *uri;
  uw_lines checked, present;
  size_t mark_size; /* Clang counts a byte-order mark, and editors do not */
} file;

typedef struct converter {
  uw_arena *arena;
  const uw_session *session;
  const uw_overlay *checked;
  const char *root;
  uw_names places; /* by name in the report: its file, plus one */
  UW_VECTOR(file) files;
} converter;

static size_t skip_mark(uw_bytes *text) {
  static const char mark[] = "\xef\xbb\xbf";
  if (strncmp(text->data, mark, strlen(mark)) != 0)
    return 0;
  *text = (uw_bytes){text->data + strlen(mark), text->size - strlen(mark)};
  return strlen(mark);
}

static file read_file(const converter *c, const char *name) {
  uw_arena *arena = c->arena;
  const char *path = uw_real_path(arena, uw_path_join(arena, c->root, name));
  const char *source = uw_overlay_path(c->checked, arena, path);
  const json_t *document = json_object_get(c->session->documents, path);
  file made = {.uri = document ? uw_string_in(document, "uri")
                               : uw_uri_of_path(arena, path)};
  struct stat status;
  uw_bytes text;
  uw_error ignored;
  if (stat(source, &status) == 0 && S_ISREG(status.st_mode) &&
      uw_read_file(arena, source, UW_MIB(SOURCE_MIB), &text, &ignored)) {
    made.mark_size = skip_mark(&text);
    made.checked = made.present = uw_split_lines(arena, text);
  }
  if (document) {
    text = uw_bytes_in(document, "text");
    skip_mark(&text);
    made.present = uw_split_lines(arena, text);
  }
  return made;
}

static file file_of(converter *c, const json_t *place) {
  const char *name = uw_string_in(place, "file");
  uint32_t *slot = uw_names_slot(c->arena, &c->places, name);
  if (!*slot) {
    UW_PUSH(c->arena, c->files, read_file(c, name));
    *slot = c->files.count;
  }
  return c->files.items[*slot - 1];
}

/* A number that counts from 1, or is null, as one that counts from 0. */
static uint32_t from_zero(const json_t *place, const char *key) {
  json_int_t number = json_integer_value(json_object_get(place, key));
  return number > 0 ? (uint32_t)(number - 1) : 0;
}

static json_t *range_of(converter *c, const json_t *place) {
  file in = file_of(c, place);
  uint32_t line = from_zero(place, "line");
  size_t byte = from_zero(place, "column");
  if (line == 0 && byte >= in.mark_size)
    byte -= in.mark_size;
  line = uw_line_after_edit(in.checked, in.present, line);
  return uw_range_of_word(line < in.present.count ? in.present.items[line]
                                                  : (uw_line){0},
                          line, byte, c->session->encoding);
}

static json_t *diagnostic_of(converter *c, const json_t *finding) {
  const json_t *notes = json_object_get(finding, "notes");
  json_t *related = json_array();
  for (size_t i = 0; i < json_array_size(notes); i++) {
    const json_t *note = json_array_get(notes, i);
    const char *uri = file_of(c, note).uri;
    json_array_append_new(related,
                          json_pack("{s{ss so} ss}", "location", "uri", uri,
                                    "range", range_of(c, note), "message",
                                    uw_string_in(note, "message")));
  }
  const char *level = uw_string_in(finding, "level");
  return json_pack(
      "{so si ss+ ss ss so}", "range", range_of(c, finding), "severity",
      strcmp(level, "unproven") ? WARNING : INFORMATION, "code", "unwritten-",
      level, "source", "unwritten", "message", uw_string_in(finding, "message"),
      "relatedInformation", related);
}

json_t *uw_diagnostics_of(uw_arena *arena, const uw_session *session,
                          const uw_overlay *checked, const json_t *report) {
  converter c = {.arena = arena,
                 .session = session,
                 .checked = checked,
                 .root = uw_string_in(report, "root")};
  const json_t *findings = json_object_get(report, "findings");
  json_t *by_uri = json_object();
  for (size_t i = 0; i < json_array_size(findings); i++) {
    const json_t *finding = json_array_get(findings, i);
    const char *uri = file_of(&c, finding).uri;
    if (!json_object_get(by_uri, uri))
      json_object_set_new(by_uri, uri, json_array());
    json_array_append_new(json_object_get(by_uri, uri),
                          diagnostic_of(&c, finding));
  }
  return by_uri;
}
