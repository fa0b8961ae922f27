#include "memory/params.h"

#include "program/operands.h"

/* A pointer that a phi chooses counts as its first choice. */
static uint32_t bit_of(const uw_function *function, uw_ref pointer) {
  for (;;) {
    pointer = uw_address_base(function, pointer);
    const uw_inst *phi = uw_definition(function, pointer);
    uw_ref first = phi && phi->op == UW_PHI && phi->list_count
                       ? uw_incoming_value(function, phi, 0)
                       : pointer;
    if (first == pointer ||
        (uw_kind_of(first) == UW_REF_INST && first > pointer))
      break;
    pointer = first;
  }
  return uw_kind_of(pointer) == UW_REF_PARAM
             ? uw_param_bit(uw_index_of(pointer))
             : 0;
}

static uint32_t written_by_model(const uw_model *model) {
  uint32_t bits = 0;
  for (uint32_t e = 0; e < model->effect_count; e++) {
    const uw_effect *effect = &model->effects[e];
    if (effect->kind == UW_SCANS || effect->kind == UW_CALLS)
      return UINT32_MAX;
    if (effect->kind != UW_READS && effect->kind != UW_PRINTS &&
        effect->kind != UW_FREES && effect->argument != UW_THE_RESULT)
      bits |= uw_param_bit(effect->argument);
  }
  return bits;
}

static uint32_t written_at(const uw_calls *calls, const uint32_t *writes,
                           uw_site call) {
  uint32_t callee = uw_callee_at(calls, call);
  if (callee != UW_NONE)
    return writes[callee];
  const uw_targets *targets = uw_targets_at(calls, call);
  uint32_t bits = !targets || targets->open ? UINT32_MAX : 0;
  for (uint32_t t = 0; bits != UINT32_MAX && t < targets->count; t++)
    bits |= writes[targets->entities[t]];
  return bits;
}

static uint32_t written_by(const uw_calls *calls, const uint32_t *writes,
                           uint32_t entity) {
  const uw_function *function = calls->program->entities[entity].function;
  uint32_t bits = 0;
  for (uint32_t i = 0; i < function->inst_count; i++) {
    const uw_inst *inst = &function->insts[i];
    if ((inst->op == UW_STORE && !inst->key) || inst->op == UW_COPY ||
        inst->op == UW_FILL)
      bits |= bit_of(function, inst->a);
    if (inst->op != UW_CALL)
      continue;
    uint32_t passed = written_at(calls, writes, (uw_site){entity, i});
    for (uint32_t k = 0; k < uw_pair_count(inst); k++)
      if (passed & uw_param_bit(k) &&
          uw_argument_word(function, inst, k) & UW_ARG_POINTER)
        bits |= bit_of(function, uw_argument(function, inst, k));
  }
  return bits;
}

/* Returns whether a function of this rank or a lower one is now dirty. */
static bool update(const uw_calls *calls, uint32_t *writes, bool *dirty,
                   uint32_t rank) {
  uint32_t entity = calls->order.items[rank];
  const uw_node *node = &calls->nodes[entity];
  uint32_t bits =
      node->model ? writes[entity] : written_by(calls, writes, entity);
  bool behind = false;
  dirty[rank] = false;
  for (uint32_t c = 0; bits != writes[entity] && c < node->caller_count; c++) {
    uint32_t caller =
        calls->nodes[calls->callers[node->first_caller + c].function].rank;
    dirty[caller] = true;
    behind |= caller <= rank;
  }
  writes[entity] = bits;
  return behind;
}

const uint32_t *uw_find_raw_writes(uw_arena *arena, const uw_calls *calls) {
  const uw_program *program = calls->program;
  uint32_t *writes = UW_NEW(arena, uint32_t, program->entity_count);
  for (uint32_t e = 0; e < program->entity_count; e++)
    writes[e] = calls->nodes[e].model ? written_by_model(calls->nodes[e].model)
                : program->entities[e].function ? 0
                                                : UINT32_MAX;
  /* By rank: a callee on its cycle has changed since it was last looked at. */
  bool *dirty = UW_NEW(arena, bool, calls->order.count);
  for (bool first = true, again = true; again; first = false) {
    again = false;
    for (uint32_t r = 0; r < calls->order.count; r++)
      if (first || dirty[r])
        again |= update(calls, writes, dirty, r);
  }
  return writes;
}
