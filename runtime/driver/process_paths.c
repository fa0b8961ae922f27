/* Where the plugin, the command and Clang are. Our own files lie in bin/ and
 * lib/ under one prefix, in a build tree as in an installed one. */
#include "driver/process.h"

#include "config.h"

#include <errno.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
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
