/* Files whose contents are not those on disk: an editor's unsaved buffers, or
 * the files of another revision.
 *
 * Each is held in a file in memory, which children open by a path under /proc.
 * So nothing is written to a disk, and a kill leaves nothing behind. */
#ifndef UW_DRIVER_OVERLAY_H
#define UW_DRIVER_OVERLAY_H

#include "support/file.h"
#include "support/hash.h"
#include "support/vector.h"

typedef struct uw_overlaid {
  const char *path;     /* as uw_real_path gives it */
  const char *stand_in; /* the path that opens its contents */
  int descriptor;
  bool on_disk;
} uw_overlaid;

/* Start with all but `arena` and `purpose` zero. Once it is sealed, any thread
 * may read it. */
typedef struct uw_overlay {
  uw_arena *arena;
  /* Overlays with different purposes do not evict each other from the cache. */
  const char *purpose;
  UW_VECTOR(uw_overlaid) files;
  uw_names places;  /* by path: the file's place, plus one */
  uw_strings flags; /* that make Clang see the files */
  int map;          /* the descriptor of Clang's list of new files, or 0 */
} uw_overlay;

/* Gives a path these contents, whether or not it exists. */
bool uw_overlay_add(uw_overlay *overlay, const char *path, uw_bytes contents,
                    uw_error *error);

/* Makes the flags, after the last addition. */
bool uw_overlay_seal(uw_overlay *overlay, uw_error *error);

/* The entry for any spelling of a path, or NULL. `overlay` may be NULL. */
const uw_overlaid *uw_overlay_find(const uw_overlay *overlay, uw_arena *scratch,
                                   const char *path);

/* What to open in order to read `path`: its stand-in, or else itself. */
const char *uw_overlay_path(const uw_overlay *overlay, uw_arena *scratch,
                            const char *path);

void uw_overlay_close(uw_overlay *overlay);

/* A file in memory with these contents, or -1. */
int uw_memory_file(uw_bytes contents, uw_error *error);

/* A path by which this process and its children can open a descriptor anew. */
const char *uw_descriptor_path(uw_arena *arena, int descriptor);

#endif
