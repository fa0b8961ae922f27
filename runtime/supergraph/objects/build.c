/* A track takes in what its callees do with its objects' addresses, so it waits
 * on a stack while theirs are built. A callee that is already on the stack is
 * taken to leave no new pointers behind. */
#include "supergraph/objects/build.h"

#include "program/operands.h"
#include "supergraph/objects/bind.h"
#include "supergraph/objects/carriers.h"
#include "supergraph/objects/others.h"
#include "supergraph/objects/values.h"

#include <stdlib.h>

static uw_track_draft *begin(uw_atlas *atlas, uw_arena *scratch,
                             uw_track *track) {
  uw_track_draft *d = UW_NEW(scratch, uw_track_draft, 1);
  *d = (uw_track_draft){.arena = scratch,
                        .atlas = atlas,
                        .track = track,
                        .places = uw_places_in(atlas, track->function),
                        .shared_from = UW_NONE};
  d->body = &d->places->body;
  atlas->charts[track->function].open_tracks++;
  return d;
}

/* A pointer among variadic arguments is out of sight from there on. */
static void lose_at_va_start(uw_track_draft *d) {
  for (uint32_t k = 0; k < d->places->calls.count; k++)
    if (d->body->function->insts[d->places->calls.items[k]].flags &
        UW_STARTS_LIST)
      uw_lose(d, 0, d->places->calls.items[k], UW_LOST_BY_ESCAPE);
}

static void enter(uw_track_draft *d) {
  const uw_doors *doors = &d->track->entries;
  uw_path first = doors->items[0].path;
  if (first.by_value) {
    uw_value_object(d, first.ref,
                    d->body->function->params[uw_index_of(first.ref)].bits);
    return;
  }
  uw_add_object(d,
                (uw_object){.kind = UW_OBJECT_OUTSIDE,
                            .home = first.length ? UW_REF_UNKNOWN : first.ref,
                            .size = UW_FAR});
  for (uint32_t k = 0; k < doors->count; k++) {
    uw_carrier carrier;
    uw_ref param = doors->items[k].path.ref;
    if (param && uw_index_of(param) >= d->body->function->param_count)
      lose_at_va_start(d);
    if (!uw_carrier_at(d, &doors->items[k], &carrier))
      continue;
    carrier.home = !carrier.length;
    uw_add_carrier(d, carrier);
  }
}

static void add_birth(uw_track_draft *d, uw_birth birth, uw_access at) {
  uw_event event = uw_event_on(UW_EVENT_BIRTH, birth.inst, at);
  event.target = birth.target;
  event.action = (uint8_t)birth.action;
  if (birth.inst != UW_NONE)
    uw_add_event(d, event);
}

static bool bear_block(uw_track_draft *d, uw_birth birth) {
  uw_actions actions;
  uw_list_actions(d->body, birth.inst,
                  birth.target == UW_NONE
                      ? NULL
                      : d->atlas->calls->nodes[birth.target].model,
                  &actions);
  const uw_action *action = &actions.items[birth.action - 1];
  uw_door door = {{.ref = action->address, .length = action->indirect},
                  UW_AT_BASE,
                  0,
                  true};
  uw_object block = {.kind = UW_OBJECT_BLOCK,
                     .home = action->indirect ? UW_REF_UNKNOWN : door.path.ref};
  if (!uw_fixed_size(d->body, action, &block.size))
    block.size = UW_FAR;
  if (action->number == 1 && !action->factors[1])
    d->track->size = action->factors[0];
  d->track->on_heap = birth.target != UW_NONE;
  uw_access at = uw_bits_in(uw_add_object(d, block), 0, UW_FAR_BITS);
  at.path = door.path;
  add_birth(d, birth, at);
  uw_carrier carrier;
  if (!uw_carrier_at(d, &door, &carrier))
    return false;
  carrier.home = !action->indirect;
  if (action->indirect)
    uw_place_carrier(d, carrier, birth.inst);
  else
    uw_add_carrier(d, carrier);
  return true;
}

static bool bear_product(uw_track_draft *d, uw_birth birth) {
  const uw_product *product = birth.product;
  uw_callees callees = uw_callees_of(d->body, birth.inst);
  uw_event event = uw_event_on(UW_EVENT_YIELD, birth.inst, (uw_access){0});
  event.product = birth.product;
  event.target = product->function;
  if (!uw_receive(d, &product->doors, 0, &event))
    return false;
  uw_add_event(d, event);
  uw_object *subject = d->track->objects.items;
  d->track->on_heap = product->on_heap;
  if (product->producers.items->track->shared && product->doors.count == 1 &&
      product->doors.items->path.result)
    d->shared_from = birth.inst;
  if (subject->kind != UW_OBJECT_BLOCK || !product->on_heap)
    return true;
  subject->size = product->size;
  if (product->size_param != UW_NONE)
    d->track->size =
        uw_given(d->body, birth.inst, &callees, product->size_param);
  int64_t size = 0;
  if (uw_number_of(d->body->unit->module, d->track->size, &size) && size > 0)
    subject->size = uw_near(size);
  return true;
}

static bool bear(uw_track_draft *d, uw_birth birth) {
  const uw_function *function = d->body->function;
  d->track->born = true;
  d->track->birth = birth.inst;
  if (birth.product)
    return bear_product(d, birth);
  if (birth.action)
    return bear_block(d, birth);
  uw_access at;
  if (birth.local != UW_NONE) {
    uw_destination(d, uw_make_ref(UW_REF_LOCAL, birth.local), 0,
                   8 * uw_near((int64_t)function->locals[birth.local].size),
                   &at);
  } else {
    unsigned bits = function->insts[birth.inst].bits;
    at = uw_bits_in(
        uw_value_object(d, uw_make_ref(UW_REF_INST, birth.inst), bits), 0,
        bits);
  }
  add_birth(d, birth, at);
  return true;
}

static int compare_descending(const void *left, const void *right) {
  uint32_t a = *(const uint32_t *)left;
  uint32_t b = *(const uint32_t *)right;
  return (a < b) - (a > b);
}

/* Returns a track that must be built before this one can go on, or NULL. Calls
 * come last and in order, since an early one may write the whole subject. */
static uw_track *advance(uw_track_draft *d) {
  for (;;) {
    if (d->new_carriers.count) {
      uw_follow_carrier(d, UW_POP(d->new_carriers));
    } else if (d->new_values.count) {
      uw_follow_value(d, UW_POP(d->new_values));
    } else if (!d->new_calls.count) {
      return NULL;
    } else {
      if (!d->calls_sorted)
        qsort(d->new_calls.items, d->new_calls.count, sizeof(uint32_t),
              compare_descending);
      d->calls_sorted = true;
      uw_track *missing = uw_missing_callee(d, UW_LAST(d->new_calls));
      if (missing)
        return missing;
      uw_bind_call(d, UW_POP(d->new_calls));
    }
  }
}

static int compare_events(const void *left, const void *right) {
  const uw_event *a = left;
  const uw_event *b = right;
  if (a->inst != b->inst)
    return a->inst < b->inst ? -1 : 1;
  if (a->kind != b->kind)
    return a->kind - b->kind;
  return (a->version > b->version) - (a->version < b->version);
}

static void keep_events(uw_track_draft *d) {
  uw_track *track = d->track;
  uint32_t count = 0;
  for (uint32_t e = 0; e < d->events.count; e++) {
    uw_event event = d->events.items[e];
    if (!uw_is_current(d, &event) ||
        (!event.at.object && event.kind > UW_EVENT_BIRTH &&
         uw_is_past_kill(d, event.inst)))
      continue;
    event.version = count;
    d->events.items[count++] = event;
    track->moves_bits |=
        event.kind <= UW_EVENT_YIELD &&
        (event.kind == UW_EVENT_YIELD || event.at.object == track->result ||
         track->objects.items[event.at.object].kind != UW_OBJECT_VALUE);
  }
  if (count)
    qsort(d->events.items, count, sizeof(uw_event), compare_events);
  track->events.items =
      uw_copy(d->atlas->arena, d->events.items, count * sizeof(uw_event));
  track->events.count = track->events.capacity = count;
}

static void add_exit(uw_track_draft *d, const uw_carrier *carrier,
                     uw_path path) {
  path.length = carrier->length;
  memcpy(path.steps, carrier->steps, path.length * sizeof *path.steps);
  UW_PUSH(d->atlas->arena, d->track->exits,
          (uw_door){path, carrier->at, carrier->object, carrier->sure});
}

static void add_exits(uw_track_draft *d, const uw_carrier *carrier) {
  const uw_place *place = &d->places->all.items[carrier->place];
  uint32_t global = uw_global_of(d->places, carrier->place);
  const uw_object *object = &d->track->objects.items[carrier->object];
  bool output =
      object->kind == UW_OBJECT_OUTSIDE && (carrier->object || d->track->born);
  if (object->kind == UW_OBJECT_LOCAL)
    return;
  if (global != UW_NONE && carrier->placed && !output)
    add_exit(d, carrier, (uw_path){.global = global + 1});
  if (uw_kind_of(place->base) == UW_REF_PARAM &&
      uw_index_of(place->base) < d->body->function->param_count &&
      (output ? carrier->home : carrier->placed && carrier->length) &&
      !(d->body->function->params[uw_index_of(place->base)].argument &
        UW_ARG_BYVAL))
    add_exit(d, carrier, (uw_path){.ref = place->base});
  for (uint32_t u = place->first_use; u && !output;
       u = d->places->uses.items[u].next) {
    const uw_place_use *use = &d->places->uses.items[u];
    uw_carrier returned = *carrier;
    uw_spot spot = uw_spot_of(d->places, use->pointer);
    if (use->kind != UW_USE_RETURN)
      continue;
    if (!carrier->length)
      returned.at = uw_spot_within(carrier->at, spot);
    if (!carrier->length || uw_step_from(&returned, spot))
      add_exit(d, &returned, (uw_path){.result = true});
  }
}

static int compare_doors(const void *left, const void *right) {
  const uw_door *a = left;
  const uw_door *b = right;
  const int64_t keys[][2] = {{a->object, b->object},
                             {a->path.length, b->path.length},
                             {b->path.result, a->path.result},
                             {a->path.global, b->path.global},
                             {a->path.ref, b->path.ref}};
  for (size_t k = 0; k < UW_COUNT(keys); k++)
    if (keys[k][0] != keys[k][1])
      return keys[k][0] < keys[k][1] ? -1 : 1;
  return memcmp(a->path.steps, b->path.steps, a->path.length * sizeof(int32_t));
}

static bool precedes_every_return(const uw_track_draft *d, uint32_t inst) {
  const uw_shape *shape = d->places->shape;
  return shape->exit != UW_NONE &&
         uw_dominates(&shape->flow, shape->block_of[inst], shape->exit);
}

static void find_kill(uw_track_draft *d) {
  uw_track *track = d->track;
  for (uint32_t e = 0; e < track->events.count; e++) {
    const uw_event *event = &track->events.items[e];
    uw_bits bits = {event->at.low, event->at.high};
    if (event->kind == UW_EVENT_CALL) {
      int64_t shift = uw_first_bit(&event->at);
      bits.low = uw_max(bits.low, uw_shift_bit(event->callee->kill_low, shift));
      bits.high =
          uw_min(bits.high, uw_shift_bit(event->callee->kill_high, shift));
    }
    if (event->certain && !event->at.object && !event->one_way &&
        event->kind >= UW_EVENT_WRITE && event->kind <= UW_EVENT_CALL &&
        bits.high - bits.low > track->kill_high - track->kill_low &&
        precedes_every_return(d, event->inst)) {
      track->kill_low = bits.low;
      track->kill_high = bits.high;
    }
  }
}

static void finish(uw_track_draft *d) {
  uw_track *track = d->track;
  track->shared = d->shared_from != UW_NONE;
  if (track->shared)
    uw_lose_to_others(d);
  keep_events(d);
  for (uint32_t c = 0; c < d->carriers.count; c++)
    add_exits(d, &d->carriers.items[c]);
  if (track->result)
    UW_PUSH(d->atlas->arena, track->exits,
            (uw_door){{.result = true, .by_value = true},
                      UW_AT_BASE,
                      track->result,
                      true});
  if (track->exits.count)
    qsort(track->exits.items, track->exits.count, sizeof(uw_door),
          compare_doors);
  find_kill(d);
  track->built = true;
  d->atlas->charts[track->function].open_tracks--;
}

/* Tarjan's algorithm. Tracks get their ids as they are begun. */
static void close_cycle(uw_track *track, uw_tracks *open, uw_arena *scratch) {
  track->cycle = track->id;
  for (uint32_t e = 0; e < track->events.count; e++) {
    const uw_track *callee = track->events.items[e].callee;
    if (callee && !callee->cycle_size)
      track->cycle = (uint32_t)uw_min(
          track->cycle, callee->built ? callee->cycle : callee->id);
  }
  UW_PUSH(scratch, *open, track);
  if (track->cycle != track->id)
    return;
  uint32_t first = open->count;
  while (first && open->items[first - 1]->id >= track->id)
    first--;
  for (uint32_t t = first; t < open->count; t++) {
    open->items[t]->cycle = track->id;
    open->items[t]->cycle_size = open->count - first;
  }
  open->count = first;
}

uw_track *uw_build_track(uw_atlas *atlas, uw_arena *scratch, uw_birth birth,
                         uw_tracks *built) {
  uw_track *root = uw_new_track(atlas, birth.function);
  UW_VECTOR(uw_track_draft *) stack = {0};
  uw_tracks open = {0};
  UW_PUSH(scratch, stack, begin(atlas, scratch, root));
  if (!bear(UW_LAST(stack), birth)) {
    atlas->charts[birth.function].open_tracks--;
    return NULL;
  }
  while (stack.count) {
    uw_track *missing = advance(UW_LAST(stack));
    if (missing) {
      UW_PUSH(scratch, stack, begin(atlas, scratch, missing));
      enter(UW_LAST(stack));
    } else {
      finish(UW_LAST(stack));
      UW_LAST(stack)->track->rank = atlas->finished++;
      close_cycle(UW_LAST(stack)->track, &open, scratch);
      UW_PUSH(atlas->arena, *built, UW_POP(stack)->track);
    }
  }
  return root;
}
