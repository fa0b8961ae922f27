#include "checker/world.h"

#include "checker/reuse/reuse.h"

const uw_outline *uw_outline_for(uw_worker *worker, uint32_t function) {
  uw_world *world = worker->world;
  uw_rest_on_body(worker, function);
  const uw_outline *outline = atomic_load(&world->outlines[function]);
  if (outline)
    return outline;
  const uw_places *places = world->atlas.charts[function].places;
  outline = uw_outline_of(&worker->results, &worker->scratch,
                          uw_body_for(&world->calls, function), world->effects,
                          places ? places->shape : NULL);
  atomic_store(&world->outlines[function], outline);
  return outline;
}

const uw_node *uw_callers_for(uw_worker *worker, uint32_t function) {
  uw_rest_on_callers(worker, function);
  return &worker->world->calls.nodes[function];
}

bool uw_is_heeded(uw_worker *worker, uw_site call) {
  return uw_outline_for(worker, call.function)->notes[call.inst] & UW_IS_USED;
}
