/* The recursion here goes no deeper than a trie's height, at most eight. */
#include "memory/sets.h"

#include "support/hash.h"

#include <stdlib.h>
#include <string.h>

enum { WIDTH = 8, LEAF_SHIFT = 8, CACHE_SIZE = 4096 };

struct uw_id_set_union {
  uw_id_set a, b, both;
};

/* Numbers in increasing order. */
typedef struct run {
  const uint32_t *items;
  uint32_t count;
} run;

/* How many low bits of a number each word of a node leaves open. */
static uint32_t shift_at(uint32_t level) { return LEAF_SHIFT - 3 + 3 * level; }

static uint32_t word_of(uint32_t member, uint32_t level) {
  return member >> shift_at(level) & (WIDTH - 1);
}

uw_id_sets uw_id_sets_new(uw_arena *arena, uint32_t bound) {
  uw_id_sets sets = {.arena = arena};
  while ((uint64_t)WIDTH << shift_at(sets.height) < bound)
    sets.height++;
  UW_PUSH(arena, sets.nodes, (uw_id_set_node){{0}});
  return sets;
}

static uint32_t *slot_of(const uw_id_sets *sets, const uw_id_set_node *node) {
  uint64_t hash = 0;
  for (uint32_t w = 0; w < WIDTH; w += 2)
    hash = uw_mix(hash, (uint64_t)node->words[w] << 32 | node->words[w + 1]);
  for (;; hash++) {
    uint32_t *slot = &sets->slots[hash & (sets->slot_count - 1)];
    if (!*slot || !memcmp(&sets->nodes.items[*slot], node, sizeof *node))
      return slot;
  }
}

static uw_id_set intern(uw_id_sets *sets, const uw_id_set_node *node) {
  if (sets->nodes.count > sets->slot_count / 2) {
    if (sets->slot_count > UINT32_MAX / 2)
      uw_out_of_memory(sets->arena);
    sets->slot_count = sets->slot_count ? 2 * sets->slot_count : 256;
    sets->slots = UW_NEW(sets->arena, uint32_t, sets->slot_count);
    for (uint32_t n = 1; n < sets->nodes.count; n++)
      *slot_of(sets, &sets->nodes.items[n]) = n;
  }
  uint32_t *slot = slot_of(sets, node);
  if (!*slot) {
    *slot = sets->nodes.count;
    UW_PUSH(sets->arena, sets->nodes, *node);
  }
  return *slot;
}

static uw_id_set unite_leaves(uw_id_sets *sets, uint32_t first, run members) {
  uw_id_set_node leaf = {{0}};
  for (uint32_t p = first; p < sets->parts.count; p++)
    for (uint32_t w = 0; w < WIDTH; w++)
      leaf.words[w] |= sets->nodes.items[sets->parts.items[p]].words[w];
  for (uint32_t m = 0; m < members.count; m++)
    leaf.words[word_of(members.items[m], 0)] |= 1U << members.items[m] % 32;
  return intern(sets, &leaf);
}

/* Pushes a part, unless it is empty or repeats the one before. */
static void push_part(uw_id_sets *sets, uint32_t first, uw_id_set part) {
  if (part && (sets->parts.count == first || UW_LAST(sets->parts) != part))
    UW_PUSH(sets->arena, sets->parts, part);
}

/* The union of `members` and the parts from `first` on. */
static uw_id_set unite(uw_id_sets *sets, uint32_t level, uint32_t first,
                       run members) {
  uint32_t end = sets->parts.count;
  if (!members.count && end - first <= 1)
    return end == first ? 0 : sets->parts.items[first];
  if (!level)
    return unite_leaves(sets, first, members);
  uw_id_set_node node;
  for (uint32_t w = 0; w < WIDTH; w++) {
    run own = {members.items, 0};
    while (own.count < members.count &&
           word_of(own.items[own.count], level) == w)
      own.count++;
    if (own.count)
      members = (run){members.items + own.count, members.count - own.count};
    for (uint32_t p = first; p < end; p++)
      push_part(sets, end, sets->nodes.items[sets->parts.items[p]].words[w]);
    node.words[w] = unite(sets, level - 1, end, own);
    sets->parts.count = end;
  }
  return intern(sets, &node);
}

uw_id_set uw_id_set_of(uw_id_sets *sets, uint32_t member) {
  sets->parts.count = 0;
  return unite(sets, sets->height, 0, (run){&member, 1});
}

uw_id_set uw_id_set_union(uw_id_sets *sets, uw_id_set a, uw_id_set b) {
  if (!a || !b || a == b)
    return a ? a : b;
  if (!sets->earlier)
    sets->earlier = UW_NEW(sets->arena, struct uw_id_set_union, CACHE_SIZE);
  struct uw_id_set_union *known = &sets->earlier[uw_mix(a, b) % CACHE_SIZE];
  if (known->a != a || known->b != b) {
    sets->parts.count = 0;
    push_part(sets, 0, a);
    push_part(sets, 0, b);
    *known =
        (struct uw_id_set_union){a, b, unite(sets, sets->height, 0, (run){0})};
  }
  return known->both;
}

static int compare_numbers(const void *left, const void *right) {
  uint32_t a = *(const uint32_t *)left;
  uint32_t b = *(const uint32_t *)right;
  return (a > b) - (a < b);
}

uw_id_set uw_id_set_gather(uw_id_sets *sets, const uw_ids *parts,
                           uw_ids *members) {
  if (members->count > 1)
    qsort(members->items, members->count, sizeof(uint32_t), compare_numbers);
  sets->parts.count = 0;
  for (uint32_t p = 0; p < parts->count; p++)
    push_part(sets, 0, parts->items[p]);
  return unite(sets, sets->height, 0, (run){members->items, members->count});
}

bool uw_id_set_has(const uw_id_sets *sets, uw_id_set set, uint32_t member) {
  for (uint32_t level = sets->height; level; level--)
    set = sets->nodes.items[set].words[word_of(member, level)];
  return sets->nodes.items[set].words[word_of(member, 0)] >> member % 32 & 1;
}

static void list_node(const uw_id_sets *sets, uint32_t level, uint32_t start,
                      uw_id_set set, uw_id_set except, uw_ids *list) {
  for (uint32_t w = 0; set && set != except && w < WIDTH; w++) {
    uint32_t word = sets->nodes.items[set].words[w];
    uint32_t other = sets->nodes.items[except].words[w];
    uint32_t from = start + (w << shift_at(level));
    if (level)
      list_node(sets, level - 1, from, word, other, list);
    else
      for (word &= ~other; word; word &= word - 1)
        UW_PUSH(sets->arena, *list, from + (uint32_t)__builtin_ctz(word));
  }
}

void uw_id_set_list(const uw_id_sets *sets, uw_id_set set, uw_id_set except,
                    uw_ids *list) {
  list->count = 0;
  list_node(sets, sets->height, 0, set, except, list);
}
