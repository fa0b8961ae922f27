/* Pools give equal strings of bytes one dense id, from 1. */
#ifndef IFDS_POOL_H
#define IFDS_POOL_H

#include "support/hash.h"
#include "support/vector.h"

typedef struct ifds_pooled {
  const void *data; /* never moves */
  size_t size;
} ifds_pooled;

/* All zeros is empty. */
typedef struct ifds_pool {
  UW_VECTOR(ifds_pooled) entries;
  uw_map ids; /* by hash; one that clashes takes the next free key */
} ifds_pool;

uint32_t ifds_intern(uw_arena *arena, ifds_pool *pool, const void *data,
                     size_t size);

static inline ifds_pooled ifds_pooled_at(const ifds_pool *pool, uint32_t id) {
  return pool->entries.items[id - 1];
}

#endif
