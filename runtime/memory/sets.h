/* Sets of small numbers that never change, and share their equal parts.
 *
 * A set is a trie of fixed height whose nodes are interned, so equal sets have
 * equal ids, and a set that adds little to another takes little room. */
#ifndef UW_MEMORY_SETS_H
#define UW_MEMORY_SETS_H

#include "support/vector.h"

#include <stdbool.h>

/* 0 is the empty set. */
typedef uint32_t uw_id_set;

/* The ids of eight children or, in a leaf, 256 bits. */
typedef struct uw_id_set_node {
  uint32_t words[8];
} uw_id_set_node;

typedef struct uw_id_sets {
  uw_arena *arena;
  uint32_t height;
  UW_VECTOR(uw_id_set_node) nodes;
  uint32_t *slots; /* a hash table of nodes */
  uint32_t slot_count;
  uw_ids parts;                    /* a stack of what is being united */
  struct uw_id_set_union *earlier; /* a cache of unions */
} uw_id_sets;

/* Room for sets of numbers below `bound`. */
uw_id_sets uw_id_sets_new(uw_arena *arena, uint32_t bound);

uw_id_set uw_id_set_of(uw_id_sets *sets, uint32_t member);
uw_id_set uw_id_set_union(uw_id_sets *sets, uw_id_set a, uw_id_set b);

/* The union of the sets `parts` and of `members`, which this sorts. */
uw_id_set uw_id_set_gather(uw_id_sets *sets, const uw_ids *parts,
                           uw_ids *members);

bool uw_id_set_has(const uw_id_sets *sets, uw_id_set set, uint32_t member);

/* Replaces `list`, of the sets' arena, by the members of `set` that `except`
 * lacks, in increasing order. */
void uw_id_set_list(const uw_id_sets *sets, uw_id_set set, uw_id_set except,
                    uw_ids *list);

#endif
