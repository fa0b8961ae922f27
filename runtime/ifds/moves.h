/* Sparse relations between facts, as lists of rectangles.
 *
 * Where many facts flow into one and out again, as the members of a struct do
 * in a callee that does not tell them apart, the edges number the square of the
 * facts. But all of those sources have the same targets, so one entry holds
 * them. */
#ifndef IFDS_MOVES_H
#define IFDS_MOVES_H

#include "ifds/flow.h"

/* An edge from each source to each target. Each set is one word of a row. */
typedef struct ifds_move {
  uint32_t source_word, target_word;
  uint64_t sources, targets;
} ifds_move;

/* Sorted by source word, then target word. Entries with the same two words
 * share no source. An entry with no sources is free. */
typedef UW_VECTOR(ifds_move) ifds_moves;

/* A set of sources, roughly: bit x % 64 for each source x. */
typedef uint64_t ifds_sources;

/* The index of the first entry with these words or later ones. */
static inline uint32_t ifds_first_move(const ifds_moves *moves,
                                       uint32_t source_word,
                                       uint32_t target_word) {
  uint64_t key = (uint64_t)source_word << 32 | target_word;
  uint32_t low = 0;
  for (uint32_t high = moves->count; low < high;) {
    uint32_t middle = low + (high - low) / 2;
    const ifds_move *move = &moves->items[middle];
    if (((uint64_t)move->source_word << 32 | move->target_word) < key)
      low = middle + 1;
    else
      high = middle;
  }
  return low;
}

/* Adds the edges, but for those to `subsumed` targets, and returns the sources
 * that gained any. */
ifds_sources ifds_add_move(uw_arena *arena, ifds_moves *into, ifds_move move,
                           const uint64_t *subsumed);

/* Gathers facts. It is all zeros outside words `low` to `high`. */
typedef struct ifds_tally {
  uint64_t *row;
  uint32_t low, high;
} ifds_tally;

static inline void ifds_tally_add(ifds_tally *tally, uint32_t word,
                                  uint64_t bits) {
  if (!bits)
    return;
  tally->row[word] |= bits;
  tally->low = ifds_min(tally->low, word);
  tally->high = ifds_max(tally->high, word + 1);
}

/* Adds what a copy makes of the facts in one word. */
static inline void ifds_tally_copy(ifds_tally *tally, ifds_span copy,
                                   uint32_t word, uint64_t bits) {
  copy = ifds_clip(copy, word * 64, word * 64 + 64);
  if (!copy.count)
    return;
  uint64_t read = bits >> copy.from % 64 & ifds_low_bits(copy.count);
  ifds_tally_add(tally, copy.to / 64, read << copy.to % 64);
  ifds_tally_add(tally, copy.to / 64 + 1, read >> 1 >> (63 - copy.to % 64));
}

/* The same for sorted copies. */
void ifds_tally_copies(ifds_tally *tally, const ifds_span *copies,
                       uint32_t count, uint32_t word, uint64_t bits);

static inline void ifds_tally_clear(ifds_tally *tally) {
  for (uint32_t word = tally->low; word < tally->high; word++)
    tally->row[word] = 0;
  tally->low = UINT32_MAX;
  tally->high = 0;
}

#endif
