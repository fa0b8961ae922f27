/* Rows: bit sets of facts, with the operations on ranges that rules need. */
#ifndef IFDS_ROW_H
#define IFDS_ROW_H

#include "support/bitset.h"

static inline uint32_t ifds_min(uint32_t a, uint32_t b) {
  return a < b ? a : b;
}

static inline uint32_t ifds_max(uint32_t a, uint32_t b) {
  return a > b ? a : b;
}

/* The lowest `count` bits, for a count from 1 to 64. */
static inline uint64_t ifds_low_bits(uint32_t count) {
  return UINT64_MAX >> (64 - count) % 64;
}

/* How much of a range lies in the word where it begins. */
static inline uint32_t ifds_in_word(uint32_t first, uint32_t count) {
  return ifds_min(count, 64 - first % 64);
}

static inline void ifds_row_set(uint64_t *row, uint32_t first, uint32_t count) {
  for (uint32_t n = 0; count; first += n, count -= n) {
    n = ifds_in_word(first, count);
    row[first / 64] |= ifds_low_bits(n) << first % 64;
  }
}

static inline void ifds_row_clear(uint64_t *row, uint32_t first,
                                  uint32_t count) {
  for (uint32_t n = 0; count; first += n, count -= n) {
    n = ifds_in_word(first, count);
    row[first / 64] &= ~(ifds_low_bits(n) << first % 64);
  }
}

/* Adds a range of `source`, beginning at `from`, to `row` at `to`. */
static inline void ifds_row_add(uint64_t *row, uint32_t to,
                                const uint64_t *source, uint32_t from,
                                uint32_t count) {
  for (uint32_t n = 0; count; from += n, to += n, count -= n) {
    n = ifds_in_word(from, ifds_in_word(to, count));
    row[to / 64] |= (source[from / 64] >> from % 64 & ifds_low_bits(n))
                    << to % 64;
  }
}

/* The first bit from `at` to `end` that has the given value, or `end`. */
static inline uint32_t ifds_row_find(const uint64_t *row, uint32_t at,
                                     uint32_t end, bool value) {
  for (; at < end; at += 64 - at % 64) {
    uint64_t word = (value ? row[at / 64] : ~row[at / 64]) >> at % 64;
    if (word)
      return ifds_min(end, at + (uint32_t)__builtin_ctzll(word));
  }
  return end;
}

/* Moves *at to the next run of bits with the given value, and returns its
 * length, or 0 if there is none before `end`. */
static inline uint32_t ifds_row_run(const uint64_t *row, uint32_t *at,
                                    uint32_t end, bool value) {
  *at = ifds_row_find(row, *at, end, value);
  return ifds_row_find(row, *at, end, !value) - *at;
}

#endif
