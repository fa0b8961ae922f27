/* The test programs with which build systems try out a compiler.
 *
 * They often read uninitialized variables, since they never run, and a build
 * system may take any warning for a "no". So they go to Clang untouched. */
#include "wrapper.h"

#include "support/file.h"

#include <string.h>
#include <unistd.h>

static bool is_autoconf_probe(const char *path) {
  return uw_is_among(uw_path_name(path), "conftest*") &&
         access("confdefs.h", F_OK) == 0;
}

static bool is_cmake_probe(const char *folder) {
  return strstr(folder, "/CMakeFiles/CMakeScratch/") ||
         strstr(folder, "/CMakeFiles/CMakeTmp") ||
         (strstr(folder, "/CMakeFiles/") && strstr(folder, "/CompilerId"));
}

static bool is_meson_probe(const char *folder) {
  return strstr(folder, "/meson-private") != NULL;
}

bool uw_is_probe(uw_arena *arena, const uw_invocation *call) {
  const char *folder = uw_path_absolute(arena, NULL, ".");
  if (is_cmake_probe(folder) || is_meson_probe(folder))
    return true;
  for (uint32_t i = 0; i < call->words.count; i++) {
    const uw_word *word = &call->words.items[i];
    if (word->role == UW_ROLE_C && is_autoconf_probe(word->text))
      return true;
  }
  return false;
}
