/* Hash tables in an arena, from 64-bit keys or from strings to 32-bit values.
 *
 * All zeros is an empty table. A missing key reads as 0, so callers store an
 * index plus one where 0 is a valid index. Nothing is ever removed. */
#ifndef UW_SUPPORT_HASH_H
#define UW_SUPPORT_HASH_H

#include "support/arena.h"

#include <stdint.h>

/* Folds `value` into `hash`. The same on every machine and in every run. */
static inline uint64_t uw_mix(uint64_t hash, uint64_t value) {
  hash = (hash ^ (hash >> 29)) * UINT64_C(0x9e3779b97f4a7c15) + value + 1;
  hash = (hash ^ (hash >> 32)) * UINT64_C(0xd6e8feb86659fd93);
  return hash ^ (hash >> 32);
}

uint64_t uw_hash_bytes(const void *data, size_t size);

typedef struct uw_map {
  struct uw_map_entry *entries;
  uint32_t count, capacity;
} uw_map;

uint32_t uw_map_get(const uw_map *map, uint64_t key);

/* The key's value, added as 0 if missing. Valid until the next addition. */
uint32_t *uw_map_slot(uw_arena *arena, uw_map *map, uint64_t key);

/* Empties the table and keeps its memory. */
void uw_map_clear(uw_map *map);

typedef struct uw_names {
  struct uw_names_entry *entries;
  uint32_t count, capacity;
} uw_names;

uint32_t uw_names_get(const uw_names *names, const char *name);

/* As uw_map_slot. The table keeps `name` itself, not a copy. */
uint32_t *uw_names_slot(uw_arena *arena, uw_names *names, const char *name);

#endif
