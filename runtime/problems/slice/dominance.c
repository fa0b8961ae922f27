#include "problems/slice/dominance.h"

typedef struct finder {
  uw_dominance graph;
  uw_ids postorder;
  uint32_t *number;    /* by node: its place in the postorder */
  uint32_t *dominator; /* the immediate one, or IFDS_NONE while unknown */
} finder;

static void walk(uw_arena *arena, finder *f, uint32_t root) {
  ifds_lists out = f->graph.successors;
  ifds_links stack = {0};
  f->number[root] = 0;
  UW_PUSH(arena, stack, (ifds_link){root, out.first[root]});
  while (stack.count) {
    ifds_link *top = &UW_LAST(stack);
    if (top->item == out.first[top->key + 1]) {
      f->number[top->key] = f->postorder.count;
      UW_PUSH(arena, f->postorder, UW_POP(stack).key);
      continue;
    }
    uint32_t next = out.items[top->item++];
    if (f->number[next] == IFDS_NONE) {
      f->number[next] = 0;
      UW_PUSH(arena, stack, (ifds_link){next, out.first[next]});
    }
  }
}

static uint32_t common_dominator(const finder *f, uint32_t a, uint32_t b) {
  while (a != b)
    if (f->number[a] < f->number[b])
      a = f->dominator[a];
    else
      b = f->dominator[b];
  return a;
}

static bool update(finder *f, uint32_t node) {
  uint32_t found = IFDS_NONE;
  IFDS_EACH (from, f->graph.predecessors, node)
    if (f->dominator[*from] != IFDS_NONE)
      found = found == IFDS_NONE ? *from : common_dominator(f, found, *from);
  bool changed = found != f->dominator[node];
  f->dominator[node] = found;
  return changed;
}

/* `last` is, by node, the latest member of its frontier. */
static void add_to_frontiers(uw_arena *arena, const finder *f, uint32_t node,
                             uint32_t *last, ifds_links *frontier) {
  IFDS_EACH (from, f->graph.predecessors, node)
    for (uint32_t at = *from; f->dominator[at] != IFDS_NONE &&
                              at != f->dominator[node] && last[at] != node;
         at = f->dominator[at]) {
      last[at] = node;
      UW_PUSH(arena, *frontier, (ifds_link){at, node});
    }
}

uw_dominance uw_find_dominance(uw_arena *arena, const ifds_links *edges,
                               uint32_t count, uint32_t root) {
  ifds_links back = {0};
  for (uint32_t e = 0; e < edges->count; e++)
    UW_PUSH(arena, back,
            (ifds_link){edges->items[e].item, edges->items[e].key});
  finder f = {.graph = {.successors = ifds_group(arena, edges, count),
                        .predecessors = ifds_group(arena, &back, count)},
              .number = ifds_nones(arena, count),
              .dominator = ifds_nones(arena, count)};
  walk(arena, &f, root);
  f.dominator[root] = root;
  /* The root comes last, and needs no update. */
  uint32_t others = f.postorder.count ? f.postorder.count - 1 : 0;
  for (bool changed = true; changed;) {
    changed = false;
    for (uint32_t i = others; i--;)
      changed |= update(&f, f.postorder.items[i]);
  }
  ifds_links children = {0};
  ifds_links frontier = {0};
  uint32_t *last = ifds_nones(arena, count);
  for (uint32_t i = others; i--;) {
    uint32_t node = f.postorder.items[i];
    UW_PUSH(arena, children, (ifds_link){f.dominator[node], node});
    add_to_frontiers(arena, &f, node, last, &frontier);
  }
  f.graph.children = ifds_group(arena, &children, count);
  f.graph.frontier = ifds_group(arena, &frontier, count);
  return f.graph;
}
