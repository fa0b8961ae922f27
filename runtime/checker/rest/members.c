#include "checker/rest/members.h"

#include "program/operands.h"

#include <stdlib.h>

static const uint64_t all = UINT64_MAX;

uint32_t uw_first_touch(const uw_view *view, uint32_t inst) {
  uint32_t low = 0;
  for (uint32_t high = view->touches.count; low < high;) {
    uint32_t middle = low + (high - low) / 2;
    if (view->touches.items[middle].inst < inst)
      low = middle + 1;
    else
      high = middle;
  }
  return low;
}

uint64_t uw_memory_name(const uw_body *body, const uw_inst *access) {
  uint32_t global = uw_entity_of(body->unit, access->a);
  return access->key || global == UW_NONE ? access->key
                                          : (uint64_t)(global + 1) << 32;
}

uint64_t uw_outer_tie(const uw_members *m, const uw_body *body,
                      const uw_inst *load) {
  uint32_t tie = uw_map_get(&m->outer_ties, uw_memory_name(body, load));
  return tie ? m->outer_masks.items[tie - 1] : 0;
}

static int compare_bits(const void *left, const void *right) {
  const uw_bits *a = left;
  const uw_bits *b = right;
  if (a->low != b->low)
    return a->low < b->low ? -1 : 1;
  return (a->high > b->high) - (a->high < b->high);
}

static uint64_t bits_key(uint32_t place, uw_bits bits) {
  return uw_mix(uw_mix(place, (uint64_t)bits.low), (uint64_t)bits.high);
}

static bool is_tested(const uw_view *view, const uw_touch *read) {
  const uw_inst *next = &view->places->body.function->insts[read->inst + 1];
  while (uw_is_cast(next->op) || next->op == UW_AND || next->op == UW_LSHR)
    next++;
  return next->op == UW_SWITCH || next->op == UW_BRANCH ||
         ((next->op == UW_EQ || next->op == UW_NE) &&
          uw_kind_of(next->b) == UW_REF_SMALL);
}

/* Numbers a view's reads, and marks the sets that follow them: `s->count++`. */
static void number_reads(uw_members *m, uw_view *view, uw_map *last_read) {
  const uw_shape *shape = view->places->shape;
  uw_map_clear(last_read);
  for (uint32_t t = 0; t < view->touches.count; t++) {
    uw_touch *touch = &view->touches.items[t];
    if (touch->kind != UW_TOUCH_READ && touch->kind != UW_TOUCH_SET)
      continue;
    uint32_t *last =
        uw_map_slot(m->arena, last_read, bits_key(touch->place, touch->bits));
    uw_touch *read = *last ? &view->touches.items[*last - 1] : NULL;
    bool follows =
        read && uw_dominates(&shape->flow, shape->block_of[read->inst],
                             shape->block_of[touch->inst]);
    if (touch->kind == UW_TOUCH_SET) {
      touch->updates = follows;
      if (follows)
        read->expects = true;
      continue;
    }
    *last = follows ? *last : t + 1;
    const uw_bits *member = bsearch(&touch->bits, m->all.items, m->all.count,
                                    sizeof *member, compare_bits);
    touch->member = (uint32_t)(member - m->all.items);
    touch->expects = is_tested(view, touch);
  }
}

void uw_find_members(uw_members *m) {
  uw_map seen = {0};
  for (uint32_t v = 0; v < m->views.all.count; v++) {
    const uw_view *view = &m->views.all.items[v];
    for (uint32_t t = 0; t < view->touches.count; t++) {
      const uw_touch *touch = &view->touches.items[t];
      if (touch->kind == UW_TOUCH_READ &&
          !(*uw_map_slot(m->arena, &seen, bits_key(0, touch->bits)))++)
        UW_PUSH(m->arena, m->all, touch->bits);
    }
  }
  if (m->all.count)
    qsort(m->all.items, m->all.count, sizeof *m->all.items, compare_bits);
  uw_map last_read = {0};
  for (uint32_t v = 0; v < m->views.all.count; v++)
    number_reads(m, &m->views.all.items[v], &last_read);
}

static uint64_t mask_of(const uw_members *m, const uw_touch *touch) {
  uint32_t count =
      (uint32_t)uw_min(m->all.count - m->first, UW_MEMBERS_A_BATCH);
  uint64_t mask = 0;
  if (touch->kind == UW_TOUCH_READ)
    return touch->member - m->first < count
               ? UINT64_C(1) << (touch->member - m->first)
               : 0;
  for (uint32_t k = 0; touch->kind != UW_TOUCH_CALL && k < count; k++)
    mask |= (uint64_t)uw_overlap(m->all.items[m->first + k], touch->bits) << k;
  return mask;
}

/* `by_view` says what callees set. */
static uint64_t set_by(const uw_touch *touch, const uint64_t *by_view) {
  if (touch->owner == UW_OWNER_VARIABLE || touch->kind == UW_TOUCH_READ ||
      touch->updates)
    return 0;
  return touch->kind == UW_TOUCH_CALL ? by_view[touch->callee] : touch->mask;
}

static uint64_t *room_for(uw_members *m, const uw_view *view, uint32_t each) {
  uint32_t count = each * view->places->body.function->block_count;
  UW_RESERVE(m->arena, m->room, count);
  return memset(m->room.items, 0, count * sizeof *m->room.items);
}

/* Whether all that is left from a block on is to return. */
static bool is_tail(const uw_view *view, uint32_t block) {
  const uw_function *function = view->places->body.function;
  for (;;) {
    const uw_inst *end = uw_terminator(function, block);
    uint32_t t = uw_first_touch(view, function->blocks[block]);
    if (t < view->touches.count &&
        view->touches.items[t].inst < function->blocks[block + 1])
      return false;
    if (end->op != UW_JUMP || !end->list_count ||
        function->lists[end->list] <= block)
      return end->op >= UW_RETURN;
    block = function->lists[end->list];
  }
}

static bool ends_work(const uw_view *view, uint32_t block) {
  const uw_function *function = view->places->body.function;
  const uw_inst *end = uw_terminator(function, block);
  for (uint32_t k = 0; end->op < UW_RETURN && k < end->list_count; k++)
    if (is_tail(view, function->lists[end->list + k]))
      return true;
  return end->op == UW_RETURN;
}

uint64_t uw_sure_to_set(uw_members *m, const uw_view *view, uint32_t from) {
  const uw_shape *shape = view->places->shape;
  const uw_function *function = view->places->body.function;
  uint64_t *unset = room_for(m, view, 2);
  uint64_t *reached = unset + function->block_count;
  uint64_t sure = 0;
  uint32_t t = uw_first_touch(view, from);
  reached[shape->block_of[from]] = unset[shape->block_of[from]] = all;
  for (uint32_t b = shape->block_of[from]; b < function->block_count; b++) {
    for (uint32_t p = 0; p < uw_pred_count(shape, b); p++) {
      unset[b] |= unset[uw_preds(shape, b)[p]];
      reached[b] |= reached[uw_preds(shape, b)[p]];
    }
    for (; t < view->touches.count &&
           view->touches.items[t].inst < function->blocks[b + 1];
         t++)
      unset[b] &= ~set_by(&view->touches.items[t], m->sure_to_set);
    if (reached[b] & ~unset[b] & ~sure && ends_work(view, b))
      sure |= ~unset[b];
  }
  return sure;
}

static bool summarize(uw_members *m, uint32_t v) {
  const uw_view *view = &m->views.all.items[v];
  uint64_t may = 0;
  uint64_t might_be_sure = 0;
  for (uint32_t t = 0; t < view->touches.count; t++) {
    may |= set_by(&view->touches.items[t], m->may_set);
    might_be_sure |= set_by(&view->touches.items[t], m->sure_to_set);
  }
  uint64_t sure = m->sure_to_set[v];
  if (might_be_sure & ~sure)
    sure |= uw_sure_to_set(m, view, 0);
  bool changed = may != m->may_set[v] || sure != m->sure_to_set[v];
  m->may_set[v] = may;
  m->sure_to_set[v] = sure;
  return changed;
}

/* What follows the loop that begins at a block, if one does. */
static uint64_t set_past_loop(const uw_view *view, const uint64_t *later,
                              uint32_t block) {
  const uw_function *function = view->places->body.function;
  const uw_shape *shape = view->places->shape;
  const uw_loop *loop = shape->loop[block];
  if (!loop || loop->header != block || loop->first_exit == UW_NONE ||
      !uw_dominates(&shape->flow, loop->first_exit, loop->latch))
    return 0;
  const uw_inst *end = uw_terminator(function, loop->first_exit);
  for (uint32_t k = 0; k < end->list_count; k++)
    if (!uw_in_loop(shape, function->lists[end->list + k], loop))
      return later[function->lists[end->list + k]];
  return 0;
}

/* What every way on from a block sets, but for those that only return. */
static uint64_t set_after(const uw_view *view, const uint64_t *later,
                          uint32_t block) {
  const uw_function *function = view->places->body.function;
  const uw_inst *end = uw_terminator(function, block);
  uint64_t mask = all;
  bool any = false;
  for (uint32_t k = 0; end->op < UW_RETURN && k < end->list_count; k++) {
    uint32_t next = function->lists[end->list + k];
    if (!is_tail(view, next)) {
      mask &=
          later[next] | (next > block ? set_past_loop(view, later, next) : 0);
      any = true;
    }
  }
  return any ? mask : 0;
}

static void find_later_sets(uw_members *m, uw_view *view, bool sets) {
  const uw_function *function = view->places->body.function;
  uint64_t *later = room_for(m, view, 1);
  uint32_t t = view->touches.count;
  for (uint32_t b = function->block_count; t && b-- > 0;) {
    uint64_t mask = sets ? set_after(view, later, b) : 0;
    for (; t && view->touches.items[t - 1].inst >= function->blocks[b]; t--) {
      view->touches.items[t - 1].later = mask;
      mask |= set_by(&view->touches.items[t - 1], m->sure_to_set);
    }
    later[b] = mask;
  }
}

static void add_outer_tie(uw_members *m, uint64_t name, uint64_t mask) {
  uint32_t *slot = uw_map_slot(m->arena, &m->outer_ties, name);
  if (!*slot) {
    UW_PUSH(m->arena, m->outer_masks, 0);
    *slot = m->outer_masks.count;
  }
  m->outer_masks.items[*slot - 1] |= mask;
}

/* A function's name and the truth of its result, for a way out of a block that
 * depends on no more. Else 0. */
static uint64_t test_name(const uw_body *body, uint32_t block, uint32_t way) {
  const uw_inst *end = uw_terminator(body->function, block);
  const uw_inst *test =
      end->op == UW_BRANCH ? uw_definition(body->function, end->a) : NULL;
  if (test && (test->op == UW_EQ || test->op == UW_NE) &&
      test->b == UW_REF_SMALL) {
    way ^= test->op == UW_EQ;
    test = uw_definition(body->function, test->a);
  }
  uint32_t callee =
      test && test->op == UW_CALL ? uw_entity_of(body->unit, test->a) : UW_NONE;
  return callee == UW_NONE ? 0 : (uint64_t)(callee + 1) << 32 | (way + 1);
}

uint64_t uw_set_under_test(const uw_members *m, const uw_body *body,
                           uint32_t block, uint32_t way) {
  uint32_t tie = uw_map_get(&m->outer_ties, test_name(body, block, way));
  return tie ? m->outer_masks.items[tie - 1] : 0;
}

static void find_sets_under_tests(uw_members *m, const uw_view *view) {
  const uw_body *body = &view->places->body;
  const uw_shape *shape = view->places->shape;
  uint64_t *below = room_for(m, view, 1);
  for (uint32_t t = 0; t < view->touches.count; t++)
    below[shape->block_of[view->touches.items[t].inst]] |=
        set_by(&view->touches.items[t], m->may_set);
  for (uint32_t b = body->function->block_count; b-- > 1;) {
    uint32_t above = shape->flow.dominator[b];
    below[above] |= below[b];
    if (!below[b] || uw_pred_count(shape, b) != 1)
      continue;
    uint64_t name = test_name(
        body, above,
        body->function->lists[uw_terminator(body->function, above)->list] != b);
    if (name)
      add_outer_tie(m, name, below[b]);
  }
}

static void tie_outer_stores(uw_members *m, const uw_view *view, uint32_t block,
                             uint64_t mask) {
  const uw_body *body = &view->places->body;
  for (uint32_t i = body->function->blocks[block];
       i < body->function->blocks[block + 1]; i++) {
    const uw_inst *inst = &body->function->insts[i];
    uint64_t name = inst->op == UW_STORE && inst->b != UW_REF_SMALL
                        ? uw_memory_name(body, inst)
                        : 0;
    if (name)
      add_outer_tie(m, name, mask);
  }
}

static uint64_t stored_by(const uw_touch *touch) {
  return touch->kind == UW_TOUCH_SET && touch->value && !touch->updates
             ? touch->mask
             : 0;
}

/* A store comes with the sets that surely precede or follow it. */
static void find_ties(uw_members *m, const uw_view *view) {
  const uw_function *function = view->places->body.function;
  const uw_touch *touch = view->touches.items;
  const uw_touch *end = touch + view->touches.count;
  uint64_t *set = room_for(m, view, 1);
  uint64_t near = 0;
  for (const uw_touch *t = touch; t < end; t++)
    near |= stored_by(t);
  for (uint32_t b = 0; b < function->block_count; b++) {
    const uw_touch *first = touch;
    uint64_t beside = 0;
    set[b] = set[view->places->shape->flow.dominator[b]];
    for (; touch < end && touch->inst < function->blocks[b + 1]; touch++) {
      beside |= stored_by(touch);
      set[b] |= beside;
    }
    for (; first < touch; first++)
      if (first->kind == UW_TOUCH_SET && first->value && near)
        UW_PUSH(m->arena, m->ties,
                (uw_tie){view, first, set[b] | (first->later & near), beside,
                         near});
    if (set[b])
      tie_outer_stores(m, view, b, set[b]);
  }
}

/* A pointer to the object is also one to its first member, so code that knows
 * only that part may find it and set it. */
static bool is_set_as_part(const uw_members *m, const uw_view *view,
                           const uw_touch *read) {
  const uw_inst *load = &view->places->body.function->insts[read->inst];
  int64_t size = load->op == UW_LOAD && load->key
                     ? uw_map_get(&m->records->stored_as, load->key)
                     : 0;
  return size < m->views.scope.record->size && read->bits.high <= 8 * size;
}

static void find_masks(uw_members *m) {
  uint64_t lent = 0;
  m->wanted = 0;
  for (uint32_t v = 0; v < m->views.all.count; v++)
    for (uint32_t t = 0; t < m->views.all.items[v].touches.count; t++) {
      uw_touch *touch = &m->views.all.items[v].touches.items[t];
      touch->mask = mask_of(m, touch);
      if (touch->owner == UW_OWNER_VARIABLE)
        continue;
      m->wanted |=
          touch->kind == UW_TOUCH_READ && touch->counts ? touch->mask : 0;
      if (touch->kind == UW_TOUCH_LEND ||
          (touch->kind == UW_TOUCH_READ && touch->mask &&
           is_set_as_part(m, &m->views.all.items[v], touch)))
        lent |= touch->mask;
    }
  m->wanted &= ~lent;
}

void uw_begin_batch(uw_members *m, uint32_t first) {
  uint32_t count = m->views.all.count;
  m->first = first;
  m->may_set = UW_NEW(m->arena, uint64_t, count);
  m->sure_to_set = UW_NEW(m->arena, uint64_t, count);
  m->ties.count = m->outer_masks.count = 0;
  uw_map_clear(&m->outer_ties);
  find_masks(m);
  for (bool changed = m->wanted; changed;) {
    changed = false;
    for (uint32_t n = 0; n < count; n++)
      changed |= summarize(m, m->views.order[n]);
  }
  for (uint32_t v = 0; m->wanted && v < count; v++) {
    find_later_sets(m, &m->views.all.items[v], m->may_set[v]);
    if (m->may_set[v])
      find_sets_under_tests(m, &m->views.all.items[v]);
    if (m->views.all.items[v].touches.count)
      find_ties(m, &m->views.all.items[v]);
  }
}
