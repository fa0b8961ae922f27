#include "driver/verbose.h"

#include "driver/flags.h"

#include <string.h>

static const char list_opening[] = "#include \"...\" search starts here:\n";
static const char list_closing[] = "End of search list.\n";

uw_strings uw_lines_after(uw_arena *arena, const char *text,
                          const char *opening) {
  uw_strings found = {0};
  while (*text) {
    const char *rest = uw_after(text, opening), *end = strchrnul(text, '\n');
    if (rest)
      UW_PUSH(arena, found, uw_strndup(arena, rest, (size_t)(end - rest)));
    text = end + (*end != '\0');
  }
  return found;
}

uw_strings uw_search_list(uw_arena *arena, const char *log) {
  const char *start = strstr(log, list_opening);
  const char *end = start ? strstr(start, list_closing) : NULL;
  return uw_lines_after(
      arena, end ? uw_strndup(arena, start, (size_t)(end - start)) : "", " ");
}

uw_strings uw_missing_folders(uw_arena *arena, const char *log) {
  uw_strings folders =
      uw_lines_after(arena, log, "ignoring nonexistent directory \"");
  for (uint32_t i = 0; i < folders.count; i++)
    folders.items[i] =
        uw_strndup(arena, folders.items[i], strcspn(folders.items[i], "\""));
  return folders;
}

const char *uw_after_search_list(const char *log) {
  const char *end = strstr(log, list_closing);
  return end ? end + strlen(list_closing) : log;
}
