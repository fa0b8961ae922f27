/* A caller's cells are cut wherever its callee's are, and a copy's wherever its
 * source's are. So flow functions seldom mix a written cell with an unwritten
 * one, and if they do, they only add candidates. */
#include "supergraph/objects/cells.h"

#include <stdlib.h>

typedef UW_VECTOR(int64_t) cuts;

typedef struct cutter {
  uw_arena *arena;
  uw_track *track;
  cuts *of; /* by object */
} cutter;

uw_bits uw_bits_at_call(const uw_access *at, uw_bits inner) {
  if (!at->fixed) {
    int64_t first = uw_shift_bit(8 * at->first, inner.low);
    return (uw_bits){inner.low <= -UW_FAR_BITS / 2 ? at->low
                                                   : uw_max(at->low, first),
                     at->high};
  }
  return (uw_bits){
      uw_max(at->low, uw_shift_bit(inner.low, uw_first_bit(at))),
      uw_min(at->high, uw_shift_bit(inner.high, uw_first_bit(at)))};
}

static uw_bits extent_of(const uw_object *object) {
  if (object->kind == UW_OBJECT_OUTSIDE)
    return (uw_bits){-UW_FAR_BITS, UW_FAR_BITS};
  return (uw_bits){0, object->kind == UW_OBJECT_BLOCK ? UW_FAR_BITS
                                                      : 8 * object->size};
}

static void cut(cutter *c, uint32_t object, int64_t bit) {
  uw_bits extent = extent_of(&c->track->objects.items[object]);
  if (extent.low <= bit && bit <= extent.high)
    UW_PUSH(c->arena, c->of[object], bit);
}

static void cut_within(cutter *c, const uw_access *at, int64_t bit) {
  if (at->low < bit && bit < at->high && uw_magnitude(bit) < UW_FAR_BITS / 2)
    cut(c, at->object, bit);
}

static void cut_like(cutter *c, const uw_access *at, const uw_object *inner) {
  for (uint32_t b = 0; at->fixed && inner->bounds && b <= inner->cell_count;
       b++)
    cut_within(c, at, uw_shift_bit(inner->bounds[b], uw_first_bit(at)));
}

static void cut_for(cutter *c, const uw_event *event) {
  cut(c, event->at.object, event->at.low);
  cut(c, event->at.object, event->at.high);
  if (event->from) {
    cut(c, event->from->object, event->from->low);
    cut(c, event->from->object, event->from->high);
  }
  if (event->callee)
    cut_like(c, &event->at,
             &event->callee->objects.items[event->callee_object]);
  for (uint32_t k = 0; event->product && k < event->product->unwritten.count;
       k++) {
    uw_bits bits =
        uw_bits_at_call(&event->at, event->product->unwritten.items[k]);
    cut(c, event->at.object, bits.low);
    cut(c, event->at.object, bits.high);
  }
}

static int compare_cuts(const void *left, const void *right) {
  int64_t a = *(const int64_t *)left;
  int64_t b = *(const int64_t *)right;
  return (a > b) - (a < b);
}

static void tidy(cuts *all) {
  uint32_t count = 0;
  qsort(all->items, all->count, sizeof *all->items, compare_cuts);
  for (uint32_t i = 0; i < all->count; i++)
    if (!count || all->items[count - 1] != all->items[i])
      all->items[count++] = all->items[i];
  all->count = count;
}

static void cut_across(cutter *c, const uw_access *from, const uw_access *to) {
  if (!from->fixed || !to->fixed || from->object == to->object)
    return;
  int64_t shift = uw_first_bit(to) - uw_first_bit(from);
  uint32_t before = c->of[to->object].count;
  for (uint32_t i = 0; i < c->of[from->object].count; i++)
    cut_within(c, to, uw_shift_bit(c->of[from->object].items[i], shift));
  if (c->of[to->object].count > before)
    tidy(&c->of[to->object]);
}

static void cut_track(uw_atlas *atlas, uw_arena *scratch, uw_track *track) {
  cutter c = {scratch, track, UW_NEW(scratch, cuts, track->objects.count)};
  const uw_event *events = track->events.items;
  for (uint32_t e = 0; e < track->events.count; e++)
    cut_for(&c, &events[e]);
  for (uint32_t o = 0; o < track->objects.count; o++) {
    cut(&c, o, extent_of(&track->objects.items[o]).low);
    cut(&c, o, extent_of(&track->objects.items[o]).high);
    cut(&c, o, 8 * track->objects.items[o].size);
    tidy(&c.of[o]);
  }
  for (uint32_t e = track->events.count; track->moves_bits && e-- > 0;)
    if (events[e].kind == UW_EVENT_COPY)
      cut_across(&c, &events[e].at, events[e].from);
  for (uint32_t e = 0; e < track->events.count; e++)
    if (events[e].kind == UW_EVENT_COPY)
      cut_across(&c, events[e].from, &events[e].at);
  track->fact_count = 0;
  for (uint32_t o = 0; o < track->objects.count; o++) {
    uw_object *object = &track->objects.items[o];
    object->bounds =
        uw_copy(atlas->arena, c.of[o].items, c.of[o].count * sizeof(int64_t));
    object->cell_count = c.of[o].count - 1;
    object->first_fact = track->fact_count;
    track->fact_count += object->cell_count;
  }
  track->cell_flags = UW_NEW(atlas->arena, uint8_t, track->fact_count + 1);
}

static bool mark(uw_track *track, uint32_t object, uw_bits bits,
                 uint8_t flags) {
  uint32_t first = 0;
  uint32_t end = 0;
  bool changed = false;
  uw_cells_over(&track->objects.items[object], bits.low, bits.high, &first,
                &end);
  for (; first < end; first++) {
    changed |= (flags & ~track->cell_flags[first]) != 0;
    track->cell_flags[first] |= flags;
  }
  return changed;
}

static bool mark_call(uw_track *track, const uw_event *call) {
  const uw_object *inner = call->callee->objects.items;
  bool changed = false;
  for (uint32_t f = 0; !call->one_way && f < inner->cell_count; f++) {
    uint8_t flags =
        call->callee->cell_flags[f] & (UW_CELL_MODIFIED | UW_CELL_BLURRED);
    if (flags && !call->at.fixed)
      flags |= UW_CELL_BLURRED;
    if (flags)
      changed |=
          mark(track, call->at.object,
               uw_bits_at_call(&call->at, uw_bits_of_fact(inner, f)), flags);
  }
  return changed;
}

static void mark_writes(uw_track *track) {
  for (uint32_t e = 0; e < track->events.count; e++) {
    const uw_event *event = &track->events.items[e];
    const uw_access *at = &event->at;
    bool blurs =
        event->kind == UW_EVENT_WRITE &&
        (at->fixed ? !at->bits && !event->fills : at->stride == 1 || !at->bits);
    if (event->kind == UW_EVENT_WRITE || event->kind == UW_EVENT_LOSE)
      mark(track, at->object, (uw_bits){at->low, at->high},
           UW_CELL_MODIFIED | (blurs ? UW_CELL_BLURRED : 0));
  }
}

void uw_cut_cells(uw_atlas *atlas, uw_arena *scratch, const uw_tracks *tracks) {
  for (uint32_t t = 0; t < tracks->count; t++) {
    cut_track(atlas, scratch, tracks->items[t]);
    mark_writes(tracks->items[t]);
    uw_arena_reset(scratch);
  }
  for (bool changed = true; changed;) {
    changed = false;
    for (uint32_t t = 0; t < tracks->count; t++) {
      uw_track *track = tracks->items[t];
      for (uint32_t e = 0; e < track->events.count; e++)
        if (track->events.items[e].kind == UW_EVENT_CALL)
          changed |= mark_call(track, &track->events.items[e]);
    }
  }
}
