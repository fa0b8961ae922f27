/* Two doubts do not apply to the blocks here.
 *
 * Any element is unwritten in a new block that nothing writes, so it does not
 * matter where the program's data leads:
 *   counts = malloc(n * sizeof *counts); return counts[item->kind];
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
      const uw_use *use = &places->uses.items[u];
      resized |= use->inst == track->birth &&
                 (use->kind == UW_USE_SOURCE || use->kind == UW_USE_CALL);
      tested |= use->inst < track->birth && use->kind == UW_USE_NULL_TEST;
    }
    if (resized && tested)
      return true;
  }
  return false;
}

static uw_doubt void_doubt(const uw_world *world, const uw_track *track) {
  uint32_t traits = traits_of_birth(world, track);
  if (traits & UW_REALLOCATOR)
    return tests_old_block(world, track) ? UW_DOUBT_ALIAS : UW_NO_DOUBT;
  return traits & UW_ALLOCATOR && is_never_written(world, track)
             ? UW_DOUBT_UNFILLED
             : UW_NO_DOUBT;
}

bool uw_may_need_no_guess(const uw_world *world, const uw_track *track) {
  return void_doubt(world, track) != UW_NO_DOUBT;
}

/* A second guess at a pointer would be about another one. */
bool uw_is_no_guess(uw_worker *worker, const uw_track *track,
                    const uw_answer *answer) {
  uw_doubt allowed = void_doubt(worker->world, track);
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
