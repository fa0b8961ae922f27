/* A direct carrier, with no steps, is a place that lies in the object: its
 * loads and stores are events. Any other is a holder, such as `request` after
 * `request.out = &x`, and matters where it is loaded, copied or passed on. */
#include "supergraph/objects/carriers.h"

#include "program/operands.h"
#include "supergraph/objects/others.h"
#include "supergraph/objects/values.h"

static const uw_place *place_at(const uw_track_draft *d, uint32_t place) {
  return &d->places->all.items[place];
}

static int32_t add_steps(int32_t a, int64_t b) {
  return a == UW_ANY_STEP || b == UW_ANY_STEP || uw_magnitude(a + b) > INT32_MAX
             ? UW_ANY_STEP
             : (int32_t)(a + b);
}

bool uw_step_from(uw_carrier *carrier, uw_spot spot) {
  int32_t step = carrier->steps[0];
  if (step != UW_ANY_STEP &&
      (step < spot.start || step >= spot.end || step < spot.first))
    return false;
  int32_t by = uw_step_at(spot);
  carrier->steps[0] = add_steps(step, by == UW_ANY_STEP ? by : -by);
  carrier->sure &= carrier->steps[0] != UW_ANY_STEP;
  return true;
}

bool uw_carrier_at(uw_track_draft *d, const uw_door *door,
                   uw_carrier *carrier) {
  const uw_path *path = &door->path;
  *carrier = (uw_carrier){.object = door->object,
                          .length = path->length,
                          .at = door->at,
                          .sure = door->sure};
  memcpy(carrier->steps, path->steps, sizeof path->steps);
  carrier->place = path->global ? uw_global_place(d->places, path->global - 1)
                                : uw_place_for(d->places, path->ref);
  uw_spot spot = uw_spot_of(d->places, path->ref);
  if (path->length)
    carrier->steps[0] = add_steps(path->steps[0], uw_step_at(spot));
  return carrier->place;
}

static bool lies_in(const uw_track_draft *d, uint32_t place, uint32_t object) {
  for (uint32_t c = uw_first_carrier(d, place); c;
       c = d->carriers.items[c - 1].next)
    if (d->carriers.items[c - 1].object == object &&
        !d->carriers.items[c - 1].length)
      return true;
  return false;
}

static uint32_t holder_count(const uw_track_draft *d,
                             const uw_carrier *carrier) {
  uint32_t count = 0;
  for (uint32_t c = uw_first_carrier(d, carrier->place); c;
       c = d->carriers.items[c - 1].next)
    count += d->carriers.items[c - 1].object == carrier->object;
  return count;
}

/* Whether the holder may have other names here, by which it is not followed. */
static bool is_ambiguous(const uw_track_draft *d, const uw_carrier *carrier) {
  const uw_place *place = place_at(d, carrier->place);
  const uw_inst *root =
      uw_definition(d->body->function, place_at(d, place->root)->base);
  if (root && (root->op == UW_PHI || root->op == UW_SELECT))
    return true;
  uint32_t holder = carrier->length ? carrier->place : place->parent;
  return place_at(d, holder)->depth && place_at(d, holder)->sources &&
         !uw_is_fixed(carrier->at);
}

static bool has_any_step(const uw_track_draft *d, const uw_carrier *carrier) {
  for (uint32_t s = 0; s < carrier->length; s++)
    if (carrier->steps[s] == UW_ANY_STEP)
      return true;
  for (const uw_place *p = place_at(d, carrier->place); p->depth;
       p = place_at(d, p->parent))
    if (p->step == UW_ANY_STEP)
      return true;
  return false;
}

void uw_place_carrier(uw_track_draft *d, uw_carrier carrier, uint32_t inst) {
  const uw_place *place = place_at(d, carrier.place);
  uw_ref root = place_at(d, place->root)->base;
  uint32_t global = uw_global_of(d->places, place->root);
  bool own = lies_in(d, place->root, carrier.object);
  bool shared = !own && uw_kind_of(root) != UW_REF_LOCAL &&
                (uw_kind_of(root) != UW_REF_INST ||
                 !uw_is_fresh(d->atlas, d->body, uw_index_of(root)));
  uint32_t depth = place->depth - !carrier.length;
  /* An object that points at itself would give paths without end. */
  if (own && place->depth + carrier.length > 1)
    return;
  if (place->depth + carrier.length > UW_LONGEST_PATH ||
      holder_count(d, &carrier) >= UW_MOST_VARIANTS ||
      is_ambiguous(d, &carrier) || (shared && has_any_step(d, &carrier))) {
    if (shared && !carrier.object && d->track->on_heap)
      d->shared_from = (uint32_t)uw_min(d->shared_from, inst);
    else if (!own)
      uw_lose(d, carrier.object, inst, UW_LOST_BY_ESCAPE);
    return;
  }
  if (global != UW_NONE && uw_runs_beside(d, global, inst)) {
    uw_lose(d, carrier.object, inst, UW_LOST_BY_ESCAPE);
    return;
  }
  const uw_entity *entities = d->atlas->calls->program->entities;
  if (global != UW_NONE)
    d->shared_openly |= entities[global].exported;
  if ((shared || (depth && !own)) && !carrier.object &&
      (global == UW_NONE || entities[global].exported || depth))
    d->shared_from = (uint32_t)uw_min(d->shared_from, inst);
  carrier.placed = true;
  carrier.home = false;
  uw_add_carrier(d, carrier);
}

/* A pointer that is loaded from a holder leads one step less far. */
static void follow_down(uw_track_draft *d, const uw_carrier *holder) {
  for (uint32_t child = place_at(d, holder->place)->first_child; child;
       child = place_at(d, child)->sibling) {
    const uw_place *place = place_at(d, child);
    bool exact = place->step != UW_ANY_STEP && holder->steps[0] != UW_ANY_STEP;
    if (exact && place->step != holder->steps[0])
      continue;
    uw_carrier carrier = *holder;
    carrier.place = child;
    carrier.length--;
    memmove(carrier.steps, carrier.steps + 1,
            carrier.length * sizeof *carrier.steps);
    carrier.sure &= exact && place->sources <= holder->placed;
    if (!carrier.length || !lies_in(d, holder->place, holder->object))
      uw_add_carrier(d, carrier);
  }
}

static void follow_up(uw_track_draft *d, uw_carrier carrier) {
  const uw_place *place = place_at(d, carrier.place);
  if (!place->depth || !carrier.placed || carrier.length == UW_LONGEST_PATH ||
      ((carrier.length || place->depth > 1) &&
       lies_in(d, place->root, carrier.object)))
    return;
  memmove(carrier.steps + 1, carrier.steps,
          carrier.length++ * sizeof *carrier.steps);
  carrier.steps[0] = place->step;
  carrier.place = place->parent;
  uw_add_carrier(d, carrier);
}

static void follow_flow(uw_track_draft *d, uw_carrier carrier,
                        const uw_place_use *use) {
  uw_spot spot = uw_spot_of(d->places, use->pointer);
  const uw_place *to = place_at(d, use->detail);
  if (!carrier.length)
    carrier.at = uw_spot_within(carrier.at, spot);
  else if (!uw_step_from(&carrier, spot))
    return;
  carrier.place = use->detail;
  carrier.home = false;
  carrier.sure &= to->depth && to->sources == 1 && to->step != UW_ANY_STEP;
  if (to->depth)
    uw_place_carrier(d, carrier, use->inst);
  else if (holder_count(d, &carrier) < UW_MOST_VARIANTS)
    uw_add_carrier(d, carrier);
}

static uw_action action_of(const uw_track_draft *d, const uw_place_use *use) {
  const uw_model *model = d->body->function->insts[use->inst].op == UW_CALL
                              ? uw_callees_of(d->body, use->inst).model
                              : NULL;
  uw_actions actions;
  uw_list_actions(d->body, use->inst, model, &actions);
  return actions.items[use->detail];
}

static void copy_holder(uw_track_draft *d, uw_carrier carrier,
                        const uw_place_use *use) {
  uw_action action = action_of(d, use);
  int64_t size = UW_FAR;
  if (action.kind == UW_ACT_COPY && !uw_fixed_size(d->body, &action, &size))
    size = UW_FAR;
  if (!uw_step_from(&carrier, uw_spot_of(d->places, use->pointer)) ||
      carrier.steps[0] >= size)
    return;
  carrier.place = uw_place_for(d->places, action.address);
  carrier.steps[0] = add_steps(
      carrier.steps[0], uw_step_at(uw_spot_of(d->places, action.address)));
  if (carrier.place)
    uw_place_carrier(d, carrier, use->inst);
}

static void use_holder(uw_track_draft *d, uw_carrier carrier,
                       const uw_place_use *use) {
  const uw_inst *inst = &d->body->function->insts[use->inst];
  if (use->kind == UW_USE_SOURCE)
    copy_holder(d, carrier, use);
  else if ((use->kind == UW_USE_ACTION &&
            action_of(d, use).kind == UW_ACT_KEEP) ||
           (use->kind == UW_USE_LOAD &&
            inst->bits > 8U * d->body->unit->module->pointer_size &&
            uw_step_from(&carrier, uw_spot_of(d->places, use->pointer)) &&
            carrier.steps[0] < inst->bits / 8))
    uw_lose(d, carrier.object, use->inst, UW_LOST_BY_ESCAPE);
}

/* `memset(p, 0, n)` after `p = malloc(n)` writes it all, whatever n is. */
static bool has_subject_size(const uw_track_draft *d, const uw_access *at,
                             const uw_action *action) {
  return !at->object && at->fixed && !at->first && d->track->size &&
         action->number == 1 && action->factors[0] == d->track->size &&
         !action->factors[1];
}

static void add_action(uw_track_draft *d, const uw_carrier *carrier,
                       const uw_place_use *use) {
  uw_action action = action_of(d, use);
  if (action.kind == UW_ACT_ALLOCATE || action.kind == UW_ACT_RESIZE ||
      (action.kind == UW_ACT_KEEP && action.beyond))
    return;
  if (action.kind >= UW_ACT_RELEASE) {
    uw_lose(d, carrier->object, use->inst,
            action.kind == UW_ACT_KEEP ? UW_LOST_BY_ESCAPE
                                       : UW_LOST_HARMLESSLY);
    return;
  }
  uw_spot spot;
  bool reads = action.kind == UW_ACT_READ;
  uw_event event =
      uw_event_on(reads ? UW_EVENT_READ : UW_EVENT_WRITE, use->inst,
                  uw_access_by(d, carrier, use->pointer, &spot));
  if (action.indirect)
    event.at.path = (uw_path){.ref = action.address,
                              .length = action.indirect,
                              .steps = {action.steps[0], action.steps[1]}};
  int64_t size = 0;
  bool sized = uw_fixed_size(d->body, &action, &size);
  if (sized && !size)
    return;
  if (!reads && has_subject_size(d, &event.at, &action)) {
    sized = true;
    size = UW_FAR;
  }
  if (reads && action.vague && !action.string)
    size = sized = true;
  uw_set_extent(&event.at, spot, 8 * (int64_t)action.offset,
                sized ? 8 * size : 0);
  if (action.string && spot.end > spot.first)
    event.at.high = uw_min(event.at.high, 8 * spot.end);
  event.action = (uint8_t)(use->detail + 1);
  event.read = reads ? use->inst : UW_NONE;
  event.fills = action.kind == UW_ACT_FILL;
  event.certain = !reads && event.at.sure && !action.conditional &&
                  (action.vague || (sized && event.at.fixed));
  uw_add_event(d, event);
}

static void add_block_copy(uw_track_draft *d, const uw_carrier *carrier,
                           const uw_place_use *use) {
  uw_action action = action_of(d, use);
  uw_spot spot;
  uw_access from = uw_access_by(d, carrier, use->pointer, &spot);
  uw_event event = uw_event_on(UW_EVENT_COPY, use->inst, from);
  int64_t size = UW_FAR;
  if (action.kind == UW_ACT_RESIZE)
    uw_lose(d, carrier->object, use->inst, UW_LOST_HARMLESSLY);
  else if (!uw_fixed_size(d->body, &action, &size) || !size)
    return;
  uw_set_extent(&from, spot, 0, 8 * size);
  event.action = (uint8_t)(use->detail + 1);
  if (!action.indirect && (from.fixed || action.kind == UW_ACT_COPY) &&
      uw_destination(d, action.address, 0, 8 * size, &event.at))
    uw_add_copy(d, event, &from);
}

static void add_store(uw_track_draft *d, const uw_carrier *carrier,
                      const uw_place_use *use) {
  uw_spot spot;
  uw_event event = uw_event_on(UW_EVENT_WRITE, use->inst,
                               uw_access_by(d, carrier, use->pointer, &spot));
  uw_bits bits = uw_stored_bits(d->body, &d->body->function->insts[use->inst]);
  uw_set_extent(&event.at, spot, bits.low, bits.high - bits.low);
  event.certain = event.at.fixed && event.at.sure;
  uw_add_event(d, event);
}

static void use_object(uw_track_draft *d, const uw_carrier *carrier,
                       const uw_place_use *use) {
  uw_spot spot;
  if (use->kind == UW_USE_LOAD) {
    uw_access from = uw_access_by(d, carrier, use->pointer, &spot);
    uw_follow_load(d, use->inst, from, spot);
  } else if (use->kind == UW_USE_STORE) {
    add_store(d, carrier, use);
  } else if (use->kind == UW_USE_ACTION) {
    add_action(d, carrier, use);
  } else if (use->kind == UW_USE_SOURCE) {
    add_block_copy(d, carrier, use);
  } else if (use->kind == UW_USE_NULL_TEST && carrier->home &&
             !carrier->object &&
             use->pointer == d->track->objects.items[0].home) {
    UW_PUSH(d->atlas->arena, d->track->if_null,
            (uw_edge){d->places->shape->block_of[use->inst], use->detail});
  }
}

static void follow_use(uw_track_draft *d, const uw_carrier *carrier,
                       const uw_place_use *use) {
  if (!carrier->object && uw_is_past_kill(d, use->inst))
    return;
  if (use->kind == UW_USE_FLOW)
    follow_flow(d, *carrier, use);
  else if (use->kind == UW_USE_CALL)
    uw_queue_call(d, use->inst);
  else if (use->kind == UW_USE_LOST)
    uw_lose(d, carrier->object, use->inst, UW_LOST_BY_ESCAPE);
  else if (carrier->length)
    use_holder(d, *carrier, use);
  else
    use_object(d, carrier, use);
}

void uw_follow_carrier(uw_track_draft *d, uint32_t index) {
  uw_carrier carrier = d->carriers.items[index];
  d->cause = index + 1;
  d->version = carrier.version;
  if (carrier.length)
    follow_down(d, &carrier);
  follow_up(d, carrier);
  for (uint32_t u = place_at(d, carrier.place)->first_use; u;
       u = d->places->uses.items[u].next)
    follow_use(d, &carrier, &d->places->uses.items[u]);
  for (uint32_t k = 0; k < d->places->calls.count &&
                       uw_global_of(d->places, carrier.place) != UW_NONE;
       k++)
    uw_queue_call(d, d->places->calls.items[k]);
  d->cause = 0;
}
