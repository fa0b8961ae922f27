/* The cache of compiled sources, of what compilers have answered, and of what
 * the command has worked out.
 *
 * It only ever saves time. An entry that is stale, damaged or from another
 * release is compiled again, and a cache that cannot be written gets one
 * warning. Threads and processes may share it, with no lock on disk: entries
 * appear by atomic renaming, and each is checked whenever it is read. */
#ifndef UW_DRIVER_CACHE_H
#define UW_DRIVER_CACHE_H

#include "driver/compile.h"
#include "driver/dependencies.h"
#include "driver/options.h"

#include <stdatomic.h>

typedef struct uw_cache {
  const char *folder; /* absolute; NULL if there is no cache */
  uw_compiler clang;
  uint64_t toolchain;  /* a hash of what sways every compile */
  uint64_t own_build;  /* a hash of which build of the checker this is */
  uint64_t limit;      /* in bytes */
  size_t unknown_size; /* how much of `clang.unknown` came from the cache */
  uw_known_files known;
  atomic_bool warned, needs_trim;
} uw_cache;

typedef struct uw_compiled {
  uw_bytes packed;  /* the module, as uw_pack gives it */
  uw_bytes bitcode; /* the same, plain, unless it is from the cache */
  uint64_t slot;    /* the key of its entry */
  bool from_cache;
} uw_compiled;

/* The folder that the options name, which need not exist yet, or NULL. */
const char *uw_cache_folder(uw_arena *arena, const uw_options *options);

/* Opens the cache that the options name. `arena` must outlive it. */
void uw_cache_open(uw_cache *cache, uw_arena *arena, const uw_options *options,
                   const char *clang);

/* Finds a recipe's bitcode in the cache, or compiles and stores it. */
bool uw_cache_compile(uw_cache *cache, uw_arena *arena, const uw_recipe *recipe,
                      uw_compiled *compiled, uw_error *error);

/* Finds what a recipe last compiled to, however stale that is. */
bool uw_cache_last_good(uw_cache *cache, uw_arena *arena,
                        const uw_recipe *recipe, uw_compiled *compiled);

/* A key for what only this build of the checker can read. */
static inline uint64_t uw_own_key(const uw_cache *cache, const char *kind,
                                  uint64_t key) {
  return uw_mix(uw_mix_text(cache->own_build, kind), key);
}

/* Finds what was kept under a key, if all that it depends on is unchanged. */
bool uw_cache_find(uw_cache *cache, uw_arena *arena, uint64_t key,
                   uw_bytes *contents);

/* Keeps `contents`, which depend on `paths` as uw_hash_dependencies takes them
 * and `since`. */
void uw_cache_keep(uw_cache *cache, uw_arena *arena, uint64_t key,
                   uw_strings paths, const struct timespec *since,
                   uw_bytes contents);

/* Trims the cache if that is due. */
void uw_cache_close(uw_cache *cache);

/* Deletes the entries that have gone unused longest, until the rest fit in
 * `limit` bytes, and what killed runs left. It touches no other file. */
void uw_cache_trim(const char *folder, uint64_t limit);

/* What an entry of `size` bytes counts for. The floor bounds their number. */
static inline uint64_t uw_cache_charge(uint64_t size) {
  const uint64_t least = 16 << 10;
  return size < least ? least : size;
}

#define UW_CACHE_EXTENSION ".uwcache"

#endif
