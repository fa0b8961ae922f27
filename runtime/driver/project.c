#include "driver/project.h"

#include "support/file.h"
#include "support/hash.h"
#include "support/try.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

static const char project_name[] = ".unwritten";
static const char blanks[] = " \t";

enum { PROJECT_MIB = 1 };

static char *trim(char *text) {
  text += strspn(text, blanks);
  size_t length = strlen(text);
  while (length && strchr(blanks, text[length - 1]))
    text[--length] = '\0';
  return text;
}

/* Cuts what follows the equals sign down to the value: all between a pair of
 * quotes, or else all before a comment. NULL if the quotes are wrong. */
static char *value_in(char *text) {
  char *start = text + strspn(text, blanks);
  if (*start == '"' || *start == '\'') {
    char *end = strchr(start + 1, *start);
    if (!end)
      return NULL;
    *end = '\0';
    char *rest = trim(end + 1);
    return !*rest || *rest == '#' ? start + 1 : NULL;
  }
  for (char *at = text; *at; at++)
    if (strchr(blanks, *at) && at[1] == '#') {
      *at = '\0';
      break;
    }
  return trim(text);
}

static bool read_version(const char *name, const char *value, unsigned *version,
                         uw_error *error) {
  if (strcmp(name, "version") != 0)
    return uw_fail(error,
                   "the first setting must be 'version = 1' or 'version = 2'");
  if (strcmp(value, "1") != 0 && strcmp(value, "2") != 0)
    return uw_fail(
        error, "version '%s' is not known: this release reads 1 and 2", value);
  *version = (unsigned)(value[0] - '0');
  return true;
}

/* `version` is 0 before the first setting. */
static bool parse_line(uw_options *options, char *line, const char *folder,
                       unsigned *version, uw_error *error) {
  char *equals = strchr(line, '=');
  if (!equals)
    return uw_fail(error, "expected 'name = value', not '%s'", line);
  *equals = '\0';
  const char *name = trim(line);
  uw_setting setting = {
      .value = value_in(equals + 1), .folder = folder, .version = *version};
  if (!setting.value)
    return uw_fail(error, "the value of '%s' must end with its quote", name);
  if (!*version)
    return read_version(name, setting.value, version, error);
  setting.option = uw_option_find(UW_IN_PROJECT, "", name, strlen(name), error);
  return setting.option && uw_options_apply(options, setting, "", error);
}

static bool parse_lines(uw_options *options, char *text, const char *path,
                        uw_error *error) {
  const char *folder = uw_path_absolute(&options->arena, path, "..");
  unsigned version = 0;
  for (size_t number = 1; text; number++) {
    char *line = trim(strsep(&text, "\n"));
    if (!*line || *line == '#')
      continue;
    if (!parse_line(options, line, folder, &version, error))
      return uw_fail(error, "%s:%zu: %s", path, number, error->message);
  }
  return true;
}

bool uw_project_parse(uw_options *options, char *text, const char *path,
                      uw_error *error) {
  return UW_TRY(&options->arena, error,
                parse_lines(options, text, path, error));
}

/* The nearest project file above `source`, or NULL. It is also NULL if the
 * search reaches a folder in `seen`, whose file an earlier search has found. */
static const char *find_above(uw_arena *arena, uw_names *seen,
                              const char *source) {
  const char *folder = uw_path_absolute(arena, NULL, source);
  while (folder[1]) {
    folder = uw_path_folder(arena, folder);
    if ((*uw_names_slot(arena, seen, folder))++)
      break;
    const char *path = uw_path_join(arena, folder, project_name);
    struct stat status;
    if (stat(path, &status) == 0 && S_ISREG(status.st_mode))
      return path;
  }
  return NULL;
}

static size_t depth_of(const char *path) {
  size_t depth = 0;
  for (; *path; path++)
    depth += *path == '/';
  return depth;
}

/* Ties go by name, so that the order of the sources does not matter. */
static bool is_outer(const char *path, const char *other) {
  if (depth_of(path) != depth_of(other))
    return depth_of(path) < depth_of(other);
  return strcmp(path, other) < 0;
}

static const char *find_outermost(uw_arena *arena, const char *const *sources,
                                  size_t count) {
  uw_names seen = {0};
  const char *outermost = NULL;
  for (size_t i = 0; i < count; i++) {
    const char *path = find_above(arena, &seen, sources[i]);
    if (path && (!outermost || is_outer(path, outermost)))
      outermost = path;
  }
  return outermost;
}

/* A symbolic link may lead into a project from outside, as it does for a
 * compiler that runs in such a folder. The path as it is spelled goes first,
 * since a link may as well lead out of one. */
static const char *find_project(uw_arena *arena, const char *const *sources,
                                size_t count) {
  const char *path = find_outermost(arena, sources, count);
  if (path)
    return path;
  const char **resolved = UW_NEW(arena, const char *, count);
  for (size_t i = 0; i < count; i++) {
    char real[PATH_MAX];
    resolved[i] =
        realpath(sources[i], real) ? uw_strdup(arena, real) : sources[i];
  }
  return find_outermost(arena, resolved, count);
}

static bool settle(const uw_options *given, const char *const *sources,
                   size_t count, uw_options *settled, uw_error *error) {
  uw_arena *arena = &settled->arena;
  const char *path = NULL;
  if (!given->no_project)
    path = given->project ? uw_strdup(arena, given->project)
                          : find_project(arena, sources, count);
  settled->project = path;
  uw_bytes text = {0};
  if (path && !(uw_read_text(arena, path, UW_MIB(PROJECT_MIB), &text, error) &&
                uw_project_parse(settled, text.data, path, error)))
    return false;
  for (uint32_t i = 0; i < given->settings.count; i++)
    if (!uw_options_apply(settled, given->settings.items[i], "", error))
      return false;
  settled->project = path; /* `no-project` wins over a `project` setting */
  return true;
}

bool uw_project_settle(const uw_options *given, const char *const *sources,
                       size_t count, uw_options *settled, uw_error *error) {
  return UW_TRY(&settled->arena, error,
                settle(given, sources, count, settled, error));
}
