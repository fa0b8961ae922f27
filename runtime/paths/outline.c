#include "paths/outline.h"

#include "program/operands.h"

#include <stdlib.h>

/* These set what is stepped over and spelled out, and no result. */
enum { TALLEST_TERM = 8, REGION_BLOCKS = 64 };

typedef struct outliner {
  uw_arena *arena, *scratch;
  uw_outline *o;
  const uw_function *function;
  const uw_effects *effects;
  uint64_t *writes; /* by block */
  bool *stops;      /* by block: control may not reach its end */
  uint32_t *seen;   /* by block: the region that has it, plus one */
  uw_ids work, members;
} outliner;

uint64_t uw_memory_class(const uw_outline *outline, uint32_t local,
                         uint32_t key) {
  if (local != UW_NONE && !outline->held[local])
    return UINT64_C(4) << local % 30;
  return key ? UINT64_C(1) << (32 + key % 32) : 2;
}

static uint64_t class_at(const outliner *l, uw_ref address, uint32_t key,
                         bool block) {
  uw_ref base = uw_address_base(l->function, address);
  uint32_t local =
      uw_kind_of(base) == UW_REF_LOCAL ? uw_index_of(base) : UW_NONE;
  if ((block || !key) && (local == UW_NONE || l->o->held[local]))
    return UW_WRITTEN_BY_CALLS;
  return uw_memory_class(l->o, local, key);
}

static void note_operands(outliner *l, uint32_t i, uint8_t *heights) {
  const uw_inst *inst = &l->function->insts[i];
  const uw_phi_info *phi = uw_phi_at(&l->o->phis, i);
  bool pure = (inst->op >= UW_OFFSET && inst->op <= UW_OPAQUE) ||
              inst->op == UW_EXTRACT || inst->op == UW_READ ||
              (phi && phi->counts);
  for (uint32_t k = 0, n = uw_operand_count(inst); k < n; k++) {
    uw_ref operand = uw_operand(l->function, inst, k);
    uint32_t index = uw_index_of(operand);
    if (uw_kind_of(operand) == UW_REF_INST) {
      l->o->notes[index] |= UW_IS_USED;
      if (pure && index < i && heights[index] >= heights[i])
        heights[i] = heights[index] + 1;
    }
    if (inst->op != UW_PHI && inst->op != UW_SELECT &&
        !(inst->op == UW_STORE && k == 1))
      continue;
    uw_ref base = uw_address_base(l->function, operand);
    uint32_t *held = uw_kind_of(base) == UW_REF_LOCAL
                         ? &l->o->held[uw_index_of(base)]
                         : NULL;
    if (held)
      *held = *held || inst->op != UW_STORE ? UW_NONE : i + 1;
  }
  if (!pure || heights[i] > (phi ? 2 * TALLEST_TERM : TALLEST_TERM)) {
    l->o->notes[i] |= UW_IS_ATOM;
    heights[i] = 0;
  }
}

/* As in `error(EXIT_FAILURE, errno, "...")`. */
static bool is_told_to_stop(const outliner *l, const uw_inst *call,
                            uint32_t behaviour) {
  return behaviour & UW_MAY_STOP && !call->bits && call->list_count &&
         uw_kind_of(uw_argument(l->function, call, 0)) == UW_REF_SMALL &&
         !(uw_argument_word(l->function, call, 0) & UW_ARG_POINTER);
}

static void note_call(outliner *l, uint32_t i, uint32_t block) {
  const uw_inst *call = &l->function->insts[i];
  uint32_t callee =
      uw_callee_at(l->o->body.calls, (uw_site){l->o->body.entity, i});
  uint32_t behaviour =
      callee == UW_NONE ? 0 : uw_behaviour_of(l->effects, callee);
  uw_callees callees = uw_callees_of(&l->o->body, i);
  uint32_t stopping = 0;
  while (!callees.model && stopping < callees.count &&
         uw_behaviour_of(l->effects, uw_callee_number(&callees, stopping)) &
             UW_DOES_NOT_RETURN)
    stopping++;
  if (stopping && stopping == callees.count)
    behaviour |= UW_DOES_NOT_RETURN;
  if (behaviour & UW_DOES_NOT_RETURN)
    l->o->notes[i] |= UW_IS_DEAD_END;
  l->stops[block] |= behaviour & UW_DOES_NOT_RETURN ||
                     call->flags & UW_RETURNS_TWICE ||
                     is_told_to_stop(l, call, behaviour);
  if (behaviour & UW_WRITES_NOTHING)
    return;
  l->writes[block] |= UW_WRITTEN_BY_CALLS;
  for (uint32_t k = 0; k < uw_pair_count(call); k++)
    l->writes[block] |= class_at(l, uw_argument(l->function, call, k), 0, true);
}

static void note_effects(outliner *l, uint32_t i) {
  const uw_inst *inst = &l->function->insts[i];
  uint32_t block = l->o->shape->block_of[i];
  if (inst->op == UW_CALL)
    note_call(l, i, block);
  else if (inst->op <= UW_FILL && inst->op != UW_LOAD)
    l->writes[block] |= class_at(l, inst->a, inst->key, inst->op != UW_STORE);
  l->stops[block] |= inst->op == UW_ASSUME;
  for (uint32_t k = 1; inst->op == UW_SWITCH && k < inst->list_count; k++) {
    const uint32_t *ways = &l->function->lists[inst->list];
    uw_case one = {i, ways[k], 0};
    uw_number_of(l->o->body.unit->module, ways[inst->list_count + k - 1],
                 &one.value);
    UW_PUSH(l->arena, l->o->cases, one);
  }
}

static int compare_cases(const void *left, const void *right) {
  const uw_case *a = left;
  const uw_case *b = right;
  if (a->inst != b->inst)
    return a->inst < b->inst ? -1 : 1;
  if (a->block != b->block)
    return a->block < b->block ? -1 : 1;
  return (a->value > b->value) - (a->value < b->value);
}

const uw_case *uw_first_case(const uw_outline *outline, uint32_t inst,
                             uint32_t block) {
  uw_case sought = {inst, block, INT64_MIN};
  uint32_t low = 0;
  for (uint32_t high = outline->cases.count; low < high;) {
    uint32_t middle = low + (high - low) / 2;
    if (compare_cases(&outline->cases.items[middle], &sought) < 0)
      low = middle + 1;
    else
      high = middle;
  }
  return outline->cases.items + low;
}

static void reach(outliner *l, uint32_t bottom, uint32_t block) {
  if (l->seen[block] != bottom + 1)
    UW_PUSH(l->scratch, l->work, block);
  l->seen[block] = bottom + 1;
}

/* Lists the blocks that branch within the region, hopping over inner ones. */
static bool gather(outliner *l, uint32_t bottom, uw_region *region) {
  const uw_shape *shape = l->o->shape;
  uint32_t room = REGION_BLOCKS + 4 * uw_pred_count(shape, bottom);
  l->work.count = l->members.count = 0;
  l->seen[region->top] = bottom + 1;
  for (uint32_t block = bottom;; block = UW_POP(l->work)) {
    const uw_region *inner = &l->o->regions[block];
    if (block != bottom) {
      region->writes |= l->writes[block];
      region->last = block > region->last ? block : region->last;
      if (l->stops[block] || !room--)
        return false;
    }
    if (block < bottom && inner->top != UW_NONE && inner->top >= region->top) {
      region->writes |= inner->writes;
      region->last = inner->last > region->last ? inner->last : region->last;
      reach(l, bottom, inner->top);
    } else {
      for (uint32_t p = 0; p < uw_pred_count(shape, block); p++) {
        if (uw_preds(shape, block)[p] == bottom)
          return false;
        UW_PUSH(l->scratch, l->members, uw_preds(shape, block)[p]);
        reach(l, bottom, uw_preds(shape, block)[p]);
      }
    }
    if (!l->work.count)
      return true;
  }
}

static uw_region find_region(outliner *l, uint32_t bottom) {
  const uw_shape *shape = l->o->shape;
  const uw_region none = {.top = UW_NONE};
  uint32_t top = shape->flow.dominator[bottom];
  while (top && shape->loop[top] &&
         !uw_in_loop(shape, bottom, shape->loop[top]))
    top = shape->flow.dominator[shape->loop[top]->header];
  uw_region region = {top, top, 0};
  if (!bottom ||
      (uw_pred_count(shape, bottom) == 1 && *uw_preds(shape, bottom) == top) ||
      !gather(l, bottom, &region))
    return none;
  for (uint32_t m = 0; m < l->members.count; m++) {
    const uw_inst *end = uw_terminator(l->function, l->members.items[m]);
    if (m && l->members.items[m] == l->members.items[m - 1])
      continue;
    for (uint32_t k = 0; k < end->list_count; k++) {
      uint32_t to = l->function->lists[end->list + k];
      if (to != bottom && (l->seen[to] != bottom + 1 || to == top))
        return none;
    }
  }
  return region;
}

uw_outline *uw_outline_of(uw_arena *arena, uw_arena *scratch, uw_body body,
                          const uw_effects *effects, const uw_shape *shape) {
  const uw_function *function = body.function;
  uint32_t blocks = function->block_count;
  uw_outline *o = UW_NEW(arena, uw_outline, 1);
  *o = (uw_outline){.body = body,
                    .shape = shape ? shape : uw_shape_of(arena, function),
                    .notes = UW_NEW(arena, uint8_t, function->inst_count),
                    .regions = UW_NEW(arena, uw_region, blocks),
                    .held = UW_NEW(arena, uint32_t, function->local_count + 1)};
  outliner l = {.arena = arena,
                .scratch = scratch,
                .o = o,
                .function = function,
                .effects = effects,
                .writes = UW_NEW(scratch, uint64_t, blocks),
                .stops = UW_NEW(scratch, bool, blocks),
                .seen = UW_NEW(scratch, uint32_t, blocks)};
  uw_study_phis(arena, body.unit->module, function, o->shape, &o->phis);
  uint8_t *heights = UW_NEW(scratch, uint8_t, function->inst_count);
  for (uint32_t i = 0; i < function->inst_count; i++)
    note_operands(&l, i, heights);
  for (uint32_t i = 0; i < function->inst_count; i++)
    note_effects(&l, i);
  UW_PUSH(arena, o->cases, (uw_case){UW_NONE, 0, 0});
  qsort(o->cases.items, o->cases.count, sizeof(uw_case), compare_cases);
  for (uint32_t b = 0; b < blocks; b++)
    o->regions[b] = find_region(&l, b);
  return o;
}
