#include "ignore.h"

#include <string.h>

#define COMMENT "/* unwritten-ignore */"

/* Not if the line continues another, or may begin inside a comment. */
static bool has_room_above(uw_lines lines, size_t line) {
  uw_line here = lines.items[line];
  uw_line above = line ? lines.items[line - 1] : (uw_line){0};
  const char *closes = memmem(here.text, here.size, "*/", 2);
  return !(above.size && above.text[above.size - 1] == '\\') &&
         (!closes || memmem(here.text, (size_t)(closes - here.text), "/*", 2));
}

static json_t *insertion(uw_arena *arena, uw_lines lines, json_int_t line,
                         json_int_t character) {
  if (!has_room_above(lines, (size_t)line))
    return json_pack("{so ss}", "range",
                     uw_range_in_line(line, character, character), "newText",
                     COMMENT " ");
  const char *text = lines.items[line].text;
  uw_line first = lines.items[0];
  bool crlf = lines.count > 1 && first.text[first.size] == '\r';
  return json_pack("{so ss}", "range", uw_range_in_line(line, 0, 0), "newText",
                   uw_format(arena, "%.*s" COMMENT "%s",
                             (int)strspn(text, " \t"), text,
                             crlf ? "\r\n" : "\n"));
}

static bool wants_quick_fixes(const json_t *context) {
  const json_t *kinds = json_object_get(context, "only");
  for (size_t i = 0; i < json_array_size(kinds); i++) {
    const char *kind = json_string_value(json_array_get(kinds, i));
    if (kind && (!*kind || strcmp(kind, "quickfix") == 0))
      return true;
  }
  return !json_is_array(kinds);
}

json_t *uw_ignore_actions(uw_arena *arena, const json_t *document,
                          const json_t *context) {
  uw_lines lines = uw_split_lines(arena, uw_bytes_in(document, "text"));
  bool *offered = UW_NEW(arena, bool, lines.count);
  const json_t *diagnostics = wants_quick_fixes(context)
                                  ? json_object_get(context, "diagnostics")
                                  : NULL;
  json_t *actions = json_array();
  for (size_t i = 0; i < json_array_size(diagnostics); i++) {
    json_t *diagnostic = json_array_get(diagnostics, i);
    const char *source = NULL;
    json_int_t line = 0, character = 0;
    if (json_unpack(diagnostic, "{ss s{s{sI sI}}}", "source", &source, "range",
                    "start", "line", &line, "character", &character) != 0 ||
        strcmp(source, "unwritten") != 0 || line < 0 || line >= lines.count ||
        offered[line])
      continue;
    offered[line] = true;
    json_array_append_new(
        actions, json_pack("{ss ss s[O] s{s{s[o]}}}", "title",
                           "Silence this finding with unwritten-ignore", "kind",
                           "quickfix", "diagnostics", diagnostic, "edit",
                           "changes", uw_string_in(document, "uri"),
                           insertion(arena, lines, line, character)));
  }
  return actions;
}
