#include "ifds/pool.h"

#include <string.h>

uint32_t ifds_intern(uw_arena *arena, ifds_pool *pool, const void *data,
                     size_t size) {
  for (uint64_t key = uw_hash_bytes(data, size);; key++) {
    uint32_t *id = uw_map_slot(arena, &pool->ids, key);
    if (!*id) {
      UW_PUSH(arena, pool->entries,
              (ifds_pooled){uw_copy(arena, data, size), size});
      return *id = pool->entries.count;
    }
    ifds_pooled known = ifds_pooled_at(pool, *id);
    if (known.size == size && memcmp(known.data, data, size) == 0)
      return *id;
  }
}
