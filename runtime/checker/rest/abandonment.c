/*   request->state = state;
 *   if (!(name = lookup(request))) return ERROR;
 *   state->name = name;
 *
 * The way to the return must not touch the object, store over the pointer to
 * it, or find it null. A slot of an array is left so too, if it is counted at
 * once and the failure then calls something that goes over the array. */
#include "checker/rest/abandonment.h"

#include "program/operands.h"

typedef struct finder {
  const uw_view *view;
  const uw_places *places;
  uw_ids aliases;
  uint32_t birth;
  const uw_place_use *store;
  bool *handled; /* by block: it deals with the object, after the store */
} finder;

/* The one store of the object, if that is into memory from a caller. */
static const uw_place_use *find_store(const finder *f) {
  const uw_places *places = f->places;
  const uw_place_use *found = NULL;
  for (uint32_t u = places->all.items[f->aliases.items[0]].first_use; u;
       u = places->uses.items[u].next) {
    const uw_place_use *use = &places->uses.items[u];
    if (use->kind == UW_USE_RETURN || (use->kind == UW_USE_FLOW && found))
      return NULL;
    found = use->kind == UW_USE_FLOW ? use : found;
  }
  const uw_place *home = found ? &places->all.items[found->detail] : NULL;
  return home && home->depth && (home->depth > 1 || home->step) &&
                 uw_kind_of(places->all.items[home->root].base) == UW_REF_PARAM
             ? found
             : NULL;
}

/* Returns false if the object is dealt with before it is stored. */
static bool mark_uses(finder *f, uint32_t place) {
  const uw_places *places = f->places;
  for (uint32_t u = places->all.items[place].first_use; u;
       u = places->uses.items[u].next) {
    const uw_place_use *use = &places->uses.items[u];
    if (use->kind == UW_USE_NULL_TEST)
      f->handled[use->detail] = true;
    else if (use->inst < f->store->inst && use->inst != f->birth)
      return false;
    else if (use->inst > f->store->inst)
      f->handled[places->shape->block_of[use->inst]] = true;
  }
  return true;
}

static void mark_others(finder *f) {
  const uw_function *function = f->places->body.function;
  const uint32_t *block_of = f->places->shape->block_of;
  const uw_inst *store = &function->insts[f->store->inst];
  for (uint32_t i = f->store->inst + 1; i < function->inst_count; i++)
    if (function->insts[i].op == UW_STORE &&
        function->insts[i].key == store->key &&
        function->insts[i].b == UW_REF_SMALL &&
        function->insts[i].bits == store->bits)
      f->handled[block_of[i]] = true;
  for (uint32_t t = uw_first_touch(f->view, f->store->inst + 1);
       t < f->view->touches.count; t++)
    f->handled[block_of[f->view->touches.items[t].inst]] = true;
}

/* The last jump on some way to a return, or 0. */
static uint32_t find_exit(const finder *f, bool *reached) {
  const uw_function *function = f->places->body.function;
  uint32_t first = f->places->shape->block_of[f->store->inst];
  reached[first] = true;
  for (uint32_t b = first; b < function->block_count; b++) {
    const uw_inst *end = uw_terminator(function, b);
    for (uint32_t k = 0; reached[b] && !f->handled[b] && end->op < UW_RETURN &&
                         k < end->list_count;
         k++) {
      uint32_t to = function->lists[end->list + k];
      reached[to] = true;
      if (b != first && end->op == UW_JUMP && !f->handled[to] &&
          uw_terminator(function, to)->op == UW_RETURN)
        return function->blocks[b + 1] - 1;
    }
  }
  return 0;
}

static bool is_filled_later(const finder *f) {
  for (uint32_t t = uw_first_touch(f->view, f->store->inst);
       t < f->view->touches.count; t++)
    if (f->view->touches.items[t].kind == UW_TOUCH_SET)
      return true;
  return false;
}

static bool leave_object(finder *f, uw_construction *made, bool *reached) {
  f->store = find_store(f);
  if (!f->store || !is_filled_later(f) || !mark_uses(f, f->aliases.items[0]) ||
      !mark_uses(f, f->store->detail))
    return false;
  mark_others(f);
  made->left_at = find_exit(f, reached);
  return made->left_at;
}

/* A block deals with a slot if it uses it, or stores to the array's holder. */
static void mark_slot(finder *f) {
  const uw_function *function = f->places->body.function;
  const uw_inst *call = &function->insts[f->birth];
  const uint32_t *block_of = f->places->shape->block_of;
  for (uint32_t u = f->places->all.items[f->aliases.items[0]].first_use; u;
       u = f->places->uses.items[u].next) {
    const uw_place_use *use = &f->places->uses.items[u];
    f->handled[use->kind == UW_USE_NULL_TEST ? use->detail
                                             : block_of[use->inst]] = true;
  }
  for (uint32_t i = f->birth; uw_pair_count(call) && i < function->inst_count;
       i++)
    if (function->insts[i].op == UW_STORE &&
        uw_address_base(function, function->insts[i].a) ==
            uw_address_base(function, uw_argument(function, call, 0)))
      f->handled[block_of[i]] = true;
}

static bool leave_slot(finder *f, uw_arena *arena, uw_construction *made,
                       bool *reached) {
  const uw_function *function = f->places->body.function;
  uint32_t first = f->places->shape->block_of[f->birth];
  mark_slot(f);
  reached[first] = true;
  for (uint32_t b = first; b < function->block_count; b++) {
    const uw_inst *end = uw_terminator(function, b);
    if (!reached[b] || f->handled[b] || end->op >= UW_RETURN)
      continue;
    for (uint32_t k = 0; k < end->list_count; k++)
      reached[function->lists[end->list + k]] = true;
    uint32_t next = function->lists[end->list];
    if (b == first || end->op != UW_JUMP || f->handled[next] ||
        uw_terminator(function, next)->op != UW_RETURN)
      continue;
    for (uint32_t t = uw_first_touch(f->view, function->blocks[b]);
         t < uw_first_touch(f->view, function->blocks[b + 1]); t++)
      if (f->view->touches.items[t].kind == UW_TOUCH_CALL)
        UW_PUSH(arena, made->cleanups, &f->view->touches.items[t]);
    if (made->cleanups.count) {
      made->left_at = function->blocks[b + 1] - 1;
      return true;
    }
  }
  return false;
}

uw_construction uw_abandon(uw_members *m, const uw_rest_origin *origin) {
  uw_construction made = {.origin = origin};
  finder f = {.view = uw_plain_view(&m->views, origin->function),
              .birth = origin->inst};
  if (!f.view || origin->local || (origin->is_array && !origin->is_slot))
    return made;
  f.places = f.view->places;
  uw_list_aliases(m->arena, f.view->places,
                  uw_make_ref(UW_REF_INST, origin->inst), &f.aliases);
  uint32_t blocks = f.places->body.function->block_count;
  bool *reached = UW_NEW(m->arena, bool, blocks);
  f.handled = UW_NEW(m->arena, bool, blocks);
  if (!(origin->is_slot ? leave_slot(&f, m->arena, &made, reached)
                        : leave_object(&f, &made, reached)))
    return made;
  made.forgotten = m->wanted;
  made.values =
      (uw_values){m, UW_NEW(m->arena, uw_member_values, m->all.count), false};
  UW_PUSH(
      m->arena, made.stages,
      (uw_stage){.function = origin->function,
                 .inst = origin->inst,
                 .before = UW_NONE,
                 .unwritten = made.forgotten,
                 .how = f.store ? UW_PUBLISHED_BY_STORE : UW_PUBLISHED_BY_COUNT,
                 .published = {origin->function,
                               f.store ? f.store->inst : origin->inst},
                 .is_last = true});
  return made;
}
