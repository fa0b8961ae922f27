/* A formula is its count of constraints, and for each its tag, its range and
 * its term in prefix order. */
#include "paths/formula.h"

enum { HAS_A = 1 << 24, HAS_B = 1 << 25, HAS_BITS = 1 << 24 };

static void put(const uw_conjunction *set, uw_words *words, int64_t word) {
  UW_PUSH(set->terms.arena, *words, word);
}

static void write_term(const uw_conjunction *set, uw_term_id id,
                       uw_words *words) {
  uw_term term = uw_term_at(&set->terms, id);
  put(set, words,
      (int64_t)((uint64_t)term.key << 32) | (term.a ? HAS_A : 0) |
          (term.b ? HAS_B : 0) | term.bits << 8 | term.op);
  put(set, words, term.k);
  if (uw_is_leaf(term.op)) {
    put(set, words, term.low);
    put(set, words, term.high);
  }
  if (term.a)
    write_term(set, term.a, words);
  if (term.b)
    write_term(set, term.b, words);
}

void uw_write_formula(const uw_conjunction *set, const uw_constraint *items,
                      uint32_t count, uw_words *words) {
  put(set, words, count);
  for (const uw_constraint *c = items; c < items + count; c++) {
    const uw_range *range = uw_range_at(set, *c);
    bool has_bits = uw_range_has_bits(range);
    put(set, words,
        (has_bits ? HAS_BITS : 0) | c->tag.stale << 17 |
            c->tag.incidental << 16 | c->tag.doubt << 8 | range->count);
    if (has_bits) {
      put(set, words, (int64_t)range->zeros);
      put(set, words, (int64_t)range->ones);
      put(set, words, (int64_t)range->some);
    }
    for (uint32_t i = 0; i < range->count; i++) {
      put(set, words, range->parts[i].low);
      put(set, words, range->parts[i].high);
    }
    write_term(set, c->term, words);
  }
}

static int64_t get(const int64_t **cursor) { return *(*cursor)++; }

static uw_term_id read_term(uw_terms *terms, const int64_t **cursor,
                            const uw_rewriter *leaves) {
  uint64_t head = (uint64_t)get(cursor);
  uw_term term = {.op = (uint8_t)head,
                  .bits = (uint16_t)(head >> 8),
                  .key = (uint32_t)(head >> 32),
                  .k = get(cursor)};
  if (term.op == UW_TERM_NUMBER)
    return uw_numeral(terms, term.k);
  if (uw_is_leaf(term.op)) {
    term.low = get(cursor);
    term.high = get(cursor);
    uw_term_id leaf = uw_intern(terms, term);
    return leaves ? uw_rewrite(terms, leaf, leaves) : leaf;
  }
  uw_term_id a = head & HAS_A ? read_term(terms, cursor, leaves) : 0;
  uw_term_id b = head & HAS_B ? read_term(terms, cursor, leaves) : 0;
  return uw_rebuild(terms, term, a, b);
}

uint32_t uw_read_formula(uw_conjunction *set, const int64_t **cursor,
                         const uw_rewriter *leaves, uw_constraint *items) {
  uint32_t count = (uint32_t)get(cursor);
  for (uw_constraint *c = items; c < items + count; c++) {
    int64_t head = get(cursor);
    uw_range range = {.count = (uint8_t)head};
    if (head & HAS_BITS) {
      range.zeros = (uint64_t)get(cursor);
      range.ones = (uint64_t)get(cursor);
      range.some = (uint64_t)get(cursor);
    }
    for (uint32_t i = 0; i < range.count; i++) {
      range.parts[i].low = get(cursor);
      range.parts[i].high = get(cursor);
    }
    c->tag = (uw_tag){0, (uint8_t)(head >> 8), head >> 16 & 1, head >> 17 & 1};
    c->range = uw_keep_range(set, &range);
    c->term = read_term(&set->terms, cursor, leaves);
  }
  return count;
}
