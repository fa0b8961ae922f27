/* A phi or a select whose operands all have one base has that base too, as a
 * cursor does. Any other is a base of its own. */
#include "supergraph/objects/aims.h"

#include "program/operands.h"

static int64_t moved(int64_t offset, int64_t by) {
  return uw_magnitude(offset) >= UW_FAR ? offset : uw_near(offset + by);
}

uw_spot uw_spot_within(uw_spot outer, uw_spot inner) {
  uw_spot spot = {moved(inner.first, outer.first),
                  moved(inner.last, outer.last),
                  uw_gcd(outer.stride, inner.stride), outer.start, outer.end};
  if (outer.last >= UW_FAR)
    spot.last = UW_FAR;
  if (outer.first <= -UW_FAR)
    spot.first = -UW_FAR;
  /* Stepping out of a member, as container_of does, ends the confinement. */
  if (uw_is_fixed(spot) && (spot.first < spot.start || spot.first > spot.end))
    spot = uw_spot_at(spot.first);
  if (inner.end < UW_FAR) {
    spot.start = moved(outer.first, inner.start);
    spot.end = uw_min(moved(outer.last, inner.end),
                      uw_is_fixed(outer) ? UW_FAR : spot.end);
  }
  if (!uw_is_fixed(spot)) {
    spot.first = uw_max(spot.first, uw_min(spot.start, spot.last));
    spot.last = uw_max(spot.first + 1, uw_min(spot.last, spot.end));
  }
  return spot;
}

static bool join_spots(uw_spot *spot, uw_spot other, bool widen) {
  uw_spot old = *spot;
  spot->start = uw_min(spot->start, other.start);
  spot->end = uw_max(spot->end, other.end);
  spot->stride = uw_gcd(uw_gcd(spot->stride, other.stride),
                        uw_magnitude(other.first) < UW_FAR &&
                                uw_magnitude(spot->first) < UW_FAR
                            ? other.first - spot->first
                            : 0);
  if (widen && (spot->start != old.start || spot->end != old.end)) {
    spot->start = -UW_FAR;
    spot->end = UW_FAR;
  }
  if (other.first < spot->first)
    spot->first = widen ? uw_min(spot->start, spot->first) : other.first;
  if (other.last > spot->last)
    spot->last = widen ? uw_max(spot->end, spot->last) : other.last;
  return memcmp(&old, spot, sizeof old) != 0;
}

bool uw_widen_spot(uw_spot *spot, uw_spot other) {
  return join_spots(spot, other, true);
}

uw_aim uw_aim_of(const uw_body *body, const uw_aims *aims, uw_ref ref) {
  uint32_t index = uw_index_of(ref);
  if (uw_kind_of(ref) == UW_REF_INST && aims->index[index])
    return aims->all.items[aims->index[index] - 1];
  if (uw_kind_of(ref) == UW_REF_SMALL ||
      (uw_kind_of(ref) == UW_REF_INST &&
       body->function->insts[index].op == UW_UNSET))
    return (uw_aim){UW_REF_UNKNOWN, UW_AT_BASE};
  if (uw_kind_of(ref) != UW_REF_CONSTANT)
    return (uw_aim){ref, UW_AT_BASE};
  uw_constant constant = body->unit->module->constants[index];
  return (uw_aim){constant.symbol == UW_NONE ? UW_REF_UNKNOWN : ref,
                  uw_spot_at(uw_near(constant.value))};
}

static uw_spot step_of(const uw_body *body, const uw_inst *inst) {
  const uw_module *module = body->unit->module;
  int64_t number = 0;
  uw_number_of(module, inst->op == UW_OFFSET ? inst->b : inst->c, &number);
  number = uw_near(number);
  if (inst->op == UW_OFFSET)
    return inst->key ? (uw_spot){number, number, 0, number, number + inst->key}
                     : uw_spot_at(number);
  const uw_inst *index = uw_definition(body->function, inst->b);
  bool backward = number < 0 || (index && index->op == UW_SUB &&
                                 index->a == uw_make_ref(UW_REF_SMALL, 0));
  uw_spot step = {0, UW_FAR, uw_magnitude(number), -UW_FAR, UW_FAR};
  if (inst->key > 1 && !backward) {
    step.start = 0;
    step.end = uw_near_product(number, inst->key);
    step.last = step.end - number;
  } else if (backward) {
    step.first = -UW_FAR;
    step.last = 0;
  }
  return step;
}

static void choose(const uw_body *body, const uw_aims *aims, uint32_t index,
                   bool again, uw_aim *aim) {
  const uw_inst *inst = &body->function->insts[index];
  uw_ref self = uw_make_ref(UW_REF_INST, index);
  bool null = false;
  for (uint32_t k = inst->op == UW_SELECT; k < uw_operand_count(inst); k++) {
    uw_ref operand = uw_operand(body->function, inst, k);
    if (!again && uw_kind_of(operand) == UW_REF_INST &&
        uw_index_of(operand) >= index)
      continue;
    uw_aim from = uw_aim_of(body, aims, operand);
    null |= uw_kind_of(operand) == UW_REF_SMALL;
    if (!from.base)
      continue;
    if (aim->base && aim->base != from.base) {
      *aim = (uw_aim){self, UW_AT_BASE};
      return;
    }
    if (aim->base)
      join_spots(&aim->at, from.at, again);
    else
      *aim = from;
  }
  /* In `wanted ? &x : NULL` the choice says whether there is an object. */
  if (null && aim->base && uw_kind_of(aim->base) != UW_REF_INST)
    *aim = (uw_aim){self, UW_AT_BASE};
}

static bool returned(const uw_body *body, const uw_aims *aims, uint32_t call,
                     uw_aim *aim) {
  const uw_inst *inst = &body->function->insts[call];
  const uw_model *model = uw_callees_of(body, call).model;
  if (!model || model->returns >= uw_pair_count(inst))
    return false;
  *aim =
      uw_aim_of(body, aims, uw_argument(body->function, inst, model->returns));
  if (model->flags & UW_RETURNS_INSIDE)
    aim->at = uw_spot_within(aim->at, (uw_spot){0, UW_FAR, 1, -UW_FAR, UW_FAR});
  return true;
}

/* Updates `aim`. Returns false for an instruction that is always a base. */
static bool derive(const uw_body *body, const uw_aims *aims, uint32_t index,
                   bool again, uw_aim *aim) {
  const uw_inst *inst = &body->function->insts[index];
  if (inst->op == UW_PHI || inst->op == UW_SELECT) {
    if (aim->base != uw_make_ref(UW_REF_INST, index))
      choose(body, aims, index, again, aim);
    return true;
  }
  if (inst->op == UW_CALL)
    return returned(body, aims, index, aim);
  if (inst->op != UW_OFFSET && inst->op != UW_INDEX && inst->op != UW_READ)
    return false;
  *aim = uw_aim_of(body, aims, inst->a);
  if (inst->op != UW_READ)
    aim->at = uw_spot_within(aim->at, step_of(body, inst));
  return true;
}

void uw_find_aims(uw_arena *arena, const uw_body *body, uw_aims *aims) {
  const uw_function *function = body->function;
  unsigned bits = 8U * body->unit->module->pointer_size;
  *aims = (uw_aims){.index = UW_NEW(arena, uint32_t, function->inst_count)};
  bool has_phi = false;
  for (bool again = false, changed = true; changed; again = true) {
    changed = false;
    for (uint32_t i = 0; i < function->inst_count; i++) {
      if (function->insts[i].bits != bits || (again && !aims->index[i]))
        continue;
      uw_aim aim = again ? aims->all.items[aims->index[i] - 1] : (uw_aim){0};
      if (!derive(body, aims, i, again, &aim))
        continue;
      if (!again) {
        UW_PUSH(arena, aims->all, aim);
        aims->index[i] = aims->all.count;
      }
      uw_aim *old = &aims->all.items[aims->index[i] - 1];
      has_phi |= function->insts[i].op == UW_PHI;
      changed |= (has_phi && !again) || old->base != aim.base ||
                 memcmp(&old->at, &aim.at, sizeof aim.at) != 0;
      *old = aim;
    }
  }
}
