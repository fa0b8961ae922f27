/* There are two marks. A value is leaked if it flows to a leaked one. A
 * class is exposed if code out of sight can reach its objects: then what they
 * hold is leaked, and what that points at is exposed. */
#include "memory/escapes.h"

typedef struct search {
  uw_arena *arena;
  uw_pointers *graph;
  bool *leaked, *exposed;    /* by pointer, and by class */
  uw_ids values, classes;    /* marked, and not yet followed */
  ifds_lists stored, loaded; /* by class */
} search;

static void leak(search *s, uw_pointer value) {
  if (value >= UW_FIRST_POINTER && !s->leaked[value]) {
    s->leaked[value] = true;
    UW_PUSH(s->arena, s->values, value);
  }
}

static void expose(search *s, uw_pointer address) {
  uw_pointer class = uw_pt_class_of(s->graph, address);
  if (class >= UW_FIRST_POINTER && !s->exposed[class]) {
    s->exposed[class] = true;
    UW_PUSH(s->arena, s->classes, class);
  }
}

static void follow_value(search *s, uw_pointer value) {
  const uw_pointers *g = s->graph;
  const uw_pointer_node *node = &g->nodes.items[value];
  for (uint32_t e = node->in; e; e = g->edges.items[e - 1].next_in)
    leak(s, g->edges.items[e - 1].from);
  if (node->load && !node->wanted)
    leak(s, g->loads.items[node->load - 1].place);
}

static void follow_class(search *s, uw_pointer class) {
  IFDS_EACH (value, s->stored, class) {
    leak(s, *value);
    expose(s, *value);
  }
  IFDS_EACH (value, s->loaded, class)
    expose(s, *value);
  uw_pointer content = s->graph->nodes.items[class].content;

  uw_pt_include(s->graph, content, UW_OUT_OF_SIGHT);
  leak(s, content);
  expose(s, content);
}

static void index_classes(search *s, uw_bindings *b) {
  uw_pointers *g = s->graph;
  for (uint32_t h = 0; h < b->holdings.count; h++)
    b->holdings.items[h].key = uw_pt_class_of(g, b->holdings.items[h].key);
  s->stored = ifds_group(s->arena, &b->holdings, g->nodes.count);
  ifds_links loads = {0};
  UW_RESERVE(s->arena, loads, g->loads.count);
  for (uint32_t l = 0; l < g->loads.count; l++)
    loads.items[loads.count++] = (ifds_link){
        uw_pt_class_of(g, g->loads.items[l].base), g->loads.items[l].result};
  s->loaded = ifds_group(s->arena, &loads, g->nodes.count);
}

const bool *uw_pt_find_escapes(uw_arena *arena, uw_bindings *b) {
  search s = {.arena = arena,
              .graph = &b->graph,
              .leaked = UW_NEW(arena, bool, b->graph.nodes.count),
              .exposed = UW_NEW(arena, bool, b->graph.nodes.count)};
  index_classes(&s, b);
  for (uint32_t i = 0; i < b->leaked.count; i++)
    leak(&s, b->leaked.items[i]);
  for (uint32_t i = 0; i < b->exposed.count; i++)
    expose(&s, b->exposed.items[i]);
  while (s.classes.count)
    follow_class(&s, UW_POP(s.classes));
  while (s.values.count)
    follow_value(&s, UW_POP(s.values));
  return s.leaked;
}
