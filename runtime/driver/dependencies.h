/* A hash of the files that a compile read, to tell when it is stale. */
#ifndef UW_DRIVER_DEPENDENCIES_H
#define UW_DRIVER_DEPENDENCIES_H

#include "driver/overlay.h"

#include <pthread.h>
#include <stdbool.h>
#include <string.h>
#include <sys/stat.h>

/* Folds a string, or NULL, into `hash`. */
static inline uint64_t uw_mix_text(uint64_t hash, const char *text) {
  return uw_mix(hash, text ? uw_hash_bytes(text, strlen(text)) : 0);
}

/* Remembers the hashes of headers, which most sources share, for one run.
 * Threads may share it. Start with `lock` as PTHREAD_MUTEX_INITIALIZER. */
typedef struct uw_known_files {
  pthread_mutex_t lock;
  uw_arena arena;
  const uw_overlay *overlay; /* or NULL */
  /* From a file's identity, or the hash of a path, to its hash's place, plus
   * one. */
  uw_map places;
  UW_VECTOR(uint64_t) hashes;
} uw_known_files;

/* A path that stands only for whether `path` exists. */
const char *uw_presence_of(uw_arena *arena, const char *path);

/* Hashes what each path holds: a file's contents, or the names of the headers
 * in a folder, since a new one may hide one elsewhere. Fails if a file cannot
 * be read, or has changed after `since`, unless that is NULL. */
bool uw_hash_dependencies(uw_known_files *known, uw_arena *scratch,
                          uw_strings paths, const struct timespec *since,
                          uint64_t *hash);

void uw_known_files_free(uw_known_files *known);

#endif
