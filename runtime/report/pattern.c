/* Matches paths against patterns as .gitignore does: component by component,
 * with fnmatch for each and "**" for any number of them. A pattern that matches
 * a folder covers all that is in it. */
#include "report/internal.h"

#include <fnmatch.h>
#include <string.h>

static void split(uw_arena *arena, const char *path, uw_strings *components) {
  char *rest = uw_strdup(arena, path);
  for (char *name; (name = strsep(&rest, "/"));)
    if (name[0] && strcmp(name, ".") != 0)
      UW_PUSH(arena, *components, name);
}

/* ".." is a way out and not a name, so no wildcard stands for it. */
static bool matches(const char *pattern, const char *name) {
  if (strcmp(name, "..") == 0)
    return strcmp(pattern, name) == 0;
  return strcmp(pattern, name) == 0 || fnmatch(pattern, name, 0) == 0;
}

/* Whether the patterns match the first names. After a mismatch, only the latest
 * "**" needs to take one more name. */
static bool match_prefix(uw_strings patterns, uw_strings names) {
  uint32_t pattern = 0, name = 0, after_stars = 0, taken = 0;
  while (pattern < patterns.count) {
    if (strcmp(patterns.items[pattern], "**") == 0) {
      after_stars = ++pattern;
      taken = name;
    } else if (name < names.count &&
               matches(patterns.items[pattern], names.items[name])) {
      pattern++;
      name++;
    } else if (after_stars && taken < names.count) {
      pattern = after_stars;
      name = ++taken;
    } else {
      return false;
    }
  }
  return true;
}

bool uw_pattern_covers(uw_arena *arena, const char *pattern, const char *path) {
  if (!pattern[0])
    return false;
  uw_strings patterns = {0}, names = {0};
  const char *slash = strchr(pattern, '/');
  if (strcmp(pattern, ".") != 0 && (!slash || !slash[1]))
    UW_PUSH(arena, patterns, "**");
  split(arena, pattern, &patterns);
  split(arena, path, &names);
  bool only_folders = pattern[strlen(pattern) - 1] == '/';
  if (only_folders && names.count)
    names.count--;
  return match_prefix(patterns, names);
}
