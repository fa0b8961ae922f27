#include "support/trie.h"

void uw_tries_init(uw_tries *pool, uw_arena *arena) {
  *pool = (uw_tries){.arena = arena, .frozen = 1};
  UW_RESERVE(arena, pool->nodes, 256);
  UW_PUSH(arena, pool->nodes, (uw_trie_node){{0}});
}

/* The node itself if it may be changed, or else a copy. */
static uint32_t own(uw_tries *pool, uint32_t node) {
  if (node >= pool->frozen)
    return node;
  if (pool->nodes.count > UINT32_MAX >> 4)
    uw_out_of_memory(pool->arena);
  UW_PUSH(pool->arena, pool->nodes, pool->nodes.items[node]);
  return pool->nodes.count - 1;
}

void uw_trie_set(uw_tries *pool, uw_trie *map, uint32_t key, uint32_t value) {
  uint32_t height = *map & 15;
  uint32_t at = *map >> 4;
  for (; (uint64_t)key >> (height * UW_TRIE_BITS) >= UW_TRIE_WIDTH; height++)
    if (at) {
      uint32_t above = own(pool, 0);
      pool->nodes.items[above].slots[0] = at;
      at = above;
    }
  at = own(pool, at);
  *map = at << 4 | height;
  for (uint32_t shift = height * UW_TRIE_BITS; shift; shift -= UW_TRIE_BITS) {
    uint32_t slot = key >> shift & (UW_TRIE_WIDTH - 1);
    uint32_t below = own(pool, pool->nodes.items[at].slots[slot]);
    pool->nodes.items[at].slots[slot] = below;
    at = below;
  }
  pool->nodes.items[at].slots[key & (UW_TRIE_WIDTH - 1)] = value;
}
