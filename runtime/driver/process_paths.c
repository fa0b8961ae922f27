/* Where the plugin, the command and Clang are. Our own files lie in bin/ and
 * lib/ under one prefix, in a build tree as in an installed one. */
#include "driver/process.h"

#include "config.h"
#include "support/file.h"
#include "support/hash.h"

#include <errno.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

/* The file at `name` under the prefix of the running program. */
static const char *in_prefix(uw_arena *arena, const char *name,
                             uw_error *error) {
  char prefix[PATH_MAX];
  if (!realpath("/proc/self/exe", prefix)) {
    uw_fail(error, "cannot find this program's folder: %s", strerror(errno));
    return NULL;
  }
  for (int level = 0; level < 2; level++) {
    char *slash = strrchr(prefix, '/');
    if (slash)
      *slash = '\0';
  }
  const char *path = uw_format(arena, "%s/%s", prefix, name);
  if (!access(path, F_OK))
    return path;
  uw_fail(error, "cannot find %s: %s", path, strerror(errno));
  return NULL;
}

const char *uw_plugin_path(uw_arena *arena, uw_error *error) {
  return in_prefix(arena, "lib/libunwritten.so", error);
}

const char *uw_command_path(uw_arena *arena, uw_error *error) {
  return in_prefix(arena, "bin/unwritten", error);
}

static bool is_program(const char *path) {
  struct stat about;
  return stat(path, &about) == 0 && S_ISREG(about.st_mode) &&
         access(path, X_OK) == 0;
}

const char *uw_find_program(uw_arena *arena, const char *directory,
                            const char *name) {
  const char *list = getenv("PATH");
  if (strchr(name, '/'))
    list = "";
  for (char *rest = uw_strdup(arena, list ? list : "/usr/bin:/bin"); rest;) {
    const char *path = uw_path_join(
        arena, directory, uw_path_join(arena, strsep(&rest, ":"), name));
    if (is_program(path))
      return path;
  }
  return NULL;
}

uint64_t uw_program_identity(const char *path) {
  struct stat about;
  if (stat(path, &about))
    return 0;
  return uw_mix(uw_mix(about.st_size, about.st_mtim.tv_sec),
                about.st_mtim.tv_nsec);
}

const char *uw_llvm_bindir(void) { return UW_LLVM_BINDIR; }

const char *uw_clang_path(uw_arena *arena, uw_error *error) {
  const char *chosen = getenv("UNWRITTEN_CLANG");
  if (chosen && *chosen)
    return chosen;
  const char *path = uw_format(arena, "%s/clang", uw_llvm_bindir());
  if (!access(path, X_OK))
    return path;
  uw_fail(error, "cannot run %s: %s; install Clang %d or set UNWRITTEN_CLANG",
          path, strerror(errno), UW_LLVM_MAJOR);
  return NULL;
}
