#include "support/vector.h"

void *uw_vector_grow(uw_arena *arena, void *items, uint32_t *capacity,
                     size_t wanted, size_t item_size) {
  size_t grown = *capacity ? (size_t)*capacity * 2 : 8;
  if (grown < wanted)
    grown = wanted;
  if (grown > UINT32_MAX)
    uw_out_of_memory(arena);
  items = uw_grow(arena, items, *capacity * item_size, grown * item_size);
  *capacity = (uint32_t)grown;
  return items;
}
