/* JSON documents through Jansson, for the formats that are built on JSON.
 *
 * A value is NULL where memory ran out. Jansson's packing passes that on, and
 * these functions turn it into the report's escape. */
#ifndef UW_REPORT_DOCUMENT_H
#define UW_REPORT_DOCUMENT_H

#include "report/internal.h"
#include "support/file.h"

#include <jansson.h>

/* A string of any bytes: see unicode.h. */
json_t *uw_json_text(uw_report *report, const char *text);

/* As uw_json_text, but null for "". */
json_t *uw_json_text_or_null(uw_report *report, const char *text);

json_t *uw_json_texts(uw_report *report, uw_strings texts);

/* These take over `value`. */
void uw_json_append(uw_report *report, json_t *array, json_t *value);
void uw_json_set(uw_report *report, json_t *object, const char *key,
                 json_t *value);

/* Takes over `value`, and appends it to the output as printable ASCII. Each of
 * the characters in `escaped` is written as an escape too. */
void uw_put_json(uw_report *report, json_t *value, size_t flags,
                 const char *escaped);

/* What a stored document says of itself, in its "format" and "version". */
typedef struct uw_document_kind {
  const char *format;
  int version;
  const char *noun;   /* for messages */
  const char *remedy; /* what to do about a damaged one */
} uw_document_kind;

/* The text of a stored document, decoded. */
bool uw_read_document(uw_report *report, const char *path, uw_bytes *text,
                      uw_error *error);

/* Parses a document of that kind and no later version, or returns NULL. */
json_t *uw_parse_document(uw_report *report, uw_bytes bytes, const char *path,
                          const uw_document_kind *kind, uw_error *error);

/* Both together. */
json_t *uw_load_document(uw_report *report, const char *path,
                         const uw_document_kind *kind, uw_error *error);

/* Says that the document is damaged, and how. Returns false. */
bool uw_fail_damaged(uw_error *error, const char *path,
                     const uw_document_kind *kind, const char *cause);

#endif
