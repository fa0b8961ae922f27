/* Contents decide, not times: a checkout or a `touch` that changes nothing
 * costs no compile, and an edit that keeps the size and the time is seen. */
#include "driver/dependencies.h"

#include "support/file.h"
#include "support/try.h"

#include <dirent.h>
#include <string.h>
#include <unistd.h>

enum { LARGEST_FILE_MIB = 256, PRESENCE_MARK = '?' };

/* A hash of which file this is and when it last changed. */
static uint64_t identity_of(const struct stat *status) {
  const uint64_t parts[] = {status->st_dev,          status->st_ino,
                            status->st_size,         status->st_ctim.tv_sec,
                            status->st_ctim.tv_nsec, status->st_mtim.tv_sec,
                            status->st_mtim.tv_nsec};
  return uw_hash_bytes(parts, sizeof parts);
}

/* A sum, so that the order of the names does not matter. */
static uint64_t hash_header_names(const char *path) {
  uint64_t sum = 0;
  DIR *folder = opendir(path);
  if (!folder)
    return sum;
  for (struct dirent *entry = readdir(folder); entry; entry = readdir(folder))
    if (strcmp(uw_path_extension(entry->d_name), ".h") == 0)
      sum += uw_hash_bytes(entry->d_name, strlen(entry->d_name));
  closedir(folder);
  return sum;
}

static bool hash_contents(uw_arena *scratch, const char *path, uint64_t *hash) {
  uw_bytes contents = {0};
  uw_error ignored;
  if (!uw_read_file(scratch, path, UW_MIB(LARGEST_FILE_MIB), &contents,
                    &ignored))
    return false;
  *hash = uw_hash_bytes(contents.data, contents.size);
  return true;
}

static bool recall(uw_known_files *known, uint64_t identity, uint64_t *hash) {
  pthread_mutex_lock(&known->lock);
  uint32_t place = uw_map_get(&known->places, identity);
  if (place)
    *hash = known->hashes.items[place - 1];
  pthread_mutex_unlock(&known->lock);
  return place != 0;
}

static bool add(uw_known_files *known, uint64_t identity, uint64_t hash) {
  UW_PUSH(&known->arena, known->hashes, hash);
  *uw_map_slot(&known->arena, &known->places, identity) = known->hashes.count;
  return true;
}

static void remember(uw_known_files *known, uint64_t identity, uint64_t hash) {
  uw_error ignored;
  pthread_mutex_lock(&known->lock);
  UW_TRY(&known->arena, &ignored, add(known, identity, hash));
  pthread_mutex_unlock(&known->lock);
}

static bool is_later(struct timespec time, const struct timespec *since) {
  return time.tv_sec != since->tv_sec ? time.tv_sec > since->tv_sec
                                      : time.tv_nsec > since->tv_nsec;
}

/* Every other path is absolute. */
const char *uw_presence_of(uw_arena *arena, const char *path) {
  return uw_format(arena, "%c%s", PRESENCE_MARK, path);
}

static bool hash_on_disk(uw_known_files *known, uw_arena *scratch,
                         const char *path, const struct timespec *since,
                         uint64_t *hash) {
  struct stat status;
  /* A folder to search need not exist. Its path ends in a slash. */
  if (stat(path, &status) != 0)
    return !*uw_path_name(path);
  bool is_folder = S_ISDIR(status.st_mode);
  if (!is_folder &&
      (!S_ISREG(status.st_mode) || (since && is_later(status.st_ctim, since))))
    return false;
  uint64_t identity = identity_of(&status);
  if (recall(known, identity, hash))
    return true;
  if (is_folder)
    *hash = hash_header_names(path);
  else if (!hash_contents(scratch, path, hash))
    return false;
  remember(known, identity, *hash);
  return true;
}

/* What the overlay's new headers add to the sum of a folder's. */
static uint64_t hash_new_headers(const uw_overlay *overlay, uw_arena *scratch,
                                 const char *folder) {
  uint64_t sum = 0;
  for (uint32_t i = 0; overlay && i < overlay->files.count; i++) {
    const uw_overlaid *file = &overlay->files.items[i];
    const char *name = uw_path_name(file->path);
    if (!file->on_disk && strcmp(uw_path_extension(name), ".h") == 0 &&
        uw_overlay_find(overlay, scratch,
                        uw_format(scratch, "%s%s", folder, name)) == file)
      sum += uw_hash_bytes(name, strlen(name));
  }
  return sum;
}

static bool hash_afresh(uw_known_files *known, uw_arena *scratch,
                        const char *path, const struct timespec *since,
                        uint64_t *hash) {
  const uw_overlay *overlay = known->overlay;
  if (path[0] == PRESENCE_MARK) {
    *hash = access(uw_overlay_path(overlay, scratch, path + 1), F_OK) == 0;
    return true;
  }
  const uw_overlaid *file = uw_overlay_find(overlay, scratch, path);
  if (file)
    return hash_contents(scratch, file->stand_in, hash);
  if (!hash_on_disk(known, scratch, path, since, hash))
    return false;
  if (!*uw_path_name(path))
    *hash += hash_new_headers(overlay, scratch, path);
  return true;
}

/* A run that asks whether entries are fresh looks at each path once. What it
 * stores must be as Clang has just seen it. */
static bool hash_path(uw_known_files *known, uw_arena *scratch,
                      const char *path, const struct timespec *since,
                      uint64_t *hash) {
  uint64_t name = uw_mix_text(0, path);
  if (!since && recall(known, name, hash))
    return true;
  if (!hash_afresh(known, scratch, path, since, hash))
    return false;
  remember(known, name, *hash);
  return true;
}

bool uw_hash_dependencies(uw_known_files *known, uw_arena *scratch,
                          uw_strings paths, const struct timespec *since,
                          uint64_t *hash) {
  *hash = 0;
  for (uint32_t i = 0; i < paths.count; i++) {
    uint64_t part = 0;
    if (!hash_path(known, scratch, paths.items[i], since, &part))
      return false;
    *hash = uw_mix(*hash, part);
  }
  return true;
}

void uw_known_files_free(uw_known_files *known) {
  uw_arena_free(&known->arena);
  pthread_mutex_destroy(&known->lock);
}
