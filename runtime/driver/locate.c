#include "driver/locate.h"

#include "support/file.h"

#include <string.h>
#include <unistd.h>

static bool exists(const char *path) { return access(path, F_OK) == 0; }

/* What each map could have made `path` from, and last `path` itself. */
static uw_strings originals(uw_arena *arena, const char *path,
                            uw_strings maps) {
  uw_strings found = {0};
  for (uint32_t i = 0; i < maps.count; i++) {
    const char *map = maps.items[i], *equals = strchr(map, '=');
    if (!equals)
      continue;
    const char *prefix = equals + 1;
    size_t length = strlen(prefix);
    if (strncmp(path, prefix, length) == 0)
      UW_PUSH(
          arena, found,
          uw_format(arena, "%.*s%s", (int)(equals - map), map, path + length));
  }
  UW_PUSH(arena, found, path);
  return found;
}

/* Clang maps the folder and the name apart, and several maps may give the same
 * prefix, so only the file system can tell which of them applied. */
static bool unmap(uw_arena *arena, uw_file *file, uw_strings maps) {
  uw_strings folders = originals(arena, file->directory, maps);
  uw_strings names = originals(arena, file->name, maps);
  for (uint32_t i = 0; i < folders.count; i++)
    for (uint32_t k = names.count; k-- > 0;)
      if (exists(uw_path_join(arena, folders.items[i], names.items[k]))) {
        *file = (uw_file){names.items[k], folders.items[i]};
        return true;
      }
  return false;
}

void uw_locate_files(uw_arena *arena, uw_module *module, uw_strings maps) {
  /* All the files of a module have the compiler's folder. Where that is gone,
   * the working folder is the best guess. */
  const char *folder = module->files[0].directory;
  bool gone = folder[0] && !exists(folder);
  for (uint32_t i = 0; i < module->file_count; i++) {
    uw_file *file = &module->files[i];
    if (!(maps.count && unmap(arena, file, maps)) && gone && exists(file->name))
      file->directory = "";
  }
}
