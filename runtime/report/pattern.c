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

/* After a mismatch, only the latest "**" needs to take one more name. */
static bool match_all(uw_strings patterns, uw_strings names) {
  uint32_t pattern = 0, name = 0, after_stars = 0, taken = 0;
  while (pattern < patterns.count || name < names.count) {
    bool more = pattern < patterns.count;
    if (more && strcmp(patterns.items[pattern], "**") == 0) {
      after_stars = ++pattern;
      taken = name;
    } else if (more && name < names.count &&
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

bool uw_pattern_matches(uw_arena *arena, const char *pattern, const char *path,
                        uint32_t height) {
  if (!pattern[0] || (!height && pattern[strlen(pattern) - 1] == '/'))
    return false;
  uw_strings patterns = {0}, names = {0};
  const char *slash = strchr(pattern, '/');
  if (strcmp(pattern, ".") != 0 && (!slash || !slash[1]))
    UW_PUSH(arena, patterns, "**");
  split(arena, pattern, &patterns);
  /* At the end it stands for what is in a folder, and not for the folder. */
  if (patterns.count && strcmp(UW_LAST(patterns), "**") == 0)
    UW_PUSH(arena, patterns, "*");
  split(arena, path, &names);
  if (height > names.count)
    return false;
  names.count -= height;
  return match_all(patterns, names);
}

uint32_t uw_path_depth(const char *path) {
  uint32_t depth = 1;
  for (; *path; path++)
    depth += *path == '/';
  return depth;
}

bool uw_pattern_covers(uw_arena *arena, const char *pattern, const char *path) {
  for (uint32_t height = 0; height <= uw_path_depth(path); height++)
    if (uw_pattern_matches(arena, pattern, path, height))
      return true;
  return false;
}
