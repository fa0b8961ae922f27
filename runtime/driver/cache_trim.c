/* Keeps the cache within its size. Another run may be reading or trimming too,
 * and comes to no harm: an entry that vanishes is compiled again. */
#include "driver/cache.h"

#include "support/try.h"

#include <dirent.h>
#include <fcntl.h>
#include <fnmatch.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

/* No write takes this long, so an older temporary file has no living writer. */
enum { ABANDONED_SECONDS = 3600 };

typedef struct held {
  const char *name;
  double used;
  uint64_t charge;
} held;

static int newest_first(const void *left, const void *right) {
  const held *a = left;
  const held *b = right;
  return (a->used < b->used) - (a->used > b->used);
}

static bool trim(uw_arena *arena, DIR *folder, uint64_t limit) {
  UW_VECTOR(held) entries = {0};
  for (struct dirent *file = readdir(folder); file; file = readdir(folder)) {
    const char *name = file->d_name;
    struct stat status;
    if (fstatat(dirfd(folder), name, &status, AT_SYMLINK_NOFOLLOW) != 0)
      continue;
    double used =
        (double)status.st_mtim.tv_sec + (double)status.st_mtim.tv_nsec / 1e9;
    if (strcmp(uw_path_extension(name), UW_CACHE_EXTENSION) == 0)
      UW_PUSH(arena, entries,
              (held){uw_strdup(arena, name), used,
                     uw_cache_charge(status.st_size)});
    else if (fnmatch(".unwritten-*.tmp", name, 0) == 0 &&
             time(NULL) - status.st_mtim.tv_sec > ABANDONED_SECONDS)
      unlinkat(dirfd(folder), name, 0);
  }
  if (entries.count)
    qsort(entries.items, entries.count, sizeof(held), newest_first);
  uint64_t total = 0;
  for (uint32_t i = 0; i < entries.count; i++) {
    total += entries.items[i].charge;
    if (total > limit)
      unlinkat(dirfd(folder), entries.items[i].name, 0);
  }
  return true;
}

void uw_cache_trim(const char *folder, uint64_t limit) {
  DIR *opened = opendir(folder);
  if (!opened)
    return;
  uw_arena arena = {0};
  uw_error ignored;
  UW_TRY(&arena, &ignored, trim(&arena, opened, limit));
  uw_arena_free(&arena);
  closedir(opened);
}
