/* Text and names as the protocol has them: lines that count from 0, columns in
 * the units that were agreed on, and URIs. */
#ifndef UW_LSP_TEXT_H
#define UW_LSP_TEXT_H

#include "report/source.h"
#include "support/file.h"

#include <jansson.h>

/* The protocol's default comes first. */
typedef enum uw_encoding { UW_UTF16, UW_UTF8, UW_UTF32 } uw_encoding;

typedef UW_VECTOR(uw_line) uw_lines;

/* There is always a last line, which has no end and may be empty. */
uw_lines uw_split_lines(uw_arena *arena, uw_bytes text);

/* Where a line of one text is in an edited one. A line that the edit has
 * touched stays within the edit. */
uint32_t uw_line_after_edit(uw_lines before, uw_lines after, uint32_t line);

/* The range of the word, or else the character, that starts at a byte of a
 * line. A line that is not known has no text, and its bytes count as units. */
json_t *uw_range_of_word(uw_line text, uint32_t line, size_t byte,
                         uw_encoding encoding);

json_t *uw_range_in_line(json_int_t line, json_int_t start, json_int_t end);

/* The real path of a `file:` URI on this machine, or NULL. */
const char *uw_path_of_uri(uw_arena *arena, const char *uri);
const char *uw_uri_of_path(uw_arena *arena, const char *path);

/* A JSON string of any bytes. */
json_t *uw_any_string(uw_arena *arena, const char *text);

static inline const char *uw_string_in(const json_t *object, const char *key) {
  return json_string_value(json_object_get(object, key));
}

static inline uw_bytes uw_bytes_in(const json_t *object, const char *key) {
  return (uw_bytes){(char *)uw_string_in(object, key),
                    json_string_length(json_object_get(object, key))};
}

#endif
