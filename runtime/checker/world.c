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

bool uw_writes_member(uw_worker *worker, uint32_t function, uint32_t key) {
  bool may = uw_may_write_member(worker->world->effects, function, key);
  uw_rest_on_write(worker, function, false, key, may);
  return may;
}

bool uw_writes_global(uw_worker *worker, uint32_t function, uint32_t global) {
  bool may = uw_may_write_global(worker->world->effects, function, global);
  uw_rest_on_write(worker, function, true, global, may);
  return may;
}

bool uw_is_heeded(uw_worker *worker, uw_site call) {
  return uw_outline_for(worker, call.function)->notes[call.inst] & UW_IS_USED;
}
