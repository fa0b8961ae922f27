/* Bit sets as plain arrays of 64-bit words. The caller knows their length. */
#ifndef UW_SUPPORT_BITSET_H
#define UW_SUPPORT_BITSET_H

#include "support/arena.h"

#include <stdbool.h>
#include <stdint.h>

static inline size_t uw_bit_words(size_t bits) { return (bits + 63) / 64; }

static inline uint64_t *uw_bits_new(uw_arena *arena, size_t bits) {
  return UW_NEW(arena, uint64_t, uw_bit_words(bits));
}

static inline bool uw_bit_test(const uint64_t *set, size_t bit) {
  return set[bit / 64] >> (bit % 64) & 1;
}

static inline void uw_bit_set(uint64_t *set, size_t bit) {
  set[bit / 64] |= UINT64_C(1) << (bit % 64);
}

static inline void uw_bit_clear(uint64_t *set, size_t bit) {
  set[bit / 64] &= ~(UINT64_C(1) << (bit % 64));
}

/* Adds `from` to `into`, and tells whether that changed it. */
static inline bool uw_bits_merge(uint64_t *into, const uint64_t *from,
                                 size_t words) {
  uint64_t added = 0;
  for (size_t i = 0; i < words; i++) {
    added |= from[i] & ~into[i];
    into[i] |= from[i];
  }
  return added != 0;
}

/* The first member at or after `from`, or SIZE_MAX. */
static inline size_t uw_bit_next(const uint64_t *set, size_t words,
                                 size_t from) {
  for (size_t i = from / 64; i < words; i++) {
    uint64_t word = i == from / 64 ? set[i] >> from % 64 << from % 64 : set[i];
    if (word)
      return i * 64 + (size_t)__builtin_ctzll(word);
  }
  return SIZE_MAX;
}

#endif
