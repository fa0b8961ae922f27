/* Every root may be called with the object at rest, in any order and any number
 * of times. A mask flows from the roots through the views, and holds the
 * members that may still be unwritten. A set clears its bits, a closed way lets
 * none through, and a store to another member adds to what that may hold, which
 * can open further ways. So the fixed point is an invariant such as "while
 * `result` is unwritten, `state` is NEW or RUNNING". */
#include "checker/rest/exposure.h"

#include "checker/rest/guards.h"
#include "program/operands.h"

typedef struct entry {
  uint64_t unwritten;
  uint64_t stays; /* of those, the ones that no caller goes on to set */
  bool is_stale;
} entry;

typedef struct block_state {
  uint64_t unwritten;
  uint64_t doubted; /* on every way in */
  uint64_t passed;  /* some way here has set them */
  uint64_t skipped; /* and a condition since may be related to that one */
} block_state;

typedef struct flow {
  uw_construction *made;
  uw_members *members;
  uw_exposure result;
  bool lenient, changed;
  entry *entries; /* by view */
  UW_VECTOR(block_state) blocks;
  UW_VECTOR(uw_way) ways;
} flow;

static bool may_be_ours(const flow *f, const uw_view *view,
                        const uw_touch *touch) {
  if (touch->owner == UW_OWNER_FRESH)
    return uw_map_get(&f->made->makers,
                      uw_callees_of(&view->places->body, touch->maker).only);
  return touch->owner == UW_OWNER_ANY ||
         (touch->owner == UW_OWNER_ELEMENT && f->made->origin->local);
}

/* An object that is put in a second list as a member is set has that member
 * when it is taken from there. */
static uint64_t tied_to_holder(const flow *f, const uw_view *view,
                               const uw_touch *touch) {
  const uw_body *body = &view->places->body;
  const uw_inst *load = uw_definition(body->function, touch->base);
  return load && load->op == UW_LOAD &&
                 !uw_map_get(&f->made->homes, uw_memory_name(body, load))
             ? uw_outer_tie(f->members, body, load)
             : 0;
}

static void enter(flow *f, uint32_t v, const uw_touch *call, uint64_t mask) {
  const uw_view *views = f->members->views.all.items;
  entry *callee = &f->entries[call->callee];
  mask &= uw_way_to_callee(&f->made->values, &views[v], call->inst,
                           views[call->callee].function);
  uint64_t stays = mask & f->entries[v].stays & ~call->later;
  uint32_t *first = &f->result.first_arrival[call->callee];
  if (mask & ~callee->unwritten) {
    UW_PUSH(f->members->arena, f->result.arrivals,
            (uw_arrival){mask & ~callee->unwritten, v, call->inst, *first});
    *first = f->result.arrivals.count;
  }
  if (mask & ~callee->unwritten || stays & ~callee->stays)
    f->changed = callee->is_stale = true;
  callee->unwritten |= mask;
  callee->stays |= stays;
}

static void meet(flow *f, uint32_t v, const uw_touch *touch, uint64_t mask) {
  const uw_view *view = &f->members->views.all.items[v];
  if (!mask || !may_be_ours(f, view, touch))
    return;
  mask &=
      f->lenient || f->made->left_at ? mask : ~tied_to_holder(f, view, touch);
  if (touch->kind == UW_TOUCH_CALL) {
    enter(f, v, touch, mask);
  } else if (touch->kind != UW_TOUCH_READ) {
    uw_add_value(
        &f->made->values, touch,
        uw_held_in(&view->places->body, uw_stored_operand(view, touch)),
        mask & f->entries[v].stays & ~touch->later & ~touch->mask, false);
  } else if (touch->counts && mask & touch->mask & ~f->result.found &&
             (f->made->left_at ? touch->is_checked || f->made->cleanups.count
                               : f->lenient || touch->expects ||
                                     !(touch->mask & f->made->computed))) {
    f->result.found |= touch->mask;
    f->result.reads[touch->member - f->members->first] =
        (uw_exposed_read){v, touch};
  }
}

/* An object is abandoned off the main path, so callees are no help to it. */
static uint64_t set_by(const flow *f, const uw_touch *touch,
                       const uint64_t *by_view) {
  if (touch->owner == UW_OWNER_VARIABLE || touch->kind == UW_TOUCH_READ)
    return 0;
  if (touch->kind != UW_TOUCH_CALL)
    return touch->mask;
  return f->made->left_at ? 0 : by_view[touch->callee];
}

/* A loop's test guards its body, and not what comes after it. */
static void leave(flow *f, const uw_view *view, uint32_t block) {
  const block_state *from = &f->blocks.items[block];
  uint64_t mask = from->unwritten;
  const uw_function *function = view->places->body.function;
  const uw_shape *shape = view->places->shape;
  const uw_inst *end = uw_terminator(function, block);
  const uw_loop *loop = shape->loop[block];
  if (end->op >= UW_RETURN)
    return;
  UW_RESERVE(f->members->arena, f->ways, end->list_count);
  if (mask)
    uw_find_ways(&f->made->values, view, block, f->ways.items);
  for (uint32_t k = 0; k < end->list_count; k++) {
    uint32_t to = function->lists[end->list + k];
    uw_way way = mask ? f->ways.items[k] : (uw_way){0};
    if (to <= block)
      continue;
    if (f->lenient || (loop && !uw_in_loop(shape, to, loop)))
      way.doubted = 0;
    f->blocks.items[to].passed |= from->passed;
    f->blocks.items[to].skipped |=
        from->skipped | (end->list_count > 1 ? from->passed : 0);
    f->blocks.items[to].unwritten |= mask & way.open;
    f->blocks.items[to].doubted &= way.doubted | ~(mask & way.open);
  }
}

/* Returns the touch after those of the instruction. A callee that only may set
 * a member is presumably there to do so. */
static const uw_touch *
pass_instruction(flow *f, uint32_t v, const uw_touch *touch, block_state *at) {
  const uw_view *view = &f->members->views.all.items[v];
  uint64_t live = at->unwritten & ~at->doubted;
  uint64_t mask = f->lenient ? live : live & ~at->skipped;
  for (uint32_t inst = touch->inst;
       touch < view->touches.items + view->touches.count && touch->inst == inst;
       touch++) {
    uint64_t set = set_by(f, touch, f->members->sure_to_set);
    meet(f, v, touch, mask);
    at->unwritten &= ~set;
    at->passed |= touch->updates ? 0 : live & set;
    at->skipped |= live & set_by(f, touch, f->members->may_set) & ~set;
  }
  return touch;
}

static void visit(flow *f, uint32_t v) {
  const uw_view *view = &f->members->views.all.items[v];
  const uw_function *function = view->places->body.function;
  const uw_touch *touch = view->touches.items;
  const uw_touch *end = touch + view->touches.count;
  f->blocks.count = 0;
  UW_PUSH(f->members->arena, f->blocks,
          (block_state){.unwritten = f->entries[v].unwritten});
  while (f->blocks.count < function->block_count)
    UW_PUSH(f->members->arena, f->blocks, (block_state){.doubted = UINT64_MAX});
  block_state *blocks = f->blocks.items;

  for (uint32_t b = 0; touch < end; b++) {
    block_state *at = &blocks[b];
    at->doubted |= blocks[view->places->shape->flow.dominator[b]].doubted;
    while (touch < end && touch->inst < function->blocks[b + 1])
      touch = pass_instruction(f, v, touch, at);
    leave(f, view, b);
  }
}

uw_exposure uw_expose(uw_construction *made, uint64_t forgotten, bool lenient) {
  uw_members *m = made->values.members;
  const uw_views *views = &m->views;
  flow f = {.made = made,
            .members = m,
            .result.first_arrival =
                UW_NEW(m->arena, uint32_t, views->all.count),
            .lenient = lenient,
            .changed = true,
            .entries = UW_NEW(m->arena, entry, views->all.count)};
  for (uint32_t k = 0; k < made->cleanups.count; k++)
    enter(&f,
          (uint32_t)(uw_plain_view(views, made->origin->function) -
                     views->all.items),
          made->cleanups.items[k], forgotten);
  for (uint32_t v = 0; !made->cleanups.count && v < views->all.count; v++)
    if (views->all.items[v].is_root)
      f.entries[v] = (entry){forgotten, forgotten, true};
  while (f.changed && f.result.found != forgotten) {
    f.changed = made->values.grew = false;
    for (uint32_t n = views->all.count; n-- > 0;) {
      uint32_t v = views->order[n];
      bool is_stale = f.entries[v].is_stale;
      f.entries[v].is_stale = false;
      if (is_stale && views->all.items[v].touches.count)
        visit(&f, v);
    }
    f.changed |= made->values.grew;
    for (uint32_t v = 0; made->values.grew && v < views->all.count; v++)
      f.entries[v].is_stale = f.entries[v].unwritten;
  }
  return f.result;
}
