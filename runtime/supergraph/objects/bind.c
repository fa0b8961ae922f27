/* Each object that the arguments lead to enters each callee by its own track.
 * The callee's offset 0 is where its first door points, so one track serves a
 * struct wherever that is embedded. */
#include "supergraph/objects/bind.h"

#include "program/operands.h"
#include "supergraph/objects/arguments.h"
#include "supergraph/objects/carriers.h"

/* One object at one call of one callee. */
typedef struct binding {
  uw_track_draft *d;
  uint32_t call, target;
  uw_callees callees;
  uw_door doors[UW_MOST_PATHS];
  uint32_t count;
  bool lost, one_way;
  uw_access at; /* by the first door */
  uw_spot spot;
} binding;

uw_path uw_path_at_call(const uw_body *body, uint32_t call,
                        const uw_callees *callees, uw_path path) {
  if (path.result)
    path.ref = uw_make_ref(UW_REF_INST, call);
  else if (!path.global)
    path.ref = uw_given(body, call, callees, uw_index_of(path.ref));
  path.result = false;
  return path;
}

static const uw_function *body_of(const binding *b) {
  const uw_calls *calls = b->d->atlas->calls;
  return b->target == UW_NONE
             ? NULL
             : uw_body_to_run(calls->program, calls->nodes, b->target);
}

static void add_door(binding *b, uw_path path, const uw_carrier *carrier,
                     uw_ref pointer) {
  uw_spot spot;
  uw_access at = uw_access_by(
      b->d, carrier, carrier->length ? UW_REF_UNKNOWN : pointer, &spot);
  path.length = carrier->length;
  memcpy(path.steps, carrier->steps, path.length * sizeof *path.steps);
  if (b->count == UW_MOST_PATHS) {
    b->lost = true;
    return;
  }
  uw_door door = {path, UW_AT_BASE, 0, true};
  if (!b->count) {
    b->at = at;
    b->at.path = uw_path_at_call(b->d->body, b->call, &b->callees, path);
    b->spot = spot;
  } else if (uw_is_fixed(spot) && uw_is_fixed(b->spot)) {
    door.at = uw_spot_at(spot.first - b->spot.first);
  } else {
    door.at = (uw_spot){-UW_FAR, UW_FAR, 1, -UW_FAR, UW_FAR};
  }
  b->spot.start = uw_min(b->spot.start, spot.start);
  b->spot.end = uw_max(b->spot.end, spot.end);
  b->doors[b->count++] = door;
}

static void add_argument(binding *b, uint32_t object, uint32_t k, bool direct) {
  uw_track_draft *d = b->d;
  uw_ref pointer = uw_given(d->body, b->call, &b->callees, k);
  const uw_function *callee = body_of(b);
  for (uint32_t c = uw_first_carrier(d, uw_place_for(d->places, pointer)); c;
       c = d->carriers.items[c - 1].next) {
    uw_carrier carrier = d->carriers.items[c - 1];
    if (carrier.object != object || !carrier.length != direct ||
        (!direct && !uw_step_from(&carrier, uw_spot_of(d->places, pointer))))
      continue;
    bool copied = direct && !b->callees.callback &&
                  uw_argument_word(d->body->function,
                                   &d->body->function->insts[b->call], k) &
                      UW_ARG_BYVAL;
    bool unnamed = callee && k >= callee->param_count;
    if (copied ? b->count || !callee || unnamed : b->one_way)
      continue;
    b->one_way |= copied;

    add_door(b, (uw_path){.ref = uw_make_ref(UW_REF_PARAM, k)}, &carrier,
             pointer);
  }
}

/* Nearly all of a large program lies in one cycle of calls, where any function
 * may name any global. So an object that only globals lead to stays out. */
static void add_globals(binding *b, uint32_t object) {
  uw_track_draft *d = b->d;
  for (uint32_t k = 0; body_of(b) && k < d->global_carriers.count; k++) {
    const uw_carrier *carrier = &d->carriers.items[d->global_carriers.items[k]];
    uint32_t global = uw_global_of(d->places, carrier->place);
    if (carrier->object != object ||
        !uw_may_name_global(d->atlas->effects, b->target, global))
      continue;
    b->lost |= d->atlas->calls->nodes[b->target].traits & UW_RECURSIVE;
    add_door(b, (uw_path){.global = global + 1}, carrier, UW_REF_UNKNOWN);
  }
}

static void find_doors(binding *b, uint32_t object) {
  uint32_t count = uw_given_count(b->d->body, b->call, &b->callees);
  b->count = 0;
  b->lost = b->one_way = false;
  for (int direct = 1; direct >= 0; direct--)
    for (uint32_t k = 0; k < count; k++)
      add_argument(b, object, k, direct);
  add_globals(b, object);
}

static void find_value_door(binding *b, const uw_passed_value *passed) {
  const uw_function *callee = body_of(b);
  b->lost = false;
  b->one_way = true;
  b->count =
      callee && passed->argument < callee->param_count && !b->callees.callback;
  b->at = passed->from;
  b->spot = UW_AT_BASE;
  b->doors[0] = (uw_door){
      {.ref = uw_make_ref(UW_REF_PARAM, passed->argument), .by_value = true},
      UW_AT_BASE,
      0,
      true};
}

static uw_track *callee_track(binding *b) {
  uw_doors doors = {b->doors, b->count, b->count};
  return b->count && !b->lost && body_of(b)
             ? uw_entered_track(b->d->atlas, b->target, &doors)
             : NULL;
}

static bool is_only_shown(const binding *b) {
  for (uint32_t k = 0; k < b->count; k++)
    if (b->doors[k].path.length || b->doors[k].path.global ||
        !uw_is_const_argument(b->d->body, b->call,
                              uw_index_of(b->doors[k].path.ref)))
      return false;
  return !b->lost && !b->callees.count && !b->callees.model;
}

/* Unknown code writes the member that it is pointed at, or else everything. */
static void add_loss(binding *b) {
  uw_event event =
      uw_event_on(UW_EVENT_LOSE, b->call,
                  uw_bits_in(b->at.object, 8 * b->spot.start, 8 * b->spot.end));
  bool several = b->callees.count + b->callees.open > 1;
  event.loss = body_of(b) ? UW_LOST_BY_ESCAPE : UW_LOST_TO_UNKNOWN_CALL;
  event.target = several ? b->target : UW_NONE;
  /* A pointer in memory leads to the object only on the paths that put it
   * there. */
  bool held = b->count == 1 && !b->lost && b->at.path.length &&
              b->at.anchored && !b->at.sure;
  if (held) {
    event.at.path = b->at.path;
    event.at.anchored = true;
    event.at.sure = event.at.home = false;
    event.at.delta = b->at.delta;
  }
  event.certain = !several && !held;
  if (!b->one_way && !is_only_shown(b) &&
      !(b->d->body->function->insts[b->call].flags & UW_PURE_CALL))
    uw_add_event(b->d, event);
}

static void add_alias(uw_track_draft *d, uw_door door, uint32_t call) {
  uw_carrier carrier;
  bool is_result = door.path.ref == uw_make_ref(UW_REF_INST, call);
  if (!uw_carrier_at(d, &door, &carrier))
    return;
  carrier.home = is_result && !carrier.length &&
                 d->track->objects.items[door.object].home == door.path.ref;
  carrier.sure |= carrier.home;
  if (is_result && !carrier.length)
    uw_add_carrier(d, carrier);
  else if (carrier.length)
    uw_place_carrier(d, carrier, call);
}

static uint32_t new_block(uw_track_draft *d, const uw_door *door,
                          uint32_t call) {
  uw_carrier carrier;
  if (!uw_carrier_at(d, door, &carrier))
    return UW_NONE;
  /* A call is bound again when more is known, and yields the same block. */
  uint32_t *known =
      uw_map_slot(d->arena, &d->by_value,
                  uw_mix(uw_mix(call, carrier.place),
                         (uint64_t)carrier.steps[0] << 8 | carrier.length) |
                      UINT64_C(1) << 63);
  bool at_home = !door->path.length && uw_is_fixed(door->at) && !door->at.first;
  if (!*known && d->block_count++ >= UW_MOST_VARIANTS)
    return UW_NONE;
  if (!*known)
    *known = 1 + uw_add_object(d, (uw_object){.kind = UW_OBJECT_BLOCK,
                                              .home = at_home ? door->path.ref
                                                              : UW_REF_UNKNOWN,
                                              .size = UW_FAR});
  return *known - 1;
}

bool uw_receive(uw_track_draft *d, const uw_doors *doors, uint32_t object,
                uw_event *event) {
  const uw_inst *call = &d->body->function->insts[event->inst];
  uw_callees callees = uw_callees_of(d->body, event->inst);
  uint32_t block = UW_NONE;
  for (uint32_t k = 0; k < doors->count; k++) {
    uw_door door = doors->items[k];
    bool output = !door.path.result && !door.path.length;
    if (door.object != object || (door.path.result && callees.callback))
      continue;
    door.path = uw_path_at_call(d->body, event->inst, &callees, door.path);
    if (door.path.by_value) {
      event->at = uw_bits_in(uw_value_object(d, door.path.ref, call->bits), 0,
                             call->bits);
      return call->bits;
    }
    if (output)
      return uw_destination(d, door.path.ref, 0, 0, &event->at);
    if (block == UW_NONE) {
      block = new_block(d, &door, event->inst);
      if (block == UW_NONE)
        return false;
      event->at = uw_bits_in(block, 0, UW_FAR_BITS);
      event->at.path = door.path;
      event->at.anchored = uw_is_fixed(door.at);
      event->at.delta = door.at.first;
    }
    door.object = block;
    add_alias(d, door, event->inst);
  }
  return block != UW_NONE;
}

/* The callee may return its subject's address, store it, or copy its bits. */
static void add_outcome(binding *b, uw_event event) {
  const uw_doors *exits = &event.callee->exits;
  for (uint32_t k = 0; k < exits->count; k++) {
    uw_door door = exits->items[k];
    if (!door.object && !b->one_way &&
        !(door.path.result && b->callees.callback)) {
      door.object = b->at.object;
      door.at = uw_spot_within(b->spot, door.at);
      door.sure &= b->at.sure && b->callees.count == 1;
      door.path = uw_path_at_call(b->d->body, b->call, &b->callees, door.path);
      add_alias(b->d, door, b->call);
    } else if (door.object &&
               (!k || exits->items[k - 1].object != door.object)) {
      uw_event yield = event;
      yield.kind = UW_EVENT_YIELD;
      yield.callee_object = door.object;
      yield.certain = false;
      if (uw_receive(b->d, exits, door.object, &yield))
        uw_add_copy(b->d, yield, &event.at);
    }
  }
}

/* A pointer to a member gives a callee only that member, unless it comes with
 * a size that goes on into the next ones. */
static int64_t end_of_reach(const binding *b) {
  const uw_body *body = b->d->body;
  int64_t size = b->d->track->objects.items[b->at.object].size;
  int64_t end = b->spot.end;
  for (uint32_t k = 0; b->at.fixed && size < UW_FAR &&
                       k < uw_given_count(body, b->call, &b->callees);
       k++) {
    int64_t number = 0;
    if (uw_number_of(body->unit->module,
                     uw_given(body, b->call, &b->callees, k), &number) &&
        number > 0 && number <= size - b->at.first)
      end = uw_max(end, b->at.first + number);
  }
  return end;
}

static void add_binding(binding *b) {
  uw_event event = uw_event_on(UW_EVENT_CALL, b->call, b->at);
  if (!b->count)
    return;
  event.callee = callee_track(b);
  if (!event.callee) {
    add_loss(b);
    return;
  }
  if (!b->doors[0].path.by_value) {
    event.at.low = 8 * b->spot.start;
    event.at.high = 8 * end_of_reach(b);
  }
  event.target = b->target;
  event.one_way = b->one_way;
  event.certain = b->callees.count == 1 && b->at.fixed && b->at.sure;
  uw_add_event(b->d, event);
  add_outcome(b, event);
}

typedef bool visit(binding *b);

static void list_objects(binding *b, uw_ids *objects) {
  uw_track_draft *d = b->d;
  uint32_t count = uw_given_count(d->body, b->call, &b->callees);
  for (uint32_t k = 0; k < count + d->global_carriers.count; k++) {
    uint32_t place =
        k < count
            ? uw_place_for(d->places,
                           uw_given(d->body, b->call, &b->callees, k))
            : d->carriers.items[d->global_carriers.items[k - count]].place;
    for (uint32_t c = uw_first_carrier(d, place); c;
         c = d->carriers.items[c - 1].next) {
      uint32_t object = d->carriers.items[c - 1].object;
      uint32_t at = 0;
      while (at < objects->count && objects->items[at] != object)
        at++;
      if (at == objects->count && (object || !uw_is_past_kill(d, b->call)))
        UW_PUSH(d->arena, *objects, object);
    }
  }
}

/* Visits the bindings of a call until one visit returns false. */
static void visit_bindings(binding *b, visit *each) {
  uw_track_draft *d = b->d;
  uw_ids objects = {0};
  b->callees = uw_callees_of(d->body, b->call);
  list_objects(b, &objects);
  for (uint32_t t = 0; t < b->callees.count || !t; t++) {
    b->target = b->callees.count ? uw_callee_number(&b->callees, t) : UW_NONE;
    for (uint32_t k = 0; k < objects.count; k++) {
      find_doors(b, objects.items[k]);
      if (!each(b))
        return;
    }
    for (uint32_t k = uw_map_get(&d->passed_at, b->call); k;
         k = d->passed.items[k - 1].next) {
      find_value_door(b, &d->passed.items[k - 1]);
      if (!each(b))
        return;
    }
  }
  b->count = 0;
}

static bool has_begun(binding *b) {
  const uw_track *track = callee_track(b);
  return !track || track->objects.count;
}

static bool add_and_go_on(binding *b) {
  add_binding(b);
  return true;
}

uw_track *uw_missing_callee(uw_track_draft *d, uint32_t call) {
  binding b = {.d = d, .call = call};
  visit_bindings(&b, has_begun);
  return callee_track(&b);
}

void uw_bind_call(uw_track_draft *d, uint32_t call) {
  binding b = {.d = d, .call = call};
  uint32_t *state = uw_map_slot(d->arena, &d->by_call, call);
  *state -= 1;
  d->cause = UW_CALL_CAUSE | call;
  d->version = *state;
  visit_bindings(&b, add_and_go_on);
  d->cause = 0;
}
