#include "supergraph/objects/atlas.h"

#include "program/operands.h"

static bool allocates(const uw_model *model) {
  for (uint32_t e = 0; e < model->effect_count; e++)
    if (model->effects[e].kind >= UW_ALLOCATES &&
        model->effects[e].kind <= UW_REALLOCATES &&
        model->effects[e].argument == UW_THE_RESULT)
      return true;
  return false;
}

bool uw_is_fresh(const uw_atlas *atlas, const uw_body *body, uint32_t call) {
  if (body->function->insts[call].op != UW_CALL)
    return body->function->insts[call].op == UW_ALLOCA;
  uw_callees callees = uw_callees_of(body, call);
  if (callees.model)
    return allocates(callees.model);
  for (uint32_t k = 0; k < callees.count; k++) {
    uint32_t callee = uw_callee_number(&callees, k);
    const uw_model *model = atlas->calls->nodes[callee].model;
    if (model ? !allocates(model) : !atlas->charts[callee].fresh)
      return false;
  }
  return callees.count;
}

/* Looks through phis, but takes one that comes later to agree. */
static bool returns_fresh(const uw_atlas *atlas, const uw_body *body,
                          uw_ids *work, uw_map *seen) {
  const uw_function *function = body->function;
  bool any = false;
  work->count = 0;
  for (uint32_t b = 0; b < function->block_count; b++)
    if (uw_terminator(function, b)->op == UW_RETURN)
      UW_PUSH(atlas->arena, *work, uw_terminator(function, b)->a);
  while (work->count) {
    uw_ref ref = uw_address_base(function, UW_POP(*work));
    const uw_inst *inst = uw_definition(function, ref);
    if (uw_kind_of(ref) == UW_REF_SMALL || (inst && inst->op == UW_UNSET))
      continue;
    if (!inst || inst->bits != 8U * body->unit->module->pointer_size)
      return false;
    if (inst->op != UW_PHI && inst->op != UW_READ) {
      if (!uw_is_fresh(atlas, body, uw_index_of(ref)))
        return false;
      any = true;
    } else if (!(*uw_map_slot(atlas->arena, seen,
                              uw_site_key((uw_site){body->entity, ref})))++) {
      for (uint32_t k = 0; k < (inst->op == UW_PHI ? uw_pair_count(inst) : 1);
           k++)
        UW_PUSH(atlas->arena, *work, uw_operand(function, inst, k));
    }
  }
  return any;
}

void uw_atlas_init(uw_atlas *atlas) {
  const uw_calls *calls = atlas->calls;
  uw_ids work = {0};
  uw_map seen = {0};
  atlas->charts = UW_NEW(atlas->arena, uw_chart, calls->program->entity_count);
  for (uint32_t r = 0; r < calls->order.count; r++) {
    uw_body body = uw_body_for(calls, calls->order.items[r]);
    atlas->charts[body.entity].fresh =
        calls->nodes[body.entity].traits & (UW_ALLOCATOR | UW_REALLOCATOR) ||
        returns_fresh(atlas, &body, &work, &seen);
  }
}

uw_places *uw_places_in(uw_atlas *atlas, uint32_t function) {
  uw_chart *chart = &atlas->charts[function];
  if (!chart->places) {
    uw_body body = uw_body_for(atlas->calls, function);
    chart->places = uw_find_places(atlas->arena, body,
                                   uw_shape_of(atlas->arena, body.function));
  }
  return chart->places;
}

uw_track *uw_new_track(uw_atlas *atlas, uint32_t function) {
  uw_track *track = UW_NEW(atlas->arena, uw_track, 1);
  track->id = atlas->tracks.count;
  track->function = function;
  track->birth = UW_NONE;
  UW_PUSH(atlas->arena, atlas->tracks, track);
  return track;
}

static uint64_t hash_doors(uint32_t function, const uw_doors *doors) {
  uint64_t hash = function;
  for (const uw_door *d = doors->items; d < doors->items + doors->count; d++) {
    hash = uw_mix(hash, (uint64_t)d->path.ref << 32 | d->path.global);
    for (uint32_t s = 0; s < d->path.length; s++)
      hash = uw_mix(hash, (uint32_t)d->path.steps[s]);
  }
  return hash;
}

static bool goes_through_memory(const uw_doors *doors) {
  for (uint32_t k = 0; k < doors->count; k++)
    if (doors->items[k].path.length)
      return true;
  return false;
}

uw_track *uw_entered_track(uw_atlas *atlas, uint32_t function,
                           const uw_doors *doors) {
  uint64_t hash = hash_doors(function, doors);
  uint32_t head = uw_map_get(&atlas->entered, hash);
  uw_track *first = head ? atlas->tracks.items[head - 1] : NULL;
  for (uw_track *track = first; track; track = track->next)
    if (track->function == function && uw_same_doors(&track->entries, doors))
      return track;
  uw_chart *chart = &atlas->charts[function];
  bool held = atlas->calls->nodes[function].traits & UW_RECURSIVE &&
              goes_through_memory(doors);
  if (chart->open_tracks >= UW_MOST_VARIANTS ||
      (held && chart->held_tracks >= UW_MOST_HELD))
    return NULL;
  chart->held_tracks += held;
  uw_track *track = uw_new_track(atlas, function);
  track->next = first;
  track->entries.items =
      uw_copy(atlas->arena, doors->items, doors->count * sizeof *doors->items);
  track->entries.count = track->entries.capacity = doors->count;
  *uw_map_slot(atlas->arena, &atlas->entered, hash) = track->id + 1;
  return track;
}
