/* A search reads the tracks of its callees and producers without asking, so a
 * stamp takes in those. It learns of any further track only from an answer. */
#include "checker/reuse/stamps.h"

UW_STAMPED(uw_track, 192);
UW_STAMPED(uw_event, 160);
UW_STAMPED(uw_object, 32);
UW_STAMPED(uw_product, 112);

typedef struct stamper {
  const uw_stamps *stamps;
  const uw_unit *unit;
} stamper;

static uint64_t stamp_ref(const stamper *s, uw_ref ref) {
  return uw_stamp_ref(s->stamps, s->unit, ref);
}

static uint64_t stamp_path(const stamper *s, const uw_path *path) {
  uint64_t hash =
      UW_FOLD(path->result | path->by_value << 1, stamp_ref(s, path->ref),
              path->global ? s->stamps->faces[path->global - 1] : 0);
  for (uint32_t k = 0; k < path->length; k++)
    hash = uw_mix(hash, (uint32_t)path->steps[k]);
  return hash;
}

static uint64_t stamp_doors(const stamper *s, const uw_doors *doors) {
  uint64_t hash = doors->count;
  for (uint32_t k = 0; k < doors->count; k++) {
    const uw_door *d = &doors->items[k];
    hash = UW_FOLD(hash, stamp_path(s, &d->path), d->at.first, d->at.last,
                   d->at.stride, d->at.start, d->at.end, d->object, d->sure);
  }
  return hash;
}

static uint64_t stamp_access(const stamper *s, const uw_access *at) {
  if (!at)
    return 0;
  return UW_FOLD(stamp_path(s, &at->path), at->object, stamp_ref(s, at->base),
                 at->anchored | at->fixed << 1 | at->sure << 2 | at->home << 3,
                 at->delta, at->first, at->stride, at->skip, at->bits, at->low,
                 at->high);
}

static uint64_t stamp_event(const stamper *s, const uw_event *event) {
  return UW_FOLD(stamp_access(s, &event->at), stamp_access(s, event->from),
                 event->kind | event->action << 8 | event->loss << 16 |
                     event->certain << 24 | event->fills << 25 |
                     event->one_way << 26 | !event->callee << 27,
                 (uint64_t)event->inst << 32 | event->read,
                 event->target == UW_NONE ? 0 : s->stamps->faces[event->target],
                 stamp_ref(s, event->chosen), event->callee_object);
}

static uint64_t stamp_object(const stamper *s, const uw_object *object) {
  uint64_t hash = UW_FOLD(object->kind, stamp_ref(s, object->home),
                          object->size, object->cell_count, object->first_fact);
  for (uint32_t c = 0; object->bounds && c <= object->cell_count; c++)
    hash = uw_mix(hash, (uint64_t)object->bounds[c]);
  return hash;
}

static uint64_t stamp_alone(const uw_stamps *stamps, const uw_track *track) {
  stamper s = {stamps,
               uw_unit_of(stamps->world->calls.program, track->function)};
  uint64_t hash = UW_FOLD(
      stamps->bodies[track->function], track->born, track->built, track->solved,
      track->on_heap, track->open_array, track->shared, track->moves_bits,
      track->birth, track->result, stamp_ref(&s, track->size),
      stamp_doors(&s, &track->entries), stamp_doors(&s, &track->exits),
      track->kill_low, track->kill_high, track->fact_count,
      track->cell_flags ? uw_hash_bytes(track->cell_flags, track->fact_count)
                        : 0,
      uw_hash_bytes(track->if_null.items,
                    track->if_null.count * sizeof(uw_edge)));
  for (uint32_t o = 0; o < track->objects.count; o++)
    hash = uw_mix(hash, stamp_object(&s, &track->objects.items[o]));
  for (uint32_t e = 0; e < track->events.count; e++)
    hash = uw_mix(hash, stamp_event(&s, &track->events.items[e]));
  for (uint32_t r = 0; r < track->reads.count; r++) {
    const uw_candidate_read *read = &track->reads.items[r];
    hash = UW_FOLD(hash, read->event, read->low, read->high, read->gap_low,
                   read->gap_high);
  }
  return hash;
}

typedef struct explorer {
  uw_arena *arena;
  const uw_stamps *stamps;
  uint64_t *alone; /* by track, once it has been met */
  UW_VECTOR(const uw_track *) met;
} explorer;

static uint64_t meet(explorer *x, const uw_track *track) {
  if (!x->alone[track->id]) {
    x->alone[track->id] = stamp_alone(x->stamps, track) | 1;
    UW_PUSH(x->arena, x->met, track);
  }
  return x->alone[track->id];
}

static uint64_t stamp_product(explorer *x, const uw_product *product) {
  stamper s = {x->stamps,
               uw_unit_of(x->stamps->world->calls.program, product->function)};
  uint64_t hash =
      UW_FOLD(stamp_doors(&s, &product->doors), product->on_heap, product->size,
              product->size_param,
              uw_hash_bytes(product->unwritten.items,
                            product->unwritten.count * sizeof(uw_bits)));
  for (uint32_t p = 0; p < product->producers.count; p++)
    hash = UW_FOLD(hash, meet(x, product->producers.items[p].track),
                   product->producers.items[p].object);
  return hash;
}

static uint64_t stamp_with_neighbours(explorer *x, const uw_track *track) {
  uint64_t hash = x->alone[track->id];
  for (uint32_t e = 0; e < track->events.count; e++) {
    const uw_event *event = &track->events.items[e];
    if (event->callee)
      hash = UW_FOLD(hash, e, meet(x, event->callee), event->callee->cycle_size,
                     event->callee->cycle == track->cycle
                         ? 1 + (event->callee->rank >= track->rank)
                         : 0);
    if (event->product)
      hash = UW_FOLD(hash, e, stamp_product(x, event->product));
  }
  return hash | 1;
}

void uw_stamp_tracks(uw_arena *arena, uw_stamps *stamps) {
  const uw_tracks *all = &stamps->world->atlas.tracks;
  explorer x = {arena, stamps, UW_NEW(arena, uint64_t, all->count), {0}};
  stamps->track_count = all->count;
  stamps->tracks = UW_NEW(arena, uint64_t, all->count);
  for (uint32_t t = 0; t < all->count; t++)
    if (all->items[t]->born && all->items[t]->reads.count)
      meet(&x, all->items[t]);
  for (uint32_t m = 0; m < x.met.count; m++) {
    const uw_track *track = x.met.items[m];
    stamps->tracks[track->id] = stamp_with_neighbours(&x, track);
    *uw_map_slot(arena, &stamps->track_ids, stamps->tracks[track->id]) =
        track->id + 1;
  }
}
