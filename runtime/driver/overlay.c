/* Clang has two ways to replace a file. -remap-file goes by the file's
 * identity, so it holds under any symbolic link, but it needs a file to
 * replace. A virtual file system goes by spelling, and serves for the rest. */
#include "driver/overlay.h"

#include "driver/process.h"
#include "report/source.h"
#include "support/stream.h"

#include <jansson.h>
#include <string.h>
#include <unistd.h>

int uw_memory_file(uw_bytes contents, uw_error *error) {
  int file = uw_scratch_file(error);
  if (file < 0 || uw_write_whole(file, contents.data, contents.size))
    return file;
  uw_fail(error, "cannot write a scratch file: %m");
  close(file);
  return -1;
}

/* /proc may count processes in another namespace than getpid does. */
const char *uw_descriptor_path(uw_arena *arena, int descriptor) {
  return uw_format(arena, "%s/fd/%d", uw_real_path(arena, "/proc/self"),
                   descriptor);
}

bool uw_overlay_add(uw_overlay *overlay, const char *path, uw_bytes contents,
                    uw_error *error) {
  uw_arena *arena = overlay->arena;
  const char *real = uw_real_path(arena, path);
  if (uw_names_get(&overlay->places, real))
    return true;
  int file = uw_memory_file(contents, error);
  if (file < 0)
    return false;
  UW_PUSH(arena, overlay->files,
          (uw_overlaid){real, uw_descriptor_path(arena, file), file,
                        access(real, F_OK) == 0});
  *uw_names_slot(arena, &overlay->places, real) = overlay->files.count;
  return true;
}

static void add_flags(uw_overlay *overlay, const char *name,
                      const char *value) {
  const char *flags[] = {"-Xclang", name, "-Xclang", value};
  for (size_t i = 0; i < UW_COUNT(flags); i++)
    UW_PUSH(overlay->arena, overlay->flags, flags[i]);
}

static bool map_new_files(uw_overlay *overlay, json_t *roots, uw_error *error) {
  overlay->map = uw_scratch_file(error);
  if (overlay->map < 0)
    return false;
  json_t *map = json_pack("{si sb sO}", "version", 0, "use-external-names",
                          false, "roots", roots);
  bool written = map && json_dumpfd(map, overlay->map, 0) == 0;
  json_decref(map);
  add_flags(overlay, "-ivfsoverlay",
            uw_descriptor_path(overlay->arena, overlay->map));
  return written || uw_fail(error, "cannot write a scratch file: %m");
}

bool uw_overlay_seal(uw_overlay *overlay, uw_error *error) {
  json_t *roots = json_array();
  for (uint32_t i = 0; i < overlay->files.count; i++) {
    const uw_overlaid *file = &overlay->files.items[i];
    if (file->on_disk && !strchr(file->path, ';'))
      add_flags(overlay, "-remap-file",
                uw_format(overlay->arena, "%s;%s", file->path, file->stand_in));
    else
      json_array_append_new(
          roots, json_pack("{ss ss ss}", "type", "file", "name", file->path,
                           "external-contents", file->stand_in));
  }
  bool done = !json_array_size(roots) || map_new_files(overlay, roots, error);
  json_decref(roots);
  return done;
}

const uw_overlaid *uw_overlay_find(const uw_overlay *overlay, uw_arena *scratch,
                                   const char *path) {
  if (!overlay || !overlay->files.count)
    return NULL;
  uint32_t place = uw_names_get(&overlay->places, uw_real_path(scratch, path));
  return place ? &overlay->files.items[place - 1] : NULL;
}

const char *uw_overlay_path(const uw_overlay *overlay, uw_arena *scratch,
                            const char *path) {
  const uw_overlaid *file = uw_overlay_find(overlay, scratch, path);
  return file ? file->stand_in : path;
}

void uw_overlay_close(uw_overlay *overlay) {
  for (uint32_t i = 0; i < overlay->files.count; i++)
    close(overlay->files.items[i].descriptor);
  if (overlay->map > 0)
    close(overlay->map);
  *overlay = (uw_overlay){0};
}
