/* An entry is one file, named by a hash such as that of Clang's command line.
 * It holds a header, the paths that it depends on, each ended by a NUL, and its
 * contents. It is fresh if those paths still hash to its stamp. */
#include "driver/cache.h"

#include "config.h"
#include "driver/lookups.h"
#include "driver/packed.h"
#include "driver/process.h"
#include "driver/run.h"
#include "support/try.h"

#include <fcntl.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

/* The version is a part of each entry's name, so releases do not meet. */
enum { ENTRY_VERSION = 2, ENTRY_MIB = 1024, TRIMS_PER_FILL = 64 };

enum { UNKNOWN_FLAGS_KEY = 1 };

typedef struct header {
  uint64_t checksum; /* of all that follows it */
  uint64_t key, stamp, paths_size;
} header;

typedef struct entry {
  const char *path;
  uint64_t key, stamp;
  uw_strings paths;
  uw_bytes contents;
} entry;

static uint64_t hash_toolchain(const char *clang) {
  static const char *const variables[] = {"CPATH", "C_INCLUDE_PATH",
                                          "CCC_OVERRIDE_OPTIONS"};
  uint64_t hash = uw_mix_text(uw_mix(ENTRY_VERSION, uw_program_identity(clang)),
                              UW_VERSION);
  for (size_t i = 0; i < UW_COUNT(variables); i++)
    hash = uw_mix_text(hash, getenv(variables[i]));
  return hash;
}

const char *uw_cache_folder(uw_arena *arena, const uw_options *options) {
  const char *shared = getenv("XDG_CACHE_HOME");
  const char *home = getenv("HOME");
  if (options->no_cache)
    return NULL;
  if (options->cache_dir)
    return uw_path_absolute(arena, NULL, options->cache_dir);
  if (shared && shared[0])
    return uw_path_absolute(arena, shared, "unwritten");
  return home && home[0] ? uw_path_absolute(arena, home, ".cache/unwritten")
                         : NULL;
}

static void warn_once(uw_cache *cache, const uw_error *error) {
  if (!atomic_exchange(&cache->warned, true))
    uw_say("warning", "the cache is not kept up: %s", error->message);
}

void uw_cache_open(uw_cache *cache, uw_arena *arena, const uw_options *options,
                   const char *clang) {
  *cache = (uw_cache){.folder = uw_cache_folder(arena, options),
                      .clang = {clang, PTHREAD_MUTEX_INITIALIZER, ""},
                      .toolchain = hash_toolchain(clang),
                      .own_build = uw_program_identity("/proc/self/exe"),
                      .limit = UW_MIB(options->cache_size),
                      .known.lock = PTHREAD_MUTEX_INITIALIZER,
                      .needs_trim = uw_options_has(options, "cache-size")};
  uw_error error;
  if (cache->folder && !uw_make_folders(cache->folder, &error)) {
    /* Sandboxes often have no home, which is no reason to nag. */
    if (options->cache_dir)
      warn_once(cache, &error);
    cache->folder = NULL;
  }
  uw_bytes unknown;
  if (uw_cache_find(cache, arena, UNKNOWN_FLAGS_KEY, &unknown) &&
      unknown.size < sizeof cache->clang.unknown) {
    memcpy(cache->clang.unknown, unknown.data, unknown.size);
    cache->unknown_size = unknown.size;
  }
}

static bool keep_unknown_flags(uw_cache *cache, uw_arena *arena) {
  uw_bytes unknown = {cache->clang.unknown, strlen(cache->clang.unknown)};
  if (unknown.size > cache->unknown_size)
    uw_cache_keep(cache, arena, UNKNOWN_FLAGS_KEY, (uw_strings){0}, NULL,
                  unknown);
  return true;
}

void uw_cache_close(uw_cache *cache) {
  uw_arena arena = {0};
  uw_error ignored;
  UW_TRY(&arena, &ignored, keep_unknown_flags(cache, &arena));
  uw_arena_free(&arena);
  if (cache->folder && cache->needs_trim)
    uw_cache_trim(cache->folder, cache->limit);
  uw_known_files_free(&cache->known);
}

static entry name_entry(const uw_cache *cache, uw_arena *arena, uint64_t key) {
  key = uw_mix(cache->toolchain, key);
  return (entry){.key = key,
                 .path = uw_format(arena, "%s/%016" PRIx64 UW_CACHE_EXTENSION,
                                   cache->folder, key)};
}

static uint64_t checksum_of(uw_bytes file) {
  return uw_hash_bytes(file.data + sizeof(uint64_t),
                       file.size - sizeof(uint64_t));
}

static bool decode(uw_arena *arena, uw_bytes file, entry *found) {
  header head;
  if (file.size < sizeof head)
    return false;
  memcpy(&head, file.data, sizeof head);
  size_t rest = file.size - sizeof head;
  if (head.checksum != checksum_of(file) || head.key != found->key ||
      head.paths_size > rest)
    return false;
  char *paths = file.data + sizeof head;
  for (size_t at = 0; at < head.paths_size; at += strlen(paths + at) + 1)
    UW_PUSH(arena, found->paths, paths + at);
  found->stamp = head.stamp;
  found->contents = (uw_bytes){paths + head.paths_size, rest - head.paths_size};
  return true;
}

static uw_bytes encode(uw_arena *arena, const entry *made) {
  header head = {.key = made->key, .stamp = made->stamp};
  for (uint32_t i = 0; i < made->paths.count; i++)
    head.paths_size += strlen(made->paths.items[i]) + 1;
  size_t size = sizeof head + head.paths_size + made->contents.size;
  uw_bytes file = {uw_grow(arena, NULL, 0, size), size};
  char *end = mempcpy(file.data, &head, sizeof head);
  for (uint32_t i = 0; i < made->paths.count; i++)
    end = stpcpy(end, made->paths.items[i]) + 1;
  memcpy(end, made->contents.data, made->contents.size);
  head.checksum = checksum_of(file);
  memcpy(file.data, &head, sizeof head);
  return file;
}

static bool read_entry(uw_arena *arena, entry *found) {
  uw_bytes file = {0};
  uw_error ignored;
  if (!uw_read_file(arena, found->path, UW_MIB(ENTRY_MIB), &file, &ignored))
    return false;
  if (decode(arena, file, found))
    return true;
  uw_say("warning", "the cache entry '%s' is damaged, and is being rebuilt",
         found->path);
  unlink(found->path);
  return false;
}

bool uw_cache_find(uw_cache *cache, uw_arena *arena, uint64_t key,
                   uw_bytes *contents) {
  if (!cache->folder)
    return false;
  entry found = name_entry(cache, arena, key);
  if (!read_entry(arena, &found))
    return false;
  uint64_t now = 0;
  if (!uw_hash_dependencies(&cache->known, arena, found.paths, NULL, &now) ||
      now != found.stamp)
    return false;
  *contents = found.contents;
  utimensat(AT_FDCWD, found.path, NULL, 0); /* trimming goes by this time */
  return true;
}

static void store(uw_cache *cache, uw_arena *arena, const entry *made) {
  uw_bytes file = encode(arena, made);
  uw_output output;
  uw_error error;
  if (!uw_output_open(&output, made->path, &error)) {
    warn_once(cache, &error);
    return;
  }
  output.expendable = true;
  fwrite(file.data, 1, file.size, output.stream);
  if (!uw_output_commit(&output, &error))
    warn_once(cache, &error);
  /* Trimming looks at every entry, so only some stores lead to it: by chance,
   * in proportion to their size, with the key as the dice. */
  if (made->key % (cache->limit / TRIMS_PER_FILL) < uw_cache_charge(file.size))
    cache->needs_trim = true;
}

void uw_cache_keep(uw_cache *cache, uw_arena *arena, uint64_t key,
                   uw_strings paths, const struct timespec *since,
                   uw_bytes contents) {
  if (!cache->folder)
    return;
  entry made = name_entry(cache, arena, key);
  made.paths = paths;
  made.contents = contents;
  if (uw_hash_dependencies(&cache->known, arena, paths, since, &made.stamp))
    store(cache, arena, &made);
}

static uint64_t key_of(const uw_cache *cache, uw_arena *arena,
                       const uw_recipe *recipe) {
  uw_strings command = uw_front_end_command(arena, cache->clang.path, recipe);
  uint64_t key = recipe->foreign_count;
  for (uint32_t i = 0; i < command.count; i++)
    key = uw_mix_text(key, command.items[i]);
  return key;
}

/* What is compiled under an overlay has an entry beside that of the disk. */
static uint64_t overlaid_key(const uw_recipe *recipe, uint64_t key) {
  return recipe->overlay ? uw_mix_text(key, recipe->overlay->purpose) : key;
}

static bool reads_overlay(uw_arena *arena, const uw_recipe *recipe,
                          uw_strings read) {
  for (uint32_t i = 0; recipe->overlay && i < read.count; i++)
    if (uw_overlay_find(recipe->overlay, arena,
                        uw_path_join(arena, recipe->directory, read.items[i])))
      return true;
  return false;
}

static bool find_compiled(uw_cache *cache, uw_arena *arena, uint64_t key,
                          uw_compiled *compiled) {
  *compiled = (uw_compiled){.slot = key};
  compiled->from_cache = uw_cache_find(cache, arena, key, &compiled->packed);
  return compiled->from_cache;
}

bool uw_cache_compile(uw_cache *cache, uw_arena *arena, const uw_recipe *recipe,
                      uw_compiled *compiled, uw_error *error) {
  uint64_t key = key_of(cache, arena, recipe);
  if (find_compiled(cache, arena, key, compiled) ||
      (recipe->overlay &&
       find_compiled(cache, arena, overlaid_key(recipe, key), compiled)))
    return true;

  struct timespec start;
  clock_gettime(CLOCK_REALTIME, &start);
  uw_compilation done;
  if (!uw_compile_recipe(arena, &cache->clang, recipe, &done, error))
    return false;
  if (reads_overlay(arena, recipe, done.read))
    key = overlaid_key(recipe, key);
  *compiled = (uw_compiled){.packed = uw_pack(arena, done.bitcode),
                            .bitcode = done.bitcode,
                            .slot = key};
  /* If a file changed as Clang ran, there is no telling which text it saw. */
  uw_strings paths = {0};
  if (cache->folder && uw_list_lookups(arena, recipe, &done, &paths))
    uw_cache_keep(cache, arena, key, paths, &start, compiled->packed);
  return true;
}

static double last_use(const uw_cache *cache, uw_arena *arena, uint64_t key) {
  struct stat status;
  if (stat(name_entry(cache, arena, key).path, &status) != 0)
    return 0;
  return (double)status.st_mtim.tv_sec + (double)status.st_mtim.tv_nsec / 1e9;
}

bool uw_cache_last_good(uw_cache *cache, uw_arena *arena,
                        const uw_recipe *recipe, uw_compiled *compiled) {
  if (!cache->folder)
    return false;
  uint64_t key = key_of(cache, arena, recipe);
  uint64_t other = overlaid_key(recipe, key);
  if (last_use(cache, arena, other) >= last_use(cache, arena, key))
    key = other;
  entry found = name_entry(cache, arena, key);
  if (!read_entry(arena, &found))
    return false;
  *compiled =
      (uw_compiled){.packed = found.contents, .slot = key, .from_cache = true};
  return true;
}
