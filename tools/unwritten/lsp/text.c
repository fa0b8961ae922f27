#include "text.h"

#include "report/unicode.h"

#include <string.h>

uw_lines uw_split_lines(uw_arena *arena, uw_bytes text) {
  uw_lines lines = {0};
  size_t start = 0;
  for (size_t i = 0; i < text.size; i++) {
    if (text.data[i] != '\n' && text.data[i] != '\r')
      continue;
    UW_PUSH(arena, lines, (uw_line){text.data + start, i - start});
    i += text.data[i] == '\r' && i + 1 < text.size && text.data[i + 1] == '\n';
    start = i + 1;
  }
  UW_PUSH(arena, lines,
          (uw_line){text.size ? text.data + start : "", text.size - start});
  return lines;
}

static bool is_same(uw_line a, uw_line b) {
  return a.size == b.size && memcmp(a.text, b.text, a.size) == 0;
}

uint32_t uw_line_after_edit(uw_lines before, uw_lines after, uint32_t line) {
  uint32_t most = before.count < after.count ? before.count : after.count;
  uint32_t head = 0, tail = 0;
  while (head < most && is_same(before.items[head], after.items[head]))
    head++;
  while (head + tail < most && is_same(before.items[before.count - 1 - tail],
                                       after.items[after.count - 1 - tail]))
    tail++;
  if (line < head || line >= before.count)
    return line;
  if (line >= before.count - tail)
    return line + after.count - before.count;
  uint32_t last = after.count - (tail ? tail : 1);
  return line < last ? line : last;
}

/* The editor has decoded a stray byte as some character of its own. */
static json_int_t units_before(uw_line text, size_t byte,
                               uw_encoding encoding) {
  json_int_t units = 0;
  for (size_t i = 0; i < byte;) {
    uw_character character = uw_decode(text.text + i, text.size - i);
    i += character.size;
    if (encoding == UW_UTF8)
      units += character.size + character.stray;
    else
      units += 1 + (encoding == UW_UTF16 && character.code > UINT16_MAX);
  }
  return units;
}

json_t *uw_range_in_line(json_int_t line, json_int_t start, json_int_t end) {
  return json_pack("{s{sI sI} s{sI sI}}", "start", "line", line, "character",
                   start, "end", "line", line, "character", end);
}

json_t *uw_range_of_word(uw_line text, uint32_t line, size_t byte,
                         uw_encoding encoding) {
  if (!text.text)
    return uw_range_in_line(line, (json_int_t)byte, (json_int_t)byte + 1);
  size_t start = byte < text.size ? byte : text.size;
  size_t end = start;
  while (end < text.size && uw_is_word_byte(text.text[end]))
    end++;
  end += end == start && end < text.size;
  return uw_range_in_line(line, units_before(text, start, encoding),
                          units_before(text, end, encoding));
}

const char *uw_path_of_uri(uw_arena *arena, const char *uri) {
  static const char *const starts[] = {"file:///", "file://localhost/",
                                       "file:/"};
  for (size_t i = 0; uri && i < UW_COUNT(starts); i++) {
    size_t size = strlen(starts[i]);
    if (strncasecmp(uri, starts[i], size) == 0 && uri[size] != '/')
      return uw_real_path(arena, uw_percent_decode(arena, uri + size - 1));
  }
  return NULL;
}

const char *uw_uri_of_path(uw_arena *arena, const char *path) {
  return uw_format(arena, "file://%s", uw_percent_encode(arena, path));
}

json_t *uw_any_string(uw_arena *arena, const char *text) {
  return json_string(uw_to_utf8(arena, text, strlen(text)));
}
