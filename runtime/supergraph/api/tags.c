#include "supergraph/api/tags.h"

#include "support/bitset.h"

#include <stdlib.h>

static int compare_tags(const void *left, const void *right) {
  uint32_t a = *(const uint32_t *)left;
  uint32_t b = *(const uint32_t *)right;
  return (a > b) - (a < b);
}

static void sort_tags(uw_ids *tags) {
  if (tags->count < 2)
    return;
  qsort(tags->items, tags->count, sizeof *tags->items, compare_tags);
  uint32_t kept = 1;
  for (uint32_t i = 1; i < tags->count; i++)
    if (tags->items[i] != tags->items[kept - 1])
      tags->items[kept++] = tags->items[i];
  tags->count = kept;
}

/* Adds one sorted list to another, and tells whether that changed it. */
static bool merge_tags(uw_arena *arena, uw_ids *into, const uw_ids *from) {
  uint32_t missing = 0;
  for (uint32_t i = 0, j = 0; j < from->count; j++) {
    while (i < into->count && into->items[i] < from->items[j])
      i++;
    missing += i == into->count || into->items[i] != from->items[j];
  }
  UW_RESERVE(arena, *into, missing);
  uint32_t i = into->count;
  into->count += missing;
  for (uint32_t j = from->count, end = into->count; end > i;) {
    bool own = i && into->items[i - 1] >= from->items[j - 1];
    if (!own || into->items[i - 1] == from->items[j - 1])
      j--;
    into->items[--end] = own ? into->items[--i] : from->items[j];
  }
  return missing != 0;
}

static void follow_links(uw_arena *arena, uw_facts *facts, uint32_t count) {
  /* Lists of the links from each cell, by index plus one. */
  uint32_t *first = UW_NEW(arena, uint32_t, count);
  uint32_t *next = UW_NEW(arena, uint32_t, facts->links.count);
  for (uint32_t l = 0; l < facts->links.count; l++) {
    next[l] = first[facts->links.items[l].from];
    first[facts->links.items[l].from] = l + 1;
  }
  uint32_t *ring = UW_NEW(arena, uint32_t, count);
  uint64_t *idle = uw_bits_new(arena, count);
  for (uint32_t v = 0; v < count; v++) {
    sort_tags(&facts->tags[v]);
    ring[v] = v;
  }
  for (uint32_t head = 0, waiting = count; waiting;) {
    uint32_t from = ring[head];
    head = (head + 1) % count;
    waiting--;
    uw_bit_set(idle, from);
    for (uint32_t l = first[from]; l; l = next[l - 1]) {
      uint32_t to = facts->links.items[l - 1].to;
      if (merge_tags(arena, &facts->tags[to], &facts->tags[from]) &&
          uw_bit_test(idle, to)) {
        uw_bit_clear(idle, to);
        ring[(head + waiting++) % count] = to;
      }
    }
  }
}

void uw_number_facts(uw_arena *arena, const uw_code *code, uw_facts *facts) {
  if (facts->tags)
    follow_links(arena, facts, code->variables.count);
  facts->first = UW_NEW(arena, ifds_fact, code->variables.count);
  for (uint32_t p = 0; p < code->procedures.count; p++) {
    ifds_fact next = 0;
    UW_EACH (v, code->procedures.items[p].variables) {
      facts->first[v] = next;
      next += uw_fact_count_of(facts, v);
    }
  }
}

uint32_t uw_tags_below(const uw_facts *facts, uint32_t cell, uint32_t tag) {
  uint32_t low = 0;
  for (uint32_t high = uw_fact_count_of(facts, cell); low < high;) {
    uint32_t middle = low + (high - low) / 2;
    if (uw_tag_at(facts, cell, middle) < tag)
      low = middle + 1;
    else
      high = middle;
  }
  return low;
}

ifds_fact uw_fact_of(const uw_facts *facts, uint32_t cell, uint32_t tag) {
  uint32_t index = uw_tags_below(facts, cell, tag);
  return index < uw_fact_count_of(facts, cell) &&
                 uw_tag_at(facts, cell, index) == tag
             ? facts->first[cell] + index
             : IFDS_NONE;
}

uint32_t uw_cell_of(const uw_facts *facts, uw_span cells, ifds_fact fact) {
  uint32_t low = cells.first;
  for (uint32_t high = cells.first + cells.count; low + 1 < high;) {
    uint32_t middle = low + (high - low) / 2;
    if (facts->first[middle] <= fact)
      low = middle;
    else
      high = middle;
  }
  return low;
}
