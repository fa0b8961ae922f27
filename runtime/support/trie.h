/* Persistent maps from small integers to 32-bit values, in a shared pool.
 *
 * A map is a handle, and 0 is the empty one; a missing key reads as 0. Setting
 * a key changes in place the nodes made since the pool was last frozen, and
 * copies the others. So freeze the pool whenever a handle is duplicated. */
#ifndef UW_SUPPORT_TRIE_H
#define UW_SUPPORT_TRIE_H

#include "support/vector.h"

enum { UW_TRIE_BITS = 3, UW_TRIE_WIDTH = 1 << UW_TRIE_BITS };

/* A node's number, above four bits that give its height. */
typedef uint32_t uw_trie;

typedef struct uw_trie_node {
  uint32_t slots[UW_TRIE_WIDTH];
} uw_trie_node;

typedef struct uw_tries {
  uw_arena *arena;
  UW_VECTOR(uw_trie_node) nodes; /* node 0 is empty, at every height */
  uint32_t frozen;
} uw_tries;

void uw_tries_init(uw_tries *pool, uw_arena *arena);

static inline void uw_tries_freeze(uw_tries *pool) {
  pool->frozen = pool->nodes.count;
}

static inline uint32_t uw_trie_get(const uw_tries *pool, uw_trie map,
                                   uint32_t key) {
  int shift = (int)(map & 15) * UW_TRIE_BITS;
  if ((uint64_t)key >> shift >= UW_TRIE_WIDTH)
    return 0;
  uint32_t at = map >> 4;
  for (; shift >= 0 && at; shift -= UW_TRIE_BITS)
    at = pool->nodes.items[at].slots[key >> shift & (UW_TRIE_WIDTH - 1)];
  return at;
}

void uw_trie_set(uw_tries *pool, uw_trie *map, uint32_t key, uint32_t value);

#endif
