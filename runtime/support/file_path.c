/* Paths as strings. Nothing here asks the file system about them. */
#include "support/file.h"

#include <limits.h>
#include <string.h>
#include <unistd.h>

const char *uw_path_join(uw_arena *arena, const char *folder,
                         const char *name) {
  if (name[0] == '/' || !folder || !folder[0])
    return name;
  bool has_slash = folder[strlen(folder) - 1] == '/';
  return uw_format(arena, "%s%s%s", folder, has_slash ? "" : "/", name);
}

char *uw_path_absolute(uw_arena *arena, const char *folder, const char *name) {
  const char *path = uw_path_join(arena, folder, name);
  char here[PATH_MAX];
  if (path[0] != '/' && getcwd(here, sizeof here))
    path = uw_path_join(arena, here, path);

  char *clean = uw_alloc(arena, strlen(path) + 2, 1);
  size_t used = 0;
  while (*(path += strspn(path, "/"))) {
    size_t length = strcspn(path, "/");
    if (length == 2 && strncmp(path, "..", 2) == 0) {
      while (used > 0 && clean[--used] != '/')
        continue;
    } else if (length != 1 || path[0] != '.') {
      clean[used++] = '/';
      memcpy(clean + used, path, length);
      used += length;
    }
    path += length;
  }
  if (used == 0)
    clean[used++] = '/';
  clean[used] = '\0';
  return clean;
}

/* Drops the leading components that both absolute paths have. */
static void skip_shared(const char **first, const char **second) {
  while (**first && **second) {
    size_t length = strcspn(*first + 1, "/") + 1;
    if (length != strcspn(*second + 1, "/") + 1 ||
        strncmp(*first, *second, length) != 0)
      return;
    *first += length;
    *second += length;
  }
}

char *uw_path_relative(uw_arena *arena, const char *folder, const char *path) {
  skip_shared(&folder, &path);
  char *way = uw_alloc(arena, 2 * strlen(folder) + strlen(path) + 2, 1);
  char *end = way;
  for (; *folder; folder++)
    if (folder[0] == '/' && folder[1])
      end = stpcpy(end, "../");
  if (path[0] && path[1])
    stpcpy(end, path + 1);
  else if (end > way)
    end[-1] = '\0';
  else
    way[0] = '.';
  return way;
}

char *uw_path_folder(uw_arena *arena, const char *path) {
  const char *slash = strrchr(path, '/');
  if (!slash)
    return uw_strdup(arena, ".");
  return uw_strndup(arena, path, slash == path ? 1 : (size_t)(slash - path));
}

const char *uw_path_name(const char *path) {
  const char *slash = strrchr(path, '/');
  return slash ? slash + 1 : path;
}

const char *uw_path_extension(const char *path) {
  const char *dot = strrchr(uw_path_name(path), '.');
  return dot ? dot : "";
}
