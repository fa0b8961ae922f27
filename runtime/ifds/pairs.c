/* Relations as sorted lists of pairs. The pair from zero to zero is implicit
 * in those made here. */
#include "ifds/pairs.h"

#include <stdlib.h>

static int by_ends(const void *left, const void *right) {
  const ifds_pair *a = left;
  const ifds_pair *b = right;
  if (a->from != b->from)
    return a->from < b->from ? -1 : 1;
  return (a->to > b->to) - (a->to < b->to);
}

static uint32_t first_from(const ifds_pairs *pairs, ifds_fact from) {
  uint32_t low = 0;
  for (uint32_t high = pairs->count; low < high;) {
    uint32_t middle = low + (high - low) / 2;
    if (pairs->items[middle].from < from)
      low = middle + 1;
    else
      high = middle;
  }
  return low;
}

ifds_pairs ifds_pairs_from(const ifds_pairs *pairs, ifds_fact from) {
  uint32_t first = first_from(pairs, from);
  uint32_t count = first_from(pairs, from + 1) - first;
  return (ifds_pairs){count ? pairs->items + first : NULL, count, count};
}

static bool is_subsumed(const ifds_pairs *constants, ifds_pair pair) {
  ifds_pair constant = {IFDS_ZERO, pair.to};
  return pair.from != IFDS_ZERO && constants->count &&
         bsearch(&constant, constants->items, constants->count, sizeof pair,
                 by_ends);
}

void ifds_pairs_normalize(ifds_pairs *pairs) {
  if (!pairs->count)
    return;
  qsort(pairs->items, pairs->count, sizeof *pairs->items, by_ends);
  /* They sort last, so they are intact for as long as they are searched. */
  ifds_pairs constants = ifds_pairs_from(pairs, IFDS_ZERO);
  uint32_t kept = 0;
  for (uint32_t i = 0; i < pairs->count; i++) {
    ifds_pair pair = pairs->items[i];
    bool repeated = kept && by_ends(&pairs->items[kept - 1], &pair) == 0;
    if (!repeated && !is_subsumed(&constants, pair))
      pairs->items[kept++] = pair;
  }
  pairs->count = kept;
}

void ifds_pairs_compose(uw_arena *arena, ifds_pairs *into,
                        const ifds_pairs *first, const ifds_pairs *second) {
  for (uint32_t i = 0; i < first->count; i++) {
    ifds_pairs onward = ifds_pairs_from(second, first->items[i].to);
    for (uint32_t k = 0; k < onward.count; k++)
      UW_PUSH(arena, *into,
              (ifds_pair){first->items[i].from, onward.items[k].to});
  }
}

void ifds_pairs_of_flow(uw_arena *arena, ifds_pairs *into,
                        const ifds_flow *flow, uint32_t facts_after) {
  uint64_t *killed = uw_bits_new(arena, facts_after);
  const ifds_span *span = flow->spans;
  for (uint32_t i = 0; i < flow->kills; i++, span++)
    ifds_row_set(killed, span->to, span->count);
  for (ifds_fact fact = 0; flow->keeps && fact < facts_after; fact++)
    if (!uw_bit_test(killed, fact))
      UW_PUSH(arena, *into, (ifds_pair){fact, fact});
  for (uint32_t i = 0; i < flow->gens + flow->copies; i++, span++)
    for (uint32_t k = 0; k < span->count; k++)
      UW_PUSH(arena, *into,
              (ifds_pair){i < flow->gens ? IFDS_ZERO : span->from + k,
                          span->to + k});
}

/* IFDS_NONE as the source stands for each fact itself. */
static void add_word(uw_arena *arena, ifds_pairs *into, ifds_fact source,
                     uint32_t word, uint64_t bits) {
  for (; bits; bits &= bits - 1) {
    ifds_fact to = word * 64 + (uint32_t)__builtin_ctzll(bits);
    UW_PUSH(arena, *into, (ifds_pair){source == IFDS_NONE ? to : source, to});
  }
}

static void add_move(uw_arena *arena, ifds_pairs *into, ifds_move move) {
  for (uint64_t bits = move.sources; bits; bits &= bits - 1)
    add_word(arena, into,
             move.source_word * 64 + (uint32_t)__builtin_ctzll(bits),
             move.target_word, move.targets);
}

bool ifds_pairs_at_exit(uw_arena *arena, ifds_pairs *into,
                        const ifds_table *table, ifds_procedure procedure) {
  uint32_t at = table->spaces[procedure].exit;
  if (at == IFDS_NONE)
    return false;
  const ifds_paths *paths = &table->paths[at];
  const ifds_space *space = &table->spaces[procedure];
  for (uint32_t i = 0; i < space->words; i++)
    add_word(arena, into, IFDS_ZERO, i, paths->from_zero[i]);
  for (uint32_t i = 0; i < space->entry_words; i++)
    add_word(arena, into, IFDS_NONE, i, paths->unmoved[i]);
  for (uint32_t i = 0; i < paths->moved.count; i++)
    add_move(arena, into, paths->moved.items[i]);
  return true;
}
