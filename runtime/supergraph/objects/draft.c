#include "supergraph/objects/draft.h"

#include "program/operands.h"

uint32_t uw_add_object(uw_track_draft *d, uw_object object) {
  UW_PUSH(d->atlas->arena, d->track->objects, object);
  return d->track->objects.count - 1;
}

static bool same_steps(const uw_carrier *a, const uw_carrier *b) {
  return a->object == b->object && a->length == b->length &&
         !memcmp(a->steps, b->steps, a->length * sizeof *a->steps);
}

void uw_add_carrier(uw_track_draft *d, uw_carrier carrier) {
  carrier.next = uw_first_carrier(d, carrier.place);
  for (uint32_t c = carrier.next; c; c = d->carriers.items[c - 1].next) {
    uw_carrier *old = &d->carriers.items[c - 1];
    if (!same_steps(old, &carrier))
      continue;
    if (old->home)
      return;
    bool changed = uw_widen_spot(&old->at, carrier.at);
    changed |= (old->sure && !carrier.sure) || (carrier.placed && !old->placed);
    old->sure &= carrier.sure;
    old->placed |= carrier.placed;
    old->version += changed;
    if (changed)
      UW_PUSH(d->arena, d->new_carriers, c - 1);
    return;
  }
  carrier.version = 0;
  UW_PUSH(d->arena, d->new_carriers, d->carriers.count);
  if (uw_global_of(d->places, carrier.place) != UW_NONE)
    UW_PUSH(d->arena, d->global_carriers, d->carriers.count);
  UW_PUSH(d->arena, d->carriers, carrier);
  *uw_map_slot(d->arena, &d->by_place, carrier.place) = d->carriers.count;
}

uw_event uw_event_on(uw_event_kind kind, uint32_t inst, uw_access at) {
  return (uw_event){
      .kind = kind, .inst = inst, .read = UW_NONE, .target = UW_NONE, .at = at};
}

bool uw_is_past_kill(const uw_track_draft *d, uint32_t inst) {
  const uw_shape *shape = d->places->shape;
  for (uint32_t k = 0; k < d->kills.count; k++)
    if (d->kills.items[k] < inst &&
        uw_dominates(&shape->flow, shape->block_of[d->kills.items[k]],
                     shape->block_of[inst]))
      return true;
  return false;
}

static bool writes_all(const uw_track_draft *d, const uw_event *event) {
  uw_bits written = {event->at.low, event->at.high};
  if (event->kind == UW_EVENT_CALL) {
    int64_t shift = uw_first_bit(&event->at);
    written.low =
        uw_max(written.low, uw_shift_bit(event->callee->kill_low, shift));
    written.high =
        uw_min(written.high, uw_shift_bit(event->callee->kill_high, shift));
  } else if (event->kind != UW_EVENT_WRITE && event->kind != UW_EVENT_LOSE) {
    return false;
  }
  const uw_track *track = d->track;
  return event->certain && !event->one_way && !event->at.object &&
         written.low <= 0 && written.high >= 8 * track->objects.items[0].size &&
         (track->birth == UW_NONE || track->birth < event->inst);
}

void uw_add_event(uw_track_draft *d, uw_event event) {
  event.cause = d->cause;
  event.version = d->version;
  if (d->atlas->prunes && !d->reborn && d->kills.count < UW_MOST_PATHS &&
      writes_all(d, &event) && !uw_is_past_kill(d, event.inst))
    UW_PUSH(d->arena, d->kills, event.inst);
  UW_PUSH(d->arena, d->events, event);
}

void uw_queue_call(uw_track_draft *d, uint32_t call) {
  uint32_t *state = uw_map_slot(d->arena, &d->by_call, call);
  if (*state & 1)
    return;
  *state += 3;
  UW_PUSH(d->arena, d->new_calls, call);
  d->calls_sorted = false;
}

uw_access uw_bits_in(uint32_t object, int64_t low, int64_t high) {
  return (uw_access){.object = object,
                     .anchored = true,
                     .fixed = true,
                     .sure = true,
                     .home = true,
                     .skip = low,
                     .bits = high - low,
                     .low = low,
                     .high = high};
}

void uw_lose(uw_track_draft *d, uint32_t object, uint32_t inst, uw_loss loss) {
  uw_event event = uw_event_on(UW_EVENT_LOSE, inst,
                               uw_bits_in(object, -UW_FAR_BITS, UW_FAR_BITS));
  event.certain = true;
  event.loss = loss;
  uw_add_event(d, event);
}

uw_access uw_access_by(const uw_track_draft *d, const uw_carrier *carrier,
                       uw_ref pointer, uw_spot *spot) {
  uw_aim aim = uw_aim_of(d->body, &d->places->aims, pointer);
  *spot = uw_spot_within(carrier->at, aim.at);
  return (uw_access){.object = carrier->object,
                     .path.ref = pointer,
                     .base = aim.base,
                     .anchored = uw_is_fixed(carrier->at),
                     .fixed = uw_is_fixed(*spot),
                     .sure = carrier->sure,
                     .home = carrier->home,
                     .delta = carrier->at.first,
                     .first = spot->first,
                     .stride = spot->stride};
}

void uw_set_extent(uw_access *access, uw_spot spot, int64_t skip,
                   int64_t bits) {
  access->skip = skip;
  access->bits = bits;
  access->low = uw_shift_bit(8 * spot.first, skip);
  access->high = bits ? uw_shift_bit(8 * spot.last, skip + bits) : 8 * spot.end;
  if (!access->fixed && spot.end > spot.first)
    access->high = uw_min(access->high, 8 * spot.end);
}

uint32_t uw_value_object(uw_track_draft *d, uw_ref value, unsigned bits) {
  uint32_t known = uw_map_get(&d->by_value, value);
  if (known)
    return known - 1;
  uint32_t object = uw_add_object(d, (uw_object){.kind = UW_OBJECT_VALUE,
                                                 .home = value,
                                                 .size = (bits + 7) / 8});
  *uw_map_slot(d->arena, &d->by_value, value) = object + 1;
  UW_PUSH(d->arena, d->new_values, object);
  return object;
}

static bool describe(const uw_track_draft *d, uw_ref base, uw_object *object) {
  *object = (uw_object){.home = base, .size = UW_FAR};
  switch (uw_kind_of(base)) {
  case UW_REF_LOCAL:
    object->kind = UW_OBJECT_LOCAL;
    object->size =
        uw_near((int64_t)d->body->function->locals[uw_index_of(base)].size);
    return true;
  case UW_REF_PARAM:
    object->kind = UW_OBJECT_OUTSIDE;
    return true;
  case UW_REF_INST:
    object->kind = UW_OBJECT_BLOCK;
    return uw_is_fresh(d->atlas, d->body, uw_index_of(base));
  default:
    return false;
  }
}

bool uw_destination(uw_track_draft *d, uw_ref pointer, int64_t skip,
                    int64_t bits, uw_access *access) {
  uint32_t place = uw_place_for(d->places, pointer);
  if (!place || !uw_is_fixed(uw_spot_of(d->places, pointer)))
    return false;
  uint32_t c = uw_first_carrier(d, place);
  while (c && d->carriers.items[c - 1].length)
    c = d->carriers.items[c - 1].next;
  if (!c) {
    uw_object object;
    if (!describe(d, d->places->all.items[place].base, &object))
      return false;
    uw_add_carrier(d, (uw_carrier){.object = uw_add_object(d, object),
                                   .place = place,
                                   .at = UW_AT_BASE,
                                   .sure = true,
                                   .home = true});
    c = d->carriers.count;
  }
  uw_spot spot;
  *access = uw_access_by(d, &d->carriers.items[c - 1], pointer, &spot);
  uw_set_extent(access, spot, skip, bits);
  return access->fixed && access->sure;
}

void uw_add_copy(uw_track_draft *d, uw_event event, const uw_access *from) {
  event.from = uw_copy(d->atlas->arena, from, sizeof *from);
  /* What was passed over as written must be looked at after all. */
  for (uint32_t c = 0;
       !event.at.object && d->kills.count && c < d->carriers.count; c++) {
    d->carriers.items[c].version++;
    UW_PUSH(d->arena, d->new_carriers, c);
  }
  d->reborn |= !event.at.object;
  d->kills.count = d->reborn ? 0 : d->kills.count;
  uw_add_event(d, event);
}

bool uw_is_current(const uw_track_draft *d, const uw_event *event) {
  if (event->cause & UW_CALL_CAUSE)
    return uw_map_get(&d->by_call, event->cause & ~UW_CALL_CAUSE) ==
           event->version;
  return !event->cause ||
         d->carriers.items[event->cause - 1].version == event->version;
}
