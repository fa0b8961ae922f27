/* Sparse relations between facts: for each source, the words of its row of
 * targets that are not 0. */
#ifndef IFDS_MOVES_H
#define IFDS_MOVES_H

#include "ifds/flow.h"

/* Edges from `source` to the facts in one word of a row. */
typedef struct ifds_moved {
  uint32_t source, word;
  uint64_t bits;
} ifds_moved;

/* Sorted by source, then word. */
typedef UW_VECTOR(ifds_moved) ifds_moves;

/* Sorts them. A source and word may still occur twice. */
void ifds_sort_moves(ifds_moves *moves);

/* The index of the first entry of `source` or of a later one. */
uint32_t ifds_first_move(const ifds_moves *moves, ifds_fact source);

/* The index after the entries that share entry `first`'s source. */
static inline uint32_t ifds_end_of_source(const ifds_moves *moves,
                                          uint32_t first) {
  uint32_t end = first + 1;
  while (end < moves->count &&
         moves->items[end].source == moves->items[first].source)
    end++;
  return end;
}

/* Adds `moves` to `into`, but for the `subsumed` targets, and tells whether any
 * was new. `room` is scratch space. */
bool ifds_merge_moves(uw_arena *arena, ifds_moves *into,
                      const ifds_moves *moves, const uint64_t *subsumed,
                      ifds_moves *room);

/* Gathers one source's targets. It is all zeros outside words `low` to `high`.
 */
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

/* Adds what sorted copies make of an entry's targets. */
void ifds_tally_copies(ifds_tally *tally, const ifds_span *copies,
                       uint32_t count, ifds_moved moved);

/* Appends the targets, but for the `subsumed` ones, and empties the tally. */
void ifds_tally_flush(uw_arena *arena, ifds_tally *tally, ifds_fact source,
                      const uint64_t *subsumed, ifds_moves *into);

/* The last source's entries, and where their outcome begins in a list. Where
 * many facts all flow into each other, as the fields of one big state do, the
 * next source has the same targets, and so the same outcome. */
typedef struct ifds_memo {
  const ifds_moved *row;
  uint32_t count, outcome;
} ifds_memo;

/* If the `count` entries at `row` have the last source's targets, appends its
 * outcome for `source` and returns true. Otherwise the caller appends one. */
bool ifds_repeat_outcome(uw_arena *arena, ifds_memo *memo,
                         const ifds_moved *row, uint32_t count,
                         ifds_fact source, ifds_moves *into);

#endif
