#include "report/document.h"

#include "report/unicode.h"

#include <string.h>

enum { DOCUMENT_LIMIT_MIB = 256 };

json_t *uw_json_text(uw_report *report, const char *text) {
  json_t *string = json_string(text);
  return string ? string
                : json_string(uw_to_utf8(&report->arena, text, strlen(text)));
}

json_t *uw_json_text_or_null(uw_report *report, const char *text) {
  return text[0] ? uw_json_text(report, text) : json_null();
}

json_t *uw_json_texts(uw_report *report, uw_strings texts) {
  json_t *array = json_array();
  for (uint32_t i = 0; i < texts.count; i++)
    uw_json_append(report, array, uw_json_text(report, texts.items[i]));
  return array;
}

static _Noreturn void give_up(uw_report *report, json_t *value) {
  json_decref(value);
  uw_out_of_memory(&report->arena);
}

void uw_json_append(uw_report *report, json_t *array, json_t *value) {
  if (json_array_append_new(array, value) != 0)
    give_up(report, array);
}

void uw_json_set(uw_report *report, json_t *object, const char *key,
                 json_t *value) {
  if (json_object_set_new(object, key, value) != 0)
    give_up(report, object);
}

typedef struct writer {
  uw_report *report;
  const char *escaped;
} writer;

/* Jansson lets DEL through, the one control that is left in ASCII. */
static int write_chunk(const char *chunk, size_t size, void *context) {
  const writer *to = context;
  size_t start = 0;
  for (size_t i = 0; i < size; i++)
    if (chunk[i] == '\x7f' || (*to->escaped && strchr(to->escaped, chunk[i]))) {
      uw_put_bytes(to->report, chunk + start, i - start);
      uw_put_format(to->report, "\\u%04X", (unsigned)chunk[i]);
      start = i + 1;
    }
  uw_put_bytes(to->report, chunk + start, size - start);
  return 0;
}

void uw_put_json(uw_report *report, json_t *value, size_t flags,
                 const char *escaped) {
  if (!value ||
      json_dump_callback(value, write_chunk, &(writer){report, escaped},
                         flags | JSON_ENSURE_ASCII) != 0)
    give_up(report, value);
  json_decref(value);
}

bool uw_fail_damaged(uw_error *error, const char *path,
                     const uw_document_kind *kind, const char *cause) {
  return uw_fail(error, "%s '%s' is damaged: %s; %s", kind->noun, path, cause,
                 kind->remedy);
}

/* Jansson quotes the text near a fault, which may hold anything. */
static const char *describe_fault(uw_arena *arena, const char *text,
                                  json_error_t *fault) {
  if (!text[strspn(text, " \t\n")])
    return "it is empty";
  if (strstr(text, "\n<<<<<<< "))
    return "it has the marks of a merge conflict";
  for (char *at = fault->text; *at; at++)
    if ((unsigned char)*at < ' ' || (unsigned char)*at > '~')
      *at = '?';
  return uw_format(arena, "line %d: %s", fault->line, fault->text);
}

static bool check_kind(const json_t *document, const char *path,
                       const uw_document_kind *kind, uw_error *error) {
  const char *format = json_string_value(json_object_get(document, "format"));
  json_int_t version = json_integer_value(json_object_get(document, "version"));
  if (!format || strcmp(format, kind->format) != 0)
    return uw_fail(error, "'%s' is not a %s: its \"format\" is not \"%s\"",
                   path, kind->noun, kind->format);
  if (version < 1)
    return uw_fail_damaged(error, path, kind, "it has no valid \"version\"");
  if (version > kind->version)
    return uw_fail(error,
                   "%s '%s' has version %lld, and this release reads up to "
                   "version %d: upgrade unwritten",
                   kind->noun, path, (long long)version, kind->version);
  return true;
}

bool uw_read_document(uw_report *report, const char *path, uw_bytes *text,
                      uw_error *error) {
  return uw_read_text(&report->arena, path, UW_MIB(DOCUMENT_LIMIT_MIB), text,
                      error);
}

json_t *uw_load_document(uw_report *report, const char *path,
                         const uw_document_kind *kind, uw_error *error) {
  uw_bytes text;
  return uw_read_document(report, path, &text, error)
             ? uw_parse_document(report, text, path, kind, error)
             : NULL;
}

json_t *uw_parse_document(uw_report *report, uw_bytes bytes, const char *path,
                          const uw_document_kind *kind, uw_error *error) {
  uw_arena *arena = &report->arena;
  const char *text = uw_to_utf8(arena, bytes.data, bytes.size);
  json_error_t fault;
  json_t *document = json_loads(text, JSON_REJECT_DUPLICATES, &fault);
  if (!document && json_error_code(&fault) == json_error_out_of_memory)
    uw_out_of_memory(arena);
  if (!document)
    uw_fail_damaged(error, path, kind, describe_fault(arena, text, &fault));
  else if (check_kind(document, path, kind, error))
    return document;
  json_decref(document);
  return NULL;
}
