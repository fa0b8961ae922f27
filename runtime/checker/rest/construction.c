/* The function of the origin is the first stage, and whatever it may write
 * counts as written. While the object is returned, or left behind a parameter,
 * each caller is a further stage. That is how a second step is seen:
 *
 *   node = node_new(); node->value = value; list_add(list, node);
 *
 * A caller's callee counts only if it is on the main path, since a setter that
 * is called under a condition is optional. */
#include "checker/rest/construction.h"

#include "memory/params.h"
#include "program/operands.h"

/* A set of a value that the stage's caller passes. */
typedef struct pending {
  uint32_t stage, param;
  const uw_touch *set;
} pending;

/* A callee that takes part in the first stage. */
typedef struct helper {
  uint32_t view, caller, call;
} helper;

typedef struct builder {
  uw_members *members;
  uw_arena *arena;
  uw_construction made;
  UW_VECTOR(pending) pendings;
  UW_VECTOR(helper) helpers;
  uw_ids aliases;
  uw_map seen; /* by call and kind: the index, plus one, of its `arrived` */
  UW_VECTOR(uint64_t) arrived;
  bool sets_any;
} builder;

static const uw_view *view_at(const builder *b, uint32_t index) {
  return &b->members->views.all.items[index];
}

/* A loop that allocates may fill the object in its next round. */
static uint32_t first_after(const uw_view *view, uint32_t inst) {
  const uw_shape *shape = view->places->shape;
  const uw_loop *loop = shape->loop[shape->block_of[inst]];
  while (loop && loop->parent)
    loop = loop->parent;
  return loop ? view->places->body.function->blocks[loop->header] : inst + 1;
}

static bool takes_part(const builder *b, uint32_t stage, const uw_view *view,
                       const uw_touch *touch) {
  uw_ref local = b->made.origin->local;
  if (local && !stage && touch->owner == UW_OWNER_VARIABLE)
    return view->places->all.items[touch->place].base == local;
  return touch->owner != UW_OWNER_VARIABLE &&
         touch->inst >= first_after(view, b->made.stages.items[stage].inst);
}

static void add_operand(builder *b, uint32_t stage, const uw_body *body,
                        uw_ref value, const uw_touch *set) {
  if (uw_kind_of(value) == UW_REF_PARAM)
    UW_PUSH(b->arena, b->pendings, (pending){stage, uw_index_of(value), set});
  else
    uw_add_value(&b->made.values, set, uw_held_in(body, value),
                 b->made.stages.items[stage].unwritten, true);
}

static uw_ref argument_for(const uw_body *body, uint32_t call, uint32_t param) {
  uw_callees callees = uw_callees_of(body, call);
  return uw_given(body, call, &callees, param);
}

static void add_set(builder *b, uint32_t stage, helper at,
                    const uw_touch *set) {
  uw_ref value = uw_stored_operand(view_at(b, at.view), set);
  while (uw_kind_of(value) == UW_REF_PARAM && at.caller != UW_NONE) {
    uint32_t call = at.call;
    at = b->helpers.items[at.caller];
    value = argument_for(&view_at(b, at.view)->places->body, call,
                         uw_index_of(value));
  }
  b->sets_any = true;
  add_operand(b, stage, &view_at(b, at.view)->places->body, value, set);
}

/* Notes what a stage stores, and in the first stage what its callees do. */
static void add_sets(builder *b, uint32_t stage, const uw_view *own) {
  uw_map entered = {0};
  b->helpers.count = 0;
  UW_PUSH(b->arena, b->helpers,
          (helper){(uint32_t)(own - view_at(b, 0)), UW_NONE, 0});
  for (uint32_t h = 0; h < b->helpers.count; h++) {
    const uw_view *view = view_at(b, b->helpers.items[h].view);
    for (uint32_t t = 0; t < view->touches.count; t++) {
      const uw_touch *touch = &view->touches.items[t];
      if (h ? touch->owner == UW_OWNER_VARIABLE ||
                  touch->owner == UW_OWNER_FRESH
            : !takes_part(b, stage, view, touch))
        continue;
      if (touch->kind >= UW_TOUCH_SET)
        add_set(b, stage, b->helpers.items[h], touch);
      else if (touch->kind == UW_TOUCH_CALL && !stage &&
               !(*uw_map_slot(b->arena, &entered, touch->callee))++)
        UW_PUSH(b->arena, b->helpers, (helper){touch->callee, h, touch->inst});
    }
  }
}

/* A loop over options sets a member only if it meets one:
 *   for (; *mode; mode++) if (*mode == 'T') file->direct = 1; */
static bool is_option(const builder *b, uint32_t stage, const uw_view *view,
                      const uw_touch *set) {
  const uw_shape *shape = view->places->shape;
  uint32_t block = shape->block_of[set->inst];
  const uw_loop *loop = shape->loop[block];
  return loop && set->kind == UW_TOUCH_SET && !b->made.origin->is_array &&
         !b->made.origin->local &&
         !uw_in_loop(shape, shape->block_of[b->made.stages.items[stage].inst],
                     loop) &&
         !uw_dominates(&shape->flow, block, loop->latch);
}

/* A callee that gets an array's holder may clear the new elements as bytes:
 *   grid->lines = realloc(...); clear_line(grid, n); */
static bool may_clear_elements(const builder *b, const uw_view *view) {
  const uw_body *body = &view->places->body;
  const uw_atlas *atlas = b->members->views.scope.atlas;
  for (uint32_t k = 0; k < view->places->calls.count; k++) {
    uint32_t call = view->places->calls.items[k];
    const uw_inst *inst = &body->function->insts[call];
    uint32_t callee = uw_callees_of(body, call).only;
    if (call <= b->made.origin->inst || callee == UW_NONE ||
        !body->calls->program->entities[callee].function ||
        !uw_may_write_member(atlas->effects, callee, 0))
      continue;
    for (uint32_t a = 0; a < uw_pair_count(inst); a++) {
      uw_ref argument = uw_argument(body->function, inst, a);
      if (uw_kind_of(argument) == UW_REF_PARAM &&
          b->made.stages.items->holders & uw_param_bit(uw_index_of(argument)))
        return true;
    }
  }
  return false;
}

static uint64_t written_in(builder *b, uint32_t stage, const uw_view *view) {
  uint64_t written = 0;
  for (uint32_t t = 0; t < view->touches.count; t++) {
    const uw_touch *touch = &view->touches.items[t];
    if (touch->kind == UW_TOUCH_READ || !takes_part(b, stage, view, touch))
      continue;
    if (touch->kind != UW_TOUCH_CALL)
      written |= (touch->updates && stage) || is_option(b, stage, view, touch)
                     ? 0
                     : touch->mask;
    else if (!stage)
      written |= b->members->may_set[touch->callee];
  }
  return stage ? written | uw_sure_to_set(b->members, view,
                                          b->made.stages.items[stage].inst + 1)
               : written;
}

static void publish(uw_stage *stage, uw_publication how, uint32_t inst) {
  if (!stage->how || (stage->published.function == stage->function &&
                      inst < stage->published.inst)) {
    stage->how = how;
    stage->published = (uw_site){stage->function, inst};
  }
}

/* An indirect call hands the object to code that no path can choose among. */
static bool is_kept(const builder *b, const uw_view *view, uint32_t place,
                    uint32_t call) {
  uw_callees callees = uw_callees_of(&view->places->body, call);
  for (uint32_t t = uw_first_touch(view, call);
       t < view->touches.count && view->touches.items[t].inst == call; t++) {
    const uw_touch *touch = &view->touches.items[t];
    if (touch->kind == UW_TOUCH_CALL && touch->place == place &&
        (callees.count > 1 || view_at(b, touch->callee)->keeps))
      return true;
  }
  return uw_passes_callback(&view->places->body, call);
}

static void hold_in(uw_stage *stage, const uw_places *places, uint32_t place) {
  uw_ref root = places->all.items[places->all.items[place].root].base;
  if (uw_kind_of(root) == UW_REF_PARAM)
    stage->holders |= uw_param_bit(uw_index_of(root));
}

/* An object that points at itself is not yet published. */
static bool is_within(const builder *b, const uw_places *places,
                      uint32_t place) {
  return places->all.items[place].depth == 1 &&
         places->all.items[place].parent == b->aliases.items[0];
}

/* Returns the instruction that returns the object, or UW_NONE. */
static uint32_t follow_result(builder *b, uw_stage *stage, uw_places *places) {
  const uw_view *view = uw_plain_view(&b->members->views, stage->function);
  uint32_t returned = UW_NONE;
  uw_list_aliases(b->arena, places, uw_make_ref(UW_REF_INST, stage->inst),
                  &b->aliases);
  for (uint32_t a = 0; a < b->aliases.count; a++)
    for (uint32_t u = places->all.items[b->aliases.items[a]].first_use; u;
         u = places->uses.items[u].next) {
      const uw_place_use *use = &places->uses.items[u];
      if (use->kind == UW_USE_RETURN)
        returned = use->inst;
      if (use->kind == UW_USE_FLOW && uw_is_shared_place(places, use->detail) &&
          !is_within(b, places, use->detail)) {
        *uw_map_slot(b->arena, &b->made.homes,
                     uw_memory_name(&places->body,
                                    &places->body.function->insts[use->inst])) =
            1;
        publish(stage, UW_PUBLISHED_BY_STORE, use->inst);
        hold_in(stage, places, use->detail);
      }
      if (use->kind == UW_USE_CALL && view &&
          is_kept(b, view, b->aliases.items[a], use->inst))
        publish(stage, UW_PUBLISHED_BY_CALL, use->inst);
    }
  return returned;
}

static void follow_holders(builder *b, uw_stage *stage, uw_places *places) {
  uint32_t holders = b->made.stages.items[stage->before].holders;
  for (uint32_t k = 0; holders >> k && k < 31; k++)
    if (holders & uw_param_bit(k))
      hold_in(
          stage, places,
          uw_place_for(places, argument_for(&places->body, stage->inst, k)));
}

static void add_caller(builder *b, uint32_t index, uw_site site,
                       bool is_result) {
  uw_stage next = b->made.stages.items[index];
  uint32_t *slot =
      uw_map_slot(b->arena, &b->seen, uw_mix(uw_site_key(site), is_result));
  if (!*slot) {
    UW_PUSH(b->arena, b->arrived, 0);
    *slot = b->arrived.count;
  }
  next.unwritten &= ~b->arrived.items[*slot - 1];
  b->arrived.items[*slot - 1] |= next.unwritten;
  next.function = site.function;
  next.inst = site.inst;
  next.before = index;
  next.is_result = is_result;
  next.holders = 0;
  next.how = next.how == UW_PUBLISHED_BY_RETURN ? UW_NOT_PUBLISHED : next.how;
  next.is_last = false;
  if (next.unwritten)
    UW_PUSH(b->arena, b->made.stages, next);
}

/* A value that no caller in sight passes may be any. */
static void settle_pendings(builder *b, uint32_t index, const uw_body *body) {
  const uw_stage *stage = &b->made.stages.items[index];
  for (uint32_t p = 0; stage->before != UW_NONE && p < b->pendings.count; p++) {
    pending value = b->pendings.items[p];
    if (value.stage == stage->before)
      add_operand(b, index, body, argument_for(body, stage->inst, value.param),
                  value.set);
  }
  for (uint32_t p = 0; stage->is_last && p < b->pendings.count; p++)
    if (b->pendings.items[p].stage == index)
      uw_add_value(&b->made.values, b->pendings.items[p].set, (uw_held){0},
                   stage->unwritten, true);
}

static void run_stage(builder *b, uint32_t index) {
  uw_atlas *atlas = b->members->views.scope.atlas;
  uw_stage *stage = &b->made.stages.items[index];
  const uw_view *view = uw_plain_view(&b->members->views, stage->function);
  uw_places *places = uw_places_in(atlas, stage->function);
  if (view)
    stage->unwritten &= ~written_in(b, index, view);
  if (!stage->unwritten)
    return;
  uint32_t returned =
      stage->is_result ? follow_result(b, stage, places) : UW_NONE;
  if (index)
    follow_holders(b, stage, places);
  else if (view && b->made.origin->is_array && may_clear_elements(b, view))
    return;
  bool goes_on = returned != UW_NONE || stage->holders;
  bool is_root = uw_is_root(atlas->calls, stage->function);
  if (returned != UW_NONE) {
    *uw_map_slot(b->arena, &b->made.makers, stage->function) = 1;
    if (is_root && !stage->how)
      publish(stage, UW_PUBLISHED_BY_RETURN, returned);
  }
  bool is_offered = b->members->is_library && returned == UW_NONE &&
                    uw_is_entry(atlas->calls, stage->function);
  stage->is_last = stage->how && (!goes_on || is_root || is_offered);
  b->made.forgotten |= stage->is_last ? stage->unwritten : 0;
  if (view)
    add_sets(b, index, view);
  settle_pendings(b, index, &places->body);
  const uw_node *node = &atlas->calls->nodes[stage->function];
  for (uint32_t c = 0; goes_on && c < node->caller_count; c++)
    add_caller(b, index, atlas->calls->callers[node->first_caller + c],
               returned != UW_NONE);
}

uw_construction uw_construct(uw_members *members,
                             const uw_rest_origin *origin) {
  builder b = {.members = members, .arena = members->arena};
  uw_stage first = {.function = origin->function,
                    .inst = origin->inst,
                    .before = UW_NONE,
                    .is_result = !origin->local,
                    .unwritten = members->wanted};
  if (origin->is_slot || !uw_plain_view(&members->views, origin->function))
    return b.made;
  if (origin->local)
    publish(&first, UW_PUBLISHED_BY_STORE, origin->inst);
  b.made.origin = origin;
  b.made.values = (uw_values){
      members, UW_NEW(b.arena, uw_member_values, members->all.count), false};
  UW_PUSH(b.arena, b.made.stages, first);
  for (uint32_t s = 0; s < b.made.stages.count; s++)
    run_stage(&b, s);
  /* Where nothing is set, it is only room for objects that others will make. */
  b.made.left_out = b.made.stages.items->unwritten;
  if (!b.sets_any)
    b.made.forgotten = 0;
  return b.made;
}
