/* Only instructions with events get nodes, and only the blocks that lead from
 * the subject's birth to an event are looked at. A block where equal states
 * meet gets no node either. So a track costs what its object's life does. */
#include "supergraph/objects/procedure.h"

#include "supergraph/objects/rules.h"

#include <stdlib.h>

typedef struct layout {
  uw_atlas *atlas;
  uw_arena *arena;
  uw_layout_room *room;
  ifds_graph *graph;
  const uw_track *track;
  const uw_function *function;
  const uw_shape *shape;
  uint32_t top; /* the block at which the procedure starts */
  ifds_node *nodes;
  UW_VECTOR(uw_edge) headers; /* a block that a cycle enters, and its node */
} layout;

static uint32_t find_top(const layout *l) {
  const uw_track *track = l->track;
  if (track->birth == UW_NONE)
    return 0;
  uint32_t home = l->shape->block_of[track->birth];
  for (uint32_t e = 0; e < track->events.count; e++) {
    uint32_t inst = track->events.items[e].inst;
    if (inst < track->birth ||
        !uw_dominates(&l->shape->flow, home, l->shape->block_of[inst]))
      return 0;
  }
  return track->exits.count ? 0 : home;
}

static void include(layout *l, uint32_t block) {
  uw_layout_room *room = l->room;
  if (room->marks.items[block] == room->mark)
    return;
  room->marks.items[block] = room->mark;
  room->tails.items[block] = IFDS_NONE;
  UW_PUSH(l->arena, room->blocks, block);
}

static int compare_blocks(const void *left, const void *right) {
  uint32_t a = *(const uint32_t *)left;
  uint32_t b = *(const uint32_t *)right;
  return (a > b) - (a < b);
}

static void order_blocks(layout *l) {
  uw_layout_room *room = l->room;
  uint32_t count = l->function->block_count;
  if (room->blocks.count < count / 16) {
    qsort(room->blocks.items, room->blocks.count, sizeof(uint32_t),
          compare_blocks);
    return;
  }
  room->blocks.count = 0;
  for (uint32_t b = 0; b < count; b++)
    if (room->marks.items[b] == room->mark)
      room->blocks.items[room->blocks.count++] = b;
}

static void list_blocks(layout *l) {
  uw_layout_room *room = l->room;
  const uw_flow *flow = &l->shape->flow;
  while (room->marks.count < flow->count) {
    UW_PUSH(l->arena, room->marks, 0);
    UW_PUSH(l->arena, room->tails, 0);
  }
  room->mark++;
  room->blocks.count = 0;
  include(l, l->top);
  for (uint32_t e = 0; e < l->track->events.count; e++)
    include(l, l->shape->block_of[l->track->events.items[e].inst]);
  for (uint32_t k = 0; (!l->track->born || l->track->exits.count) &&
                       k < l->shape->returns.count;
       k++)
    include(l, l->shape->returns.items[k]);
  for (uint32_t n = 1; n < room->blocks.count; n++) {
    uint32_t block = room->blocks.items[n];
    for (uint32_t p = flow->first_pred[block]; p < flow->first_pred[block + 1];
         p++)
      include(l, flow->preds[p]);
  }
  order_blocks(l);
}

static ifds_node tail_of(const layout *l, uint32_t from, uint32_t to) {
  for (uint32_t k = 0; k < l->track->if_null.count; k++)
    if (l->track->if_null.items[k].from == from &&
        l->track->if_null.items[k].to == to)
      return IFDS_NONE;
  return l->room->tails.items[from];
}

static void join(layout *l, uint32_t block, ifds_node node) {
  const uw_flow *flow = &l->shape->flow;
  ifds_node last = IFDS_NONE;
  for (uint32_t p = flow->first_pred[block]; p < flow->first_pred[block + 1];
       p++) {
    ifds_node tail = tail_of(l, flow->preds[p], block);
    if (tail != IFDS_NONE && tail != last && tail != node)
      ifds_add_edge(l->graph, tail, node);
    last = tail;
  }
}

static ifds_node head_of(layout *l, uint32_t block) {
  const uw_flow *flow = &l->shape->flow;
  ifds_node only = IFDS_NONE;
  bool several = false;
  if (block == l->top)
    return ifds_start(l->graph, l->track->procedure);
  for (uint32_t p = flow->first_pred[block]; p < flow->first_pred[block + 1];
       p++) {
    ifds_node tail = tail_of(l, flow->preds[p], block);
    several |= flow->preds[p] >= block ||
               (tail != IFDS_NONE && only != IFDS_NONE && tail != only);
    only = tail == IFDS_NONE ? only : tail;
  }
  if (!several)
    return only;
  ifds_node node = ifds_add_node(l->graph, l->track->procedure);
  UW_PUSH(l->arena, l->headers, (uw_edge){block, node});
  return node;
}

static uint32_t lay_out_block(layout *l, uint32_t block, uint32_t event) {
  const uw_track *track = l->track;
  const uw_event *events = track->events.items;
  ifds_node node = head_of(l, block);
  while (event < track->events.count &&
         events[event].inst < l->function->blocks[block + 1]) {
    uw_statement s = {l->atlas, l->graph, track, events + event, NULL};
    if (node == IFDS_NONE)
      node = ifds_add_node(l->graph, track->procedure);
    while (event < track->events.count && events[event].inst == s.first->inst)
      l->nodes[event++] = node;
    s.end = events + event;
    ifds_node after = ifds_add_node(l->graph, track->procedure);
    uw_add_rules(&s, node, after);
    node = after;
  }
  l->room->tails.items[block] = node;
  if (node != IFDS_NONE && uw_terminator(l->function, block)->op == UW_RETURN)
    ifds_add_edge(l->graph, node, ifds_exit(l->graph, track->procedure));
  return event;
}

/* A jump may bypass a declaration, so a local is unwritten from the start. */
static void seed(const layout *l) {
  const uw_track *track = l->track;
  const uw_object *subject = track->objects.items;
  bool own_local = subject->kind == UW_OBJECT_LOCAL &&
                   (track->birth == UW_NONE ||
                    l->function->insts[track->birth].op == UW_DECLARE);
  if (subject->cell_count && (!track->born || own_local))
    ifds_seed(l->graph, track->procedure, 0, subject->cell_count);
  else
    ifds_add_entry(l->graph, track->procedure);
}

ifds_node *uw_lay_out(uw_atlas *atlas, uw_arena *arena, uw_layout_room *room,
                      ifds_graph *graph, const uw_track *track) {
  const uw_places *places = uw_places_in(atlas, track->function);
  layout l = {.atlas = atlas,
              .arena = arena,
              .room = room,
              .graph = graph,
              .track = track,
              .function = places->body.function,
              .shape = places->shape,
              .nodes = UW_NEW(arena, ifds_node, track->events.count + 1)};
  l.top = find_top(&l);
  list_blocks(&l);
  for (uint32_t n = 0, event = 0; n < room->blocks.count; n++)
    event = lay_out_block(&l, room->blocks.items[n], event);
  for (uint32_t h = 0; h < l.headers.count; h++)
    join(&l, l.headers.items[h].from, l.headers.items[h].to);
  if (!track->solved)
    seed(&l);
  return l.nodes;
}
