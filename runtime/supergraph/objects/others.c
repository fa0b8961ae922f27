#include "supergraph/objects/others.h"

#include "program/operands.h"

static bool takes_pointers(const uw_track_draft *d, const uw_inst *call) {
  const uw_function *function = d->body->function;
  for (uint32_t k = 0; k < uw_pair_count(call); k++)
    if (uw_argument_word(function, call, k) & UW_ARG_POINTER &&
        uw_kind_of(uw_argument(function, call, k)) <= UW_REF_PARAM)
      return true;
  return false;
}

/* Whether a call that is not handed the subject may write it by other ways. */
static bool may_reach_shared(const uw_track_draft *d, uint32_t call,
                             const uw_ids *members) {
  uw_callees callees = uw_callees_of(d->body, call);
  const uw_inst *inst = &d->body->function->insts[call];
  if (callees.open && (d->shared_openly || takes_pointers(d, inst)))
    return true;
  for (uint32_t k = 0; k < callees.count; k++) {
    uint32_t callee = uw_callee_number(&callees, k);
    if (uw_behaviour_of(d->atlas->effects, callee) & UW_CALLS_UNKNOWN &&
        (d->shared_openly || takes_pointers(d, inst)))
      return true;
    if (d->atlas->charts[callee].fresh)
      continue;
    for (uint32_t m = 0; m < members->count; m++)
      if (uw_may_write_member(d->atlas->effects, callee, members->items[m]))
        return true;
  }
  return false;
}

/* A store through another pointer to a member that the track reads. */
static void lose_to_stores(uw_track_draft *d, const uw_map *touched,
                           const uw_map *read_by_member) {
  const uw_function *function = d->body->function;
  for (uint32_t i = d->shared_from + 1; i < function->inst_count; i++) {
    const uw_inst *inst = &function->insts[i];
    uint32_t read = inst->op == UW_STORE && inst->key
                        ? uw_map_get(read_by_member, inst->key)
                        : 0;
    if (!read || uw_map_get(touched, i) ||
        uw_kind_of(uw_address_base(function, inst->a)) == UW_REF_LOCAL)
      continue;
    const uw_access *at = &d->events.items[read - 1].at;
    uw_event event =
        uw_event_on(UW_EVENT_LOSE, i, uw_bits_in(0, at->low, at->high));
    event.certain = true;
    event.loss = UW_LOST_TO_ALIAS;
    uw_add_event(d, event);
  }
}

void uw_lose_to_others(uw_track_draft *d) {
  uw_map touched = {0};
  uw_map read_by_member = {0};
  uw_ids members = {0};
  UW_PUSH(d->arena, members, 0);
  for (uint32_t e = 0; e < d->events.count; e++) {
    const uw_event *event = &d->events.items[e];
    const uw_inst *inst = &d->body->function->insts[event->inst];
    if (event->at.object || !uw_is_current(d, event))
      continue;
    *uw_map_slot(d->arena, &touched, event->inst) = 1;
    if (inst->op != UW_LOAD || !inst->key ||
        uw_map_get(&read_by_member, inst->key))
      continue;
    *uw_map_slot(d->arena, &read_by_member, inst->key) = e + 1;
    UW_PUSH(d->arena, members, inst->key);
  }
  lose_to_stores(d, &touched, &read_by_member);
  for (uint32_t k = 0; k < d->places->calls.count; k++) {
    uint32_t call = d->places->calls.items[k];
    if (call > d->shared_from && !uw_map_get(&touched, call) &&
        !uw_is_past_kill(d, call) && may_reach_shared(d, call, &members))
      uw_lose(d, 0, call, UW_LOST_BY_ESCAPE);
  }
}

/* A signal handler or a coroutine may run at any time. */
static bool is_watched(uw_atlas *atlas, uint32_t global) {
  const uw_calls *calls = atlas->calls;
  uint32_t *known = uw_map_slot(atlas->arena, &atlas->watched, global);
  for (uint32_t r = 0; !*known && r < calls->order.count; r++) {
    uint32_t function = calls->order.items[r];
    if (calls->nodes[function].traits & UW_ESCAPED &&
        !(uw_behaviour_of(atlas->effects, function) & UW_WRITES_NOTHING) &&
        uw_may_name_global(atlas->effects, function, global))
      *known = 2;
  }
  *known += !*known;
  return *known == 2;
}

static bool starts_thread_for(const uw_track_draft *d, uint32_t call,
                              uint32_t global) {
  uw_callees callees = uw_callees_of(d->body, call);
  for (uint32_t k = 0;
       callees.model && callees.model->flags & UW_STARTS_THREAD &&
       k < callees.count;
       k++)
    if (uw_may_name_global(d->atlas->effects, uw_callee_number(&callees, k),
                           global))
      return true;
  return false;
}

bool uw_runs_beside(const uw_track_draft *d, uint32_t global, uint32_t inst) {
  for (uint32_t k = 0; k < d->places->calls.count; k++)
    if (d->places->calls.items[k] < inst &&
        starts_thread_for(d, d->places->calls.items[k], global))
      return true;
  return d->track->born && !d->track->on_heap && is_watched(d->atlas, global);
}
