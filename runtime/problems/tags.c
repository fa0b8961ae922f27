/* Fact spaces. A variable has only the tags that can flow to it along some
 * chain of links, which keeps them far smaller than variables times tags. */
#include "problems/problem.h"

#include "support/bitset.h"

#include <stdlib.h>

void uw_add_tag(uw_instance *in, uint32_t variable, uint32_t tag) {
  UW_PUSH(&in->arena, in->tags[variable], tag);
}

void uw_link_tags(uw_instance *in, uint32_t from, uint32_t to) {
  if (from != to)
    UW_PUSH(&in->arena, in->links, (uw_tag_link){from, to});
}

void uw_link_binding(uw_instance *in, const uw_binding *binding) {
  uw_link_tags(in, binding->actual, binding->formal);
  if (binding->returns)
    uw_link_tags(in, binding->formal, binding->actual);
}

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

static void follow_links(uw_instance *in) {
  uint32_t count = in->code->variables.count;
  /* Lists of the links from each variable, by index plus one. */
  uint32_t *first = UW_NEW(&in->arena, uint32_t, count);
  uint32_t *next = UW_NEW(&in->arena, uint32_t, in->links.count);
  for (uint32_t l = 0; l < in->links.count; l++) {
    next[l] = first[in->links.items[l].from];
    first[in->links.items[l].from] = l + 1;
  }
  uint32_t *ring = UW_NEW(&in->arena, uint32_t, count);
  uint64_t *idle = uw_bits_new(&in->arena, count);
  for (uint32_t v = 0; v < count; v++) {
    sort_tags(&in->tags[v]);
    ring[v] = v;
  }
  for (uint32_t head = 0, waiting = count; waiting;) {
    uint32_t from = ring[head];
    head = (head + 1) % count;
    waiting--;
    uw_bit_set(idle, from);
    for (uint32_t l = first[from]; l; l = next[l - 1]) {
      uint32_t to = in->links.items[l - 1].to;
      if (merge_tags(&in->arena, &in->tags[to], &in->tags[from]) &&
          uw_bit_test(idle, to)) {
        uw_bit_clear(idle, to);
        ring[(head + waiting++) % count] = to;
      }
    }
  }
}

void uw_number_facts(uw_instance *in) {
  const uw_code *code = in->code;
  if (in->tags)
    follow_links(in);
  in->first_fact = UW_NEW(&in->arena, ifds_fact, code->variables.count);
  for (uint32_t p = 0; p < code->procedures.count; p++) {
    ifds_fact next = 0;
    UW_EACH (v, code->procedures.items[p].variables) {
      in->first_fact[v] = next;
      next += uw_fact_count_of(in, v);
    }
  }
}

ifds_fact uw_fact_of(const uw_instance *in, uint32_t variable, uint32_t tag) {
  const uw_ids *tags = &in->tags[variable];
  const uint32_t *found =
      bsearch(&tag, tags->items, tags->count, sizeof tag, compare_tags);
  return in->first_fact[variable] + (uint32_t)(found - tags->items);
}
