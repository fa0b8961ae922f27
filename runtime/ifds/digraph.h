/* Plain directed graphs over dense ids, and a worklist to iterate on them. */
#ifndef IFDS_DIGRAPH_H
#define IFDS_DIGRAPH_H

#include "ifds/ifds.h"
#include "support/vector.h"

typedef struct ifds_link {
  uint32_t key, item;
} ifds_link;

typedef UW_VECTOR(ifds_link) ifds_links;

/* A list for each key: items[first[key]] up to items[first[key + 1]]. */
typedef struct ifds_lists {
  uint32_t *first, *items;
} ifds_lists;

/* Declares `at`, which points to each item of the key's list in turn. */
#define IFDS_EACH(at, lists, key)                                              \
  for (const uint32_t *(at) = (lists).items + (lists).first[key],              \
                      *at##_end = (lists).items + (lists).first[(key) + 1];    \
       (at) < at##_end; (at)++)

/* Gathers each key's items, in their order. */
ifds_lists ifds_group(uw_arena *arena, const ifds_links *links,
                      uint32_t key_count);

/* Lists the indexes of records by a key that each of them holds. */
ifds_lists ifds_index(uw_arena *arena, const void *records, uint32_t count,
                      size_t size, size_t key_offset, uint32_t key_count);
#define IFDS_INDEX(arena, vector, field, key_count)                            \
  ifds_index(arena, (vector).items, (vector).count, sizeof *(vector).items,    \
             offsetof(__typeof__(*(vector).items), field), key_count)

/* `count` ids, all IFDS_NONE. */
uint32_t *ifds_nones(uw_arena *arena, size_t count);

/* The strongly connected components of a graph. */
typedef struct ifds_components {
  /* The vertices by component, a component after those that it leads to, and
   * in postorder within one. */
  uint32_t *order;
  uint32_t *rank; /* each vertex's index in `order` */
  uint32_t *end;  /* for each rank, the rank after its component */
  bool cyclic;
} ifds_components;

ifds_components ifds_find_components(uw_arena *arena, ifds_lists successors,
                                     uint32_t count);

/* Solves equations over `count` unknowns, component by component. A link says
 * that its key depends on its item. `update` recomputes one unknown and tells
 * whether it changed. */
typedef bool ifds_update(void *context, uint32_t id);
void ifds_iterate(uw_arena *arena, const ifds_links *dependences,
                  uint32_t count, ifds_update *update, void *context);

/* A set of ids that gives them up in increasing order. Taking them in sweeps
 * lets changes gather, so that one visit serves many. */
typedef struct ifds_worklist {
  uint64_t *bits;
  uint64_t *busy; /* the words of `bits` that are not 0 */
} ifds_worklist;

ifds_worklist ifds_worklist_new(uw_arena *arena, uint32_t count);
ifds_worklist ifds_worklist_full(uw_arena *arena, uint32_t count);

static inline void ifds_worklist_add(ifds_worklist *list, uint32_t id) {
  list->bits[id / 64] |= UINT64_C(1) << id % 64;
  list->busy[id / 4096] |= UINT64_C(1) << id / 64 % 64;
}

/* Removes the first id from `from` to `end`, or returns IFDS_NONE. */
uint32_t ifds_worklist_take(ifds_worklist *list, uint32_t from, uint32_t end);

/* As ifds_worklist_take, but then begins a new sweep at `begin`. */
static inline uint32_t ifds_worklist_cycle(ifds_worklist *list, uint32_t begin,
                                           uint32_t from, uint32_t end) {
  uint32_t id = ifds_worklist_take(list, from, end);
  return id != IFDS_NONE ? id : ifds_worklist_take(list, begin, from);
}

#endif
