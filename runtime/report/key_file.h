/* A set of hashes in a file, which only grows, and which processes share. It
 * only ever saves work: one that cannot be read or written acts as empty. */
#ifndef UW_REPORT_KEY_FILE_H
#define UW_REPORT_KEY_FILE_H

#include "support/hash.h"
#include "support/vector.h"

#include <stdbool.h>

typedef struct uw_key_file {
  uw_arena *arena;
  int descriptor;
  uint64_t known_size; /* how much of the file is in `keys` */
  uw_map keys;
  UW_VECTOR(uint64_t) added; /* and not yet saved */
} uw_key_file;

/* Creates the file if need be, and reads it. `path` may be NULL. */
uw_key_file uw_keys_open(uw_arena *arena, const char *path);

/* Waits until no other process has the file locked, and reads what they have
 * added. The lock lasts until the file is closed. */
void uw_keys_lock(uw_key_file *file);

/* Waits likewise, but only for processes that claim the same key. */
void uw_keys_claim(uw_key_file *file, uint64_t key);

bool uw_keys_has(const uw_key_file *file, uint64_t key);

/* Tells whether the key is new. */
bool uw_keys_add(uw_key_file *file, uint64_t key);

/* Saves what was added. */
void uw_keys_close(uw_key_file *file);

#endif
