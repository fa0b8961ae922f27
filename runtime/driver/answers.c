/* Each answer is checked against the program before it is used, so the entry
 * that a check picks decides only how much it saves. */
#include "driver/answers.h"

#include "driver/packed.h"
#include "support/try.h"

typedef struct entry {
  uw_check_store store; /* first, so that it leads to the entry */
  uw_cache *cache;
  uint64_t key;
} entry;

/* A program goes by the least hash of its files' names, which seldom changes as
 * files come and go. */
static uint64_t key_of(const uw_cache *cache, const uw_program *program,
                       const uw_check_options *options) {
  uint64_t least = UINT64_MAX;
  for (uint32_t u = 0; u < program->unit_count; u++) {
    const uw_module *module = program->units[u].module;
    uint64_t name =
        uw_mix_text(uw_mix_text(0, module->name), module->files->directory);
    least = name < least ? name : least;
  }
  uint64_t manner = uw_mix(uw_mix(options->budget, options->no_pruning),
                           options->level == UW_UNPROVEN);
  manner = uw_mix(manner, options->padding);
  return uw_own_key(cache, "answers", uw_mix(least, manner));
}

static void keep(uw_check_store *store, uw_arena *arena, const void *data,
                 size_t size) {
  const entry *kept = (const entry *)store;
  uw_cache_keep(kept->cache, arena, kept->key, (uw_strings){0}, NULL,
                uw_pack(arena, (uw_bytes){(char *)data, size}));
}

static bool find(entry *kept, uw_arena *arena) {
  uw_bytes packed, plain;
  if (uw_cache_find(kept->cache, arena, kept->key, &packed) &&
      uw_unpack(arena, packed, &plain)) {
    kept->store.earlier = plain.data;
    kept->store.size = plain.size;
  }
  return true;
}

static bool add_counter(const entry *kept, uw_findings *findings) {
  UW_PUSH(&findings->arena, findings->counters,
          (uw_counter){"answers-reused", "answers that earlier checks gave",
                       kept->store.recalled});
  return true;
}

static bool try_to_find(entry *kept, uw_arena *arena, uw_error *error) {
  return UW_TRY(arena, error, find(kept, arena));
}

bool uw_check_with_cache(uw_cache *cache, const uw_program *program,
                         const uw_library *library, uw_check_options options,
                         uw_findings *findings, uw_error *error) {
  entry kept = {{.keep = keep}, cache, key_of(cache, program, &options)};
  uw_arena arena = {0};
  options.store = &kept.store;
  bool done = try_to_find(&kept, &arena, error) &&
              uw_check(program, library, &options, findings, error);
  uw_arena_free(&arena);
  return done && UW_TRY(&findings->arena, error, add_counter(&kept, findings));
}
