/* Both tables use linear probing and stay at most half full. */
#include "support/hash.h"

#include <endian.h>
#include <stdbool.h>
#include <string.h>

struct uw_map_entry {
  uint64_t key;
  uint32_t value;
  bool used;
};

struct uw_names_entry {
  const char *name;
  uint32_t hash, value;
};

uint64_t uw_hash_bytes(const void *data, size_t size) {
  const unsigned char *bytes = data;
  uint64_t hash = size;
  size_t i = 0;
  for (uint64_t word; i + 8 <= size; i += 8) {
    memcpy(&word, bytes + i, sizeof word);
    hash = uw_mix(hash, le64toh(word));
  }
  if (i < size) {
    uint64_t word = 0;
    for (size_t k = 0; i + k < size; k++)
      word |= (uint64_t)bytes[i + k] << (8 * k);
    hash = uw_mix(hash, word);
  }
  return hash;
}

static uint32_t doubled(uw_arena *arena, uint32_t capacity) {
  if (capacity > UINT32_MAX / 2)
    uw_out_of_memory(arena);
  return capacity ? capacity * 2 : 32;
}

static struct uw_map_entry *find_key(const uw_map *map, uint64_t key) {
  uint32_t mask = map->capacity - 1;
  uint32_t at = (uint32_t)uw_mix(0, key) & mask;
  while (map->entries[at].used && map->entries[at].key != key)
    at = (at + 1) & mask;
  return &map->entries[at];
}

uint32_t uw_map_get(const uw_map *map, uint64_t key) {
  return map->count ? find_key(map, key)->value : 0;
}

uint32_t *uw_map_slot(uw_arena *arena, uw_map *map, uint64_t key) {
  if (map->count >= map->capacity / 2) {
    uw_map grown = {NULL, map->count, doubled(arena, map->capacity)};
    grown.entries = UW_NEW(arena, struct uw_map_entry, grown.capacity);
    for (uint32_t i = 0; i < map->capacity; i++)
      if (map->entries[i].used)
        *find_key(&grown, map->entries[i].key) = map->entries[i];
    *map = grown;
  }
  struct uw_map_entry *entry = find_key(map, key);
  if (!entry->used) {
    *entry = (struct uw_map_entry){key, 0, true};
    map->count++;
  }
  return &entry->value;
}

void uw_map_clear(uw_map *map) {
  if (map->count)
    memset(map->entries, 0, map->capacity * sizeof *map->entries);
  map->count = 0;
}

static struct uw_names_entry *find_name(const uw_names *names, const char *name,
                                        uint32_t hash) {
  uint32_t mask = names->capacity - 1;
  for (uint32_t at = hash & mask;; at = (at + 1) & mask) {
    struct uw_names_entry *entry = &names->entries[at];
    if (!entry->name || (entry->hash == hash && !strcmp(entry->name, name)))
      return entry;
  }
}

static uint32_t hash_name(const char *name) {
  return (uint32_t)uw_hash_bytes(name, strlen(name));
}

uint32_t uw_names_get(const uw_names *names, const char *name) {
  return names->count ? find_name(names, name, hash_name(name))->value : 0;
}

uint32_t *uw_names_slot(uw_arena *arena, uw_names *names, const char *name) {
  if (names->count >= names->capacity / 2) {
    uw_names grown = {NULL, names->count, doubled(arena, names->capacity)};
    grown.entries = UW_NEW(arena, struct uw_names_entry, grown.capacity);
    for (uint32_t i = 0; i < names->capacity; i++) {
      struct uw_names_entry old = names->entries[i];
      if (old.name)
        *find_name(&grown, old.name, old.hash) = old;
    }
    *names = grown;
  }
  uint32_t hash = hash_name(name);
  struct uw_names_entry *entry = find_name(names, name, hash);
  if (!entry->name) {
    *entry = (struct uw_names_entry){name, hash, 0};
    names->count++;
  }
  return &entry->value;
}
