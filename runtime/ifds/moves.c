/* Sorting, merging and gathering sparse relations. */
#include "ifds/moves.h"

#include <stdlib.h>
#include <string.h>

static uint64_t key_of(ifds_moved moved) {
  return (uint64_t)moved.source << 32 | moved.word;
}

static int by_key(const void *left, const void *right) {
  uint64_t a = key_of(*(const ifds_moved *)left);
  uint64_t b = key_of(*(const ifds_moved *)right);
  return (a > b) - (a < b);
}

void ifds_sort_moves(ifds_moves *moves) {
  for (uint32_t i = 1; i < moves->count; i++)
    if (key_of(moves->items[i - 1]) > key_of(moves->items[i])) {
      qsort(moves->items, moves->count, sizeof *moves->items, by_key);
      return;
    }
}

uint32_t ifds_first_move(const ifds_moves *moves, ifds_fact source) {
  uint32_t low = 0;
  for (uint32_t high = moves->count; low < high;) {
    uint32_t middle = low + (high - low) / 2;
    if (moves->items[middle].source < source)
      low = middle + 1;
    else
      high = middle;
  }
  return low;
}

/* Most merges add no entry, only bits. Tells whether this one is such. */
static bool merge_in_place(ifds_moves *into, const ifds_moves *moves,
                           const uint64_t *subsumed, uint64_t *added) {
  for (uint32_t i = 0, k = 0; k < moves->count; k++) {
    ifds_moved next = moves->items[k];
    next.bits &= ~subsumed[next.word];
    if (!next.bits)
      continue;
    while (i < into->count && key_of(into->items[i]) < key_of(next))
      i++;
    if (i == into->count || key_of(into->items[i]) != key_of(next))
      return false;
    *added |= next.bits & ~into->items[i].bits;
    into->items[i].bits |= next.bits;
  }
  return true;
}

bool ifds_merge_moves(uw_arena *arena, ifds_moves *into,
                      const ifds_moves *moves, const uint64_t *subsumed,
                      ifds_moves *room) {
  uint64_t added = 0;
  if (merge_in_place(into, moves, subsumed, &added))
    return added != 0;
  UW_RESERVE(arena, *room, (size_t)into->count + moves->count);
  ifds_moved *merged = room->items;
  uint32_t count = 0;
  for (uint32_t i = 0, k = 0; i < into->count || k < moves->count;) {
    bool is_old =
        k == moves->count ||
        (i < into->count && key_of(into->items[i]) <= key_of(moves->items[k]));
    ifds_moved next = is_old ? into->items[i++] : moves->items[k++];
    next.bits &= ~subsumed[next.word];
    if (count && key_of(merged[count - 1]) == key_of(next))
      merged[count - 1].bits |= next.bits;
    else if (next.bits)
      merged[count++] = next;
  }
  /* Most nodes are written once, so the first block has no room to spare. */
  if (count > into->capacity) {
    into->capacity = ifds_max(count, into->capacity * 2);
    into->items = uw_grow(arena, NULL, 0, into->capacity * sizeof *merged);
  }
  into->count = count;
  memcpy(into->items, merged, count * sizeof *merged);
  return true;
}

void ifds_tally_copies(ifds_tally *tally, const ifds_span *copies,
                       uint32_t count, ifds_moved moved) {
  if (!moved.bits)
    return;
  uint32_t first = moved.word * 64 + (uint32_t)__builtin_ctzll(moved.bits);
  uint32_t end = moved.word * 64 + 64 - (uint32_t)__builtin_clzll(moved.bits);
  for (uint32_t i = ifds_first_reader(copies, count, first);
       i < count && copies[i].from < end; i++) {
    ifds_span copy = ifds_clip(copies[i], first, end);
    if (!copy.count)
      continue;
    uint64_t read = moved.bits >> copy.from % 64 & ifds_low_bits(copy.count);
    ifds_tally_add(tally, copy.to / 64, read << copy.to % 64);
    ifds_tally_add(tally, copy.to / 64 + 1, read >> 1 >> (63 - copy.to % 64));
  }
}

void ifds_tally_flush(uw_arena *arena, ifds_tally *tally, ifds_fact source,
                      const uint64_t *subsumed, ifds_moves *into) {
  for (uint32_t word = tally->low; word < tally->high; word++) {
    uint64_t bits = tally->row[word] & ~subsumed[word];
    tally->row[word] = 0;
    if (bits)
      UW_PUSH(arena, *into, (ifds_moved){source, word, bits});
  }
  tally->low = UINT32_MAX;
  tally->high = 0;
}

bool ifds_repeat_outcome(uw_arena *arena, ifds_memo *memo,
                         const ifds_moved *row, uint32_t count,
                         ifds_fact source, ifds_moves *into) {
  ifds_memo last = *memo;
  *memo = (ifds_memo){row, count, into->count};
  if (count != last.count)
    return false;
  for (uint32_t i = 0; i < count; i++)
    if (row[i].word != last.row[i].word || row[i].bits != last.row[i].bits)
      return false;
  for (uint32_t i = last.outcome; i < memo->outcome; i++)
    UW_PUSH(arena, *into,
            (ifds_moved){source, into->items[i].word, into->items[i].bits});
  return true;
}
