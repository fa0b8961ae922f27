/* Demand spreads backward from watched pointers, and values forward in sweeps.
 * A pointer that is only the base of a wanted load needs no functions, which
 * keeps those out of the large part of the graph that `void *` ties together.
 */
#include "memory/pointers.h"

enum { WANTS_DATA = 1, WANTS_CODE = 3 };

static uw_pointer_node *node_at(const uw_pointers *g, uw_pointer pointer) {
  return &g->nodes.items[pointer];
}

uw_pointer uw_pt_new_pointer(uw_pointers *g, uint8_t origins) {
  UW_PUSH(g->arena, g->nodes,
          (uw_pointer_node){.parent = g->nodes.count, .origins = origins});
  return g->nodes.count - 1;
}

uw_pointers uw_pointers_new(uw_arena *arena, uint32_t entity_count) {
  uw_pointers g = {.arena = arena, .sets = uw_id_sets_new(arena, entity_count)};
  uw_pt_new_pointer(&g, 0);
  uw_pt_new_pointer(&g, UW_FROM_OBJECT);
  uw_pt_new_pointer(&g, UW_FROM_OBJECT | UW_FROM_UNSEEN);
  return g;
}

uw_pointer uw_pt_function_pointer(uw_pointers *g, uint32_t entity) {
  uw_pointer pointer = uw_pt_new_pointer(g, 0);
  node_at(g, pointer)->functions = uw_id_set_of(&g->sets, entity);
  node_at(g, pointer)->is_function = true;
  return pointer;
}

uw_pointer uw_pt_table_pointer(uw_pointers *g, uint32_t entity) {
  uw_pointer pointer = uw_pt_new_pointer(g, 0);
  node_at(g, pointer)->tables = uw_id_set_of(&g->sets, entity);
  return pointer;
}

/* Inclusion. */

static void note_change(uw_pointers *g, uw_pointer pointer) {
  if (!node_at(g, pointer)->queued) {
    node_at(g, pointer)->queued = true;
    UW_PUSH(g->arena, g->changed, pointer);
  }
}

static void pass_on(uw_pointers *g, uw_pointer to, uw_pointer from) {
  uw_pointer_node *target = node_at(g, to);
  const uw_pointer_node *source = node_at(g, from);
  if (!target->wanted && from >= UW_FIRST_POINTER)
    return;
  uint8_t origins = target->origins | source->origins;
  uw_id_set tables =
      origins & UW_FROM_OBJECT
          ? 0
          : uw_id_set_union(&g->sets, target->tables, source->tables);
  uw_id_set functions =
      target->wanted == WANTS_CODE
          ? uw_id_set_union(&g->sets, target->functions, source->functions)
          : target->functions;
  if (origins == target->origins && tables == target->tables &&
      functions == target->functions)
    return;
  target->origins = origins;
  target->tables = tables;
  target->functions = functions;
  if (target->wanted)
    note_change(g, to);
}

static void want(uw_pointers *g, uw_pointer pointer, uint8_t wanted) {
  if (wanted > node_at(g, pointer)->wanted) {
    node_at(g, pointer)->wanted = wanted;
    UW_PUSH(g->arena, g->wanting, pointer);
  }
}

static void add_edge(uw_pointers *g, uw_pointer_edge edge) {
  uint32_t number = g->edges.count + 1;
  edge.next_out = node_at(g, edge.from)->out;
  node_at(g, edge.from)->out = number;
  if (edge.kind == UW_TO_POINTER) {
    edge.next_in = node_at(g, edge.to)->in;
    node_at(g, edge.to)->in = number;
  }
  UW_PUSH(g->arena, g->edges, edge);
}

void uw_pt_include(uw_pointers *g, uw_pointer to, uw_pointer from) {
  if (from == UW_NOWHERE || to < UW_FIRST_POINTER || to == from)
    return;
  if (from >= UW_FIRST_POINTER) {
    add_edge(g, (uw_pointer_edge){.from = from, .to = to});
    want(g, from, node_at(g, to)->wanted);
  }
  pass_on(g, to, from);
}

/* Unification. */

uw_pointer uw_pt_class_of(uw_pointers *g, uw_pointer pointer) {
  uw_pointer_node *nodes = g->nodes.items;
  while (nodes[pointer].parent != pointer) {
    nodes[pointer].parent = nodes[nodes[pointer].parent].parent;
    pointer = nodes[pointer].parent;
  }
  return pointer;
}

static bool has_class(const uw_pointers *g, uw_pointer pointer) {
  return pointer >= UW_FIRST_POINTER && !node_at(g, pointer)->is_function;
}

/* Gives a class contents. If it has some, the two become one place, and their
 * classes are left in `merging`. */
static void add_content(uw_pointers *g, uw_pointer class, uw_pointer place) {
  uw_pointer old = node_at(g, class)->content;
  if (!old) {
    node_at(g, class)->content = place;
  } else if (place && place != old) {
    uw_pt_include(g, old, place);
    uw_pt_include(g, place, old);
    UW_PUSH(g->arena, g->merging, old);
    UW_PUSH(g->arena, g->merging, place);
  }
}

static void join_classes(uw_pointers *g, uw_pointer a, uw_pointer b) {
  a = uw_pt_class_of(g, a);
  b = uw_pt_class_of(g, b);
  if (a == b)
    return;
  uw_pointer older = a < b ? a : b;
  uw_pointer newer = a < b ? b : a;
  node_at(g, newer)->parent = older;
  add_content(g, older, node_at(g, newer)->content);
}

static void finish_merging(uw_pointers *g) {
  while (g->merging.count) {
    uw_pointer one = UW_POP(g->merging);
    join_classes(g, one, UW_POP(g->merging));
  }
}

static void unify(uw_pointers *g, uw_pointer a, uw_pointer b) {
  if (has_class(g, a) && has_class(g, b)) {
    join_classes(g, a, b);
    finish_merging(g);
  }
}

void uw_pt_assign(uw_pointers *g, uw_pointer to, uw_pointer from) {
  uw_pt_include(g, to, from);
  unify(g, to, from);
}

/* Places. */

static uint64_t cell_key(uint32_t global, uint32_t key) {
  return ((uint64_t)global + 1) << 32 | key;
}

uw_pointer uw_pt_member_place(uw_pointers *g, uint32_t key) {
  uint32_t *slot = uw_map_slot(g->arena, &g->places, key);
  if (!*slot) {
    *slot = uw_pt_new_pointer(g, UW_FROM_MEMBER);
    UW_PUSH(g->arena, g->members, *slot);
  }
  return *slot;
}

uw_pointer uw_pt_cell_place(uw_pointers *g, uint32_t global, uint32_t key) {
  uint32_t *slot = uw_map_slot(g->arena, &g->places, cell_key(global, key));
  if (!*slot)
    *slot = uw_pt_new_pointer(g, 0);
  return *slot;
}

uw_pointer uw_pt_content_place(uw_pointers *g, uw_pointer address) {
  if (!has_class(g, address))
    return address == UW_SOME_OBJECT ? UW_NOWHERE : UW_OUT_OF_SIGHT;
  uw_pointer class = uw_pt_class_of(g, address);
  if (!node_at(g, class)->content)
    add_content(g, class, uw_pt_new_pointer(g, 0));
  return node_at(g, class)->content;
}

void uw_pt_point_at(uw_pointers *g, uw_pointer address, uw_pointer place) {
  add_content(g, uw_pt_class_of(g, address), place);
  finish_merging(g);
}

void uw_pt_match_shape(uw_pointers *g, uint32_t key, uint32_t shape) {
  uint32_t *known = uw_map_slot(g->arena, &g->shapes, key);
  if (!*known) {
    *known = shape;
    uw_pointer member = uw_pt_member_place(g, key);
    uw_pt_assign(g, member, uw_map_get(&g->places, shape));
  }
}

/* Loads. */

void uw_pt_load_cell(uw_pointers *g, uw_pointer result, uint32_t global,
                     uint32_t key) {
  uint32_t shape = uw_map_get(&g->shapes, key);
  uw_pt_assign(g, result, uw_pt_cell_place(g, global, key));
  if (shape)
    uw_pt_assign(g, result, uw_pt_cell_place(g, global, shape));
}

void uw_pt_load_through(uw_pointers *g, uw_pointer result, uw_pointer base,
                        uint32_t key) {
  uw_pointer place =
      key ? uw_pt_member_place(g, key) : uw_pt_content_place(g, base);
  if (base < UW_FIRST_POINTER) {
    uw_pt_assign(g, result, place);
    return;
  }
  unify(g, result, place);
  UW_PUSH(g->arena, g->loads,
          (uw_pointer_load){
              .base = base, .result = result, .place = place, .key = key});
  node_at(g, result)->load = g->loads.count;
}

static void read_table(uw_pointers *g, const uw_pointer_load *load,
                       uint32_t table) {
  uint32_t shape = uw_map_get(&g->shapes, load->key);
  uw_pt_include(g, load->result,
                uw_map_get(&g->places, cell_key(table, load->key)));
  if (shape)
    uw_pt_include(g, load->result,
                  uw_map_get(&g->places, cell_key(table, shape)));
}

static void update_load(uw_pointers *g, uw_pointer_load *load) {
  uw_pointer_node base = *node_at(g, load->base);
  uw_pointer_node *result = node_at(g, load->result);
  if (base.origins & ~result->origins & UW_FROM_MEMBER) {
    result->origins |= UW_FROM_MEMBER;
    note_change(g, load->result);
  }
  if (load->reads_place)
    return;
  if (base.origins & UW_FROM_OBJECT) {
    load->reads_place = true;
    uw_pt_include(g, load->result, load->place);
    return;
  }

  uw_id_set_list(&g->sets, base.tables, load->tables, &g->list);
  load->tables = base.tables;
  for (uint32_t t = 0; t < g->list.count; t++)
    read_table(g, load, g->list.items[t]);
}

/* Solving. */

void uw_pt_watch(uw_pointers *g, uw_pointer pointer, uint32_t watcher) {
  add_edge(g, (uw_pointer_edge){
                  .from = pointer, .to = watcher, .kind = UW_TO_WATCHER});
  want(g, pointer, WANTS_CODE);
  UW_PUSH(g->arena, g->woken, watcher);
}

static void spread_demand(uw_pointers *g, uw_pointer pointer) {
  uw_pointer_node node = *node_at(g, pointer);
  for (uint32_t e = node.in; e; e = g->edges.items[e - 1].next_in) {
    want(g, g->edges.items[e - 1].from, node.wanted);
    pass_on(g, pointer, g->edges.items[e - 1].from);
  }
  if (node.load) {
    uw_pointer base = g->loads.items[node.load - 1].base;
    add_edge(g, (uw_pointer_edge){
                    .from = base, .to = node.load - 1, .kind = UW_TO_LOAD});
    want(g, base, WANTS_DATA);
    update_load(g, &g->loads.items[node.load - 1]);
  }
}

static void spread_value(uw_pointers *g, uw_pointer pointer) {
  node_at(g, pointer)->queued = false;
  for (uint32_t e = node_at(g, pointer)->out; e;) {
    uw_pointer_edge edge = g->edges.items[e - 1];
    if (edge.kind == UW_TO_POINTER)
      pass_on(g, edge.to, pointer);
    else if (edge.kind == UW_TO_LOAD)
      update_load(g, &g->loads.items[edge.to]);
    else
      UW_PUSH(g->arena, g->woken, edge.to);
    e = edge.next_out;
  }
}

void uw_pt_propagate(uw_pointers *g) {
  while (g->wanting.count || g->changed.count) {
    while (g->wanting.count)
      spread_demand(g, UW_POP(g->wanting));
    uw_ids batch = g->changed;
    g->changed = g->batch;
    g->changed.count = 0;
    for (uint32_t i = 0; i < batch.count; i++)
      spread_value(g, batch.items[i]);
    g->batch = batch;
  }
}

bool uw_pt_assume_objects(uw_pointers *g) {
  bool any = false;
  for (uint32_t l = 0; l < g->loads.count; l++) {
    uw_pointer_load *load = &g->loads.items[l];
    if (node_at(g, load->result)->wanted && !load->reads_place &&
        !load->tables) {
      any = load->reads_place = true;
      uw_pt_include(g, load->result, load->place);
    }
  }
  return any;
}
