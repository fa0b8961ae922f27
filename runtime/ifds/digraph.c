/* Counting sort into lists, Tarjan's components, and the worklist. */
#include "ifds/digraph.h"

#include "ifds/row.h"

#include <string.h>

static uint32_t key_at(const char *records, size_t offset) {
  uint32_t key = 0;
  memcpy(&key, records + offset, sizeof key);
  return key;
}

ifds_lists ifds_index(uw_arena *arena, const void *records, uint32_t count,
                      size_t size, size_t key_offset, uint32_t key_count) {
  ifds_lists lists = {UW_NEW(arena, uint32_t, (size_t)key_count + 1),
                      UW_NEW(arena, uint32_t, count)};
  for (uint32_t i = 0; i < count; i++)
    lists.first[key_at(records, i * size + key_offset)]++;
  for (uint32_t key = 0; key < key_count; key++)
    lists.first[key + 1] += lists.first[key];
  for (uint32_t i = count; i--;)
    lists.items[--lists.first[key_at(records, i * size + key_offset)]] = i;
  return lists;
}

ifds_lists ifds_group(uw_arena *arena, const ifds_links *links,
                      uint32_t key_count) {
  ifds_lists lists = IFDS_INDEX(arena, *links, key, key_count);
  for (uint32_t i = 0; i < links->count; i++)
    lists.items[i] = links->items[lists.items[i]].item;
  return lists;
}

uint32_t *ifds_nones(uw_arena *arena, size_t count) {
  uint32_t *ids = UW_NEW(arena, uint32_t, count);
  return memset(ids, 0xff, count * sizeof *ids);
}

typedef struct frame {
  uint32_t vertex, next, number, finished;
} frame;

typedef struct search {
  ifds_lists successors;
  ifds_components result;
  uint32_t *low;      /* 0 until seen; IFDS_NONE once in a component */
  uint32_t *finished; /* in postorder, awaiting their component's root */
  frame *stack;
  uint32_t depth, seen, finished_count, placed;
} search;

static void open_vertex(search *s, uint32_t vertex) {
  s->low[vertex] = ++s->seen;
  s->stack[s->depth++] =
      (frame){vertex, s->successors.first[vertex], s->seen, s->finished_count};
}

static void close_vertex(search *s) {
  frame top = s->stack[--s->depth];
  s->finished[s->finished_count++] = top.vertex;
  if (s->low[top.vertex] != top.number)
    return;
  uint32_t end = s->placed + (s->finished_count - top.finished);
  for (uint32_t i = top.finished; i < s->finished_count; i++) {
    uint32_t member = s->finished[i];
    s->low[member] = IFDS_NONE;
    s->result.rank[member] = s->placed;
    s->result.end[s->placed] = end;
    s->result.order[s->placed++] = member;
  }
  s->finished_count = top.finished;
}

static void advance(search *s) {
  frame *top = &s->stack[s->depth - 1];
  if (top->next == s->successors.first[top->vertex + 1]) {
    close_vertex(s);
    return;
  }
  uint32_t successor = s->successors.items[top->next];
  if (!s->low[successor]) {
    open_vertex(s, successor);
    return;
  }
  s->result.cyclic |= s->low[successor] != IFDS_NONE;
  s->low[top->vertex] = ifds_min(s->low[top->vertex], s->low[successor]);
  top->next++;
}

ifds_components ifds_find_components(uw_arena *arena, ifds_lists successors,
                                     uint32_t count) {
  search s = {.successors = successors,
              .result = {UW_NEW(arena, uint32_t, count),
                         UW_NEW(arena, uint32_t, count),
                         UW_NEW(arena, uint32_t, count), false},
              .low = UW_NEW(arena, uint32_t, count),
              .finished = UW_NEW(arena, uint32_t, count),
              .stack = UW_NEW(arena, frame, count)};
  for (uint32_t root = 0; root < count; root++) {
    if (!s.low[root])
      open_vertex(&s, root);
    while (s.depth)
      advance(&s);
  }
  return s.result;
}

ifds_worklist ifds_worklist_new(uw_arena *arena, uint32_t count) {
  return (ifds_worklist){uw_bits_new(arena, count),
                         uw_bits_new(arena, uw_bit_words(count))};
}

ifds_worklist ifds_worklist_full(uw_arena *arena, uint32_t count) {
  ifds_worklist list = ifds_worklist_new(arena, count);
  ifds_row_set(list.bits, 0, count);
  ifds_row_set(list.busy, 0, (uint32_t)uw_bit_words(count));
  return list;
}

uint32_t ifds_worklist_take(ifds_worklist *list, uint32_t from, uint32_t end) {
  if (from >= end)
    return IFDS_NONE;
  if (!(list->bits[from / 64] >> from % 64))
    from = 64 * ifds_row_find(list->busy, from / 64 + 1,
                              (uint32_t)uw_bit_words(end), true);
  uint32_t id = ifds_row_find(list->bits, from, end, true);
  if (id == end)
    return IFDS_NONE;
  uw_bit_clear(list->bits, id);
  if (!list->bits[id / 64])
    uw_bit_clear(list->busy, id / 64);
  return id;
}

void ifds_iterate(uw_arena *arena, const ifds_links *dependences,
                  uint32_t count, ifds_update *update, void *context) {
  ifds_components components =
      ifds_find_components(arena, ifds_group(arena, dependences, count), count);
  ifds_lists users = IFDS_INDEX(arena, *dependences, item, count);
  ifds_worklist work = ifds_worklist_full(arena, count);
  for (uint32_t first = 0; first < count; first = components.end[first]) {
    uint32_t end = components.end[first];
    for (uint32_t rank = first;
         (rank = ifds_worklist_cycle(&work, first, rank, end)) != IFDS_NONE;
         rank++)
      if (update(context, components.order[rank]))
        IFDS_EACH (link, users, components.order[rank])
          ifds_worklist_add(&work,
                            components.rank[dependences->items[*link].key]);
  }
}
