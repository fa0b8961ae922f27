/* Adding to sparse relations, and gathering their targets. */
#include "ifds/moves.h"

#include <string.h>

/* Most lists stay shorter than a vector's usual first room. */
enum { FIRST_ROOM = 2 };

static bool is_in_block(const ifds_moves *moves, uint32_t at, ifds_move move) {
  return at < moves->count &&
         moves->items[at].source_word == move.source_word &&
         moves->items[at].target_word == move.target_word;
}

/* Lists sources that the block, which begins at `at`, does not have. They join
 * the entry with their targets, or else take a free one, or else a new one. */
static void place(uw_arena *arena, ifds_moves *into, uint32_t at,
                  ifds_move move) {
  ifds_move *slot = NULL;
  for (; is_in_block(into, at, move); at++) {
    if (into->items[at].targets == move.targets) {
      into->items[at].sources |= move.sources;
      return;
    }
    if (!into->items[at].sources)
      slot = &into->items[at];
  }
  if (!slot) {
    if (!into->capacity)
      *into = (ifds_moves){UW_NEW(arena, ifds_move, FIRST_ROOM), 0, FIRST_ROOM};
    UW_RESERVE(arena, *into, 1);
    slot = &into->items[at];
    if (at < into->count)
      memmove(slot + 1, slot, (into->count - at) * sizeof *slot);
    into->count++;
  }
  *slot = move;
}

ifds_sources ifds_add_move(uw_arena *arena, ifds_moves *into, ifds_move move,
                           const uint64_t *subsumed) {
  uint64_t open = ~subsumed[move.target_word];
  move.targets &= open;
  if (!move.sources || !move.targets)
    return 0;
  ifds_sources news = 0;
  uint32_t first = ifds_first_move(into, move.source_word, move.target_word);
  for (uint32_t at = first; is_in_block(into, at, move); at++) {
    ifds_move *old = &into->items[at];
    uint64_t common = old->sources & move.sources;
    if (!common)
      continue;
    if (move.targets & ~old->targets) {
      news |= common;
      old->sources &= ~common;
      place(arena, into, first,
            (ifds_move){move.source_word, move.target_word, common,
                        (old->targets & open) | move.targets});
    }
    move.sources &= ~common;
    if (!move.sources)
      return news;
  }
  place(arena, into, first, move);
  return news | move.sources;
}

void ifds_tally_copies(ifds_tally *tally, const ifds_span *copies,
                       uint32_t count, uint32_t word, uint64_t bits) {
  if (!bits)
    return;
  uint32_t first = word * 64 + (uint32_t)__builtin_ctzll(bits);
  uint32_t end = word * 64 + 64 - (uint32_t)__builtin_clzll(bits);
  for (uint32_t i = ifds_first_reader(copies, count, first);
       i < count && copies[i].from < end; i++)
    ifds_tally_copy(tally, copies[i], word, bits);
}
