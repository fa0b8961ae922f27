/* Three doubts do not apply to the blocks here.
 *
 * Any element is unwritten in a new block that nothing writes, so it does not
 * matter where the program's data leads:
 *   counts = malloc(n * sizeof *counts); return counts[item->kind];
 *
 * A constructor is there to make a whole object, so a loop that may run no
 * times does not stand in for it: till = till_new(); for (i = 0; i < n; i++)
 * till->last = a[i]; use(till->last);
 *
 * It is no guess that the old block of a `realloc` is null, if the function has
 * just allowed for that:
 *   n = text ? strlen(text) : 0; text = realloc(text, n + 5); strcat(text, s);
 */
#include "checker/rest/blocks.h"

static uint32_t traits_of_birth(const uw_world *world, const uw_track *track) {
  for (uint32_t e = uw_first_event(track, track->birth);
       track->on_heap && e < track->events.count &&
       track->events.items[e].inst == track->birth;
       e++) {
    const uw_event *event = &track->events.items[e];
    if ((event->kind == UW_EVENT_BIRTH || event->product) &&
        event->target != UW_NONE)
      return world->calls.nodes[event->target].traits;
  }
  return 0;
}

static bool is_never_written(const uw_world *world, const uw_track *track) {
  for (uint32_t e = 0; e < track->events.count; e++) {
    const uw_event *event = &track->events.items[e];
    bool frees = event->target != UW_NONE &&
                 world->calls.nodes[event->target].traits & UW_DEALLOCATOR;
    if (event->kind == UW_EVENT_WRITE ||
        (event->kind == UW_EVENT_LOSE && event->loss != UW_LOST_HARMLESSLY) ||
        (event->kind == UW_EVENT_CALL && !frees &&
         uw_has_cell(event->callee, 0, -UW_FAR_BITS, UW_FAR_BITS,
                     UW_CELL_MODIFIED)))
      return false;
  }
  return track->open_array && !track->shared;
}

static bool tests_old_block(const uw_world *world, const uw_track *track) {
  const uw_places *places = world->atlas.charts[track->function].places;
  for (uint32_t p = 1; p < places->all.count; p++) {
    bool resized = false;
    bool tested = false;
    for (uint32_t u = places->all.items[p].first_use; u;
         u = places->uses.items[u].next) {
      const uw_place_use *use = &places->uses.items[u];
      resized |= use->inst == track->birth &&
                 (use->kind == UW_USE_SOURCE || use->kind == UW_USE_CALL);
      tested |= use->inst < track->birth && use->kind == UW_USE_NULL_TEST;
    }
    if (resized && tested)
      return true;
  }
  return false;
}

/* Whether a callee makes the block, and writes some of it. */
static bool is_constructed(const uw_track *track) {
  for (uint32_t e = 0; track->on_heap && e < track->events.count; e++) {
    const uw_product *product = track->events.items[e].product;
    if (product && product->size < UW_FAR && product->unwritten.count &&
        (product->unwritten.count > 1 || product->unwritten.items->low ||
         product->unwritten.items->high < 8 * product->size))
      return true;
  }
  return false;
}

static bool is_set_in_loop(const uw_world *world, const uw_track *track,
                           const uw_event *read) {
  const uw_shape *shape = world->atlas.charts[track->function].places->shape;
  for (const uw_event *e = track->events.items; e < read; e++)
    if (e->kind == UW_EVENT_WRITE && e->certain && !e->at.object &&
        e->at.low == read->at.low && shape->loop[shape->block_of[e->inst]] &&
        !uw_in_loop(shape, shape->block_of[read->inst],
                    shape->loop[shape->block_of[e->inst]]))
      return true;
  return false;
}

uw_doubt uw_void_doubt(const uw_world *world, const uw_track *track,
                       const uw_candidate_read *read) {
  const uw_event *event = &track->events.items[read->event];
  uint32_t traits = traits_of_birth(world, track);
  if (traits & UW_REALLOCATOR)
    return tests_old_block(world, track) ? UW_DOUBT_ALIAS : UW_NO_DOUBT;
  if (traits & UW_ALLOCATOR && is_never_written(world, track))
    return UW_DOUBT_UNFILLED;
  return is_constructed(track) && event->kind == UW_EVENT_READ &&
                 !event->at.object && event->at.fixed &&
                 is_set_in_loop(world, track, event)
             ? UW_DOUBT_EMPTY_LOOP
             : UW_NO_DOUBT;
}

/* A second guess at a pointer would be about another one. */
bool uw_has_only_doubt(uw_worker *worker, const uw_answer *answer,
                       uw_doubt allowed) {
  UW_VECTOR(const uw_answer *) work = {0};
  uint32_t doubts = 0;
  if (answer->verdict != UW_FOUND)
    return false;
  UW_PUSH(&worker->scratch, work, answer);
  while (work.count) {
    const uw_answer *at = UW_POP(work);
    for (const uw_step *s = at->steps; s < at->steps + at->step_count; s++) {
      if (s->kind == UW_STEP_DOUBT &&
          (s->detail != allowed || (doubts++ && allowed == UW_DOUBT_ALIAS)))
        return false;
      if (s->inner && s->inner->doubt.step)
        UW_PUSH(&worker->scratch, work, s->inner);
    }
  }
  return true;
}
