/* An entry is a uw_lowered_from and then the module's image. */
#include "lowered.h"

#include "program/image.h"
#include "support/try.h"

static uint64_t key_of(const uw_cache *cache, const uw_lowered_from *from) {
  return uw_own_key(cache, "lowered", from->slot);
}

static bool read_entry(uw_cache *cache, uw_arena *arena, uw_lowered_from *from,
                       uw_bytes *entry) {
  uw_lowered_from found;
  if (!uw_cache_find(cache, arena, key_of(cache, from), entry) ||
      entry->size < sizeof found + sizeof(uw_module))
    return false;
  memcpy(&found, entry->data, sizeof found);
  if (found.stored != from->stored)
    return false;
  *from = found;
  return true;
}

/* The module takes over the arena that its entry was read into. */
uw_module *uw_find_lowered(uw_cache *cache, uw_lowered_from *from) {
  uw_arena arena = {0};
  uw_error ignored;
  uw_bytes entry = {0};
  if (!UW_TRY(&arena, &ignored, read_entry(cache, &arena, from, &entry))) {
    uw_arena_free(&arena);
    return NULL;
  }
  uw_module *module = uw_open_image(entry.data + sizeof *from);
  module->arena = arena;
  return module;
}

void uw_keep_lowered(uw_cache *cache, uw_arena *scratch, uw_lowered_from from,
                     const uw_module *module) {
  if (!cache->folder)
    return;
  size_t size = sizeof from + uw_image_size(module);
  uw_bytes entry = {uw_alloc(scratch, size, 1), size};
  uw_write_image(module, mempcpy(entry.data, &from, sizeof from));
  uw_cache_keep(cache, scratch, key_of(cache, &from), (uw_strings){0}, NULL,
                entry);
}
