#include "report/baseline_skim.h"

#include <string.h>

static const char opening[] = "    {\"file\": \"";
static const char member[] = "\", \"function\": \"";
static const char closing[] = "\"},\n";

/* A name with an escape in it is left for the parser to read. */
static bool is_irrelevant(const uw_map *functions, const char *line,
                          size_t size) {
  if (size < strlen(opening) + strlen(closing) ||
      memcmp(line, opening, strlen(opening)) != 0 ||
      memcmp(line + size - strlen(closing), closing, strlen(closing)) != 0)
    return false;
  const char *name =
      memchr(line + strlen(opening), '"', size - strlen(opening));
  if (!name || strncmp(name, member, strlen(member)) != 0)
    return false;
  name += strlen(member);
  size_t length = 0;
  while (name[length] >= ' ' && name[length] <= '~' && name[length] != '"' &&
         name[length] != '\\')
    length++;
  return name[length] == '"' &&
         !uw_map_get(functions, uw_hash_bytes(name, length));
}

/* An entry leaves its line end, so that a fault keeps its line number. */
uw_bytes uw_skim_baseline(uw_report *report, uw_bytes text) {
  uw_map functions = {0};
  for (uint32_t i = 0; i < report->entries.count; i++) {
    const char *name = report->entries.items[i].read.function;
    *uw_map_slot(&report->arena, &functions,
                 uw_hash_bytes(name, strlen(name))) = 1;
  }
  char *out = text.data;
  for (const char *line = text.data, *end; *line; line = end) {
    end = strchrnul(line, '\n');
    end += *end != '\0';
    if (is_irrelevant(&functions, line, (size_t)(end - line)))
      line = end - 1;
    memmove(out, line, (size_t)(end - line));
    out += end - line;
  }
  *out = '\0';
  return (uw_bytes){text.data, (size_t)(out - text.data)};
}
