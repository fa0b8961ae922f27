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
    uint32_t callee = uw_callee_at(calls, (uw_site){entity, i});
    uint32_t passed = callee == UW_NONE ? UINT32_MAX : writes[callee];
    for (uint32_t k = 0; k < uw_pair_count(inst); k++)
      if (passed & uw_param_bit(k) &&
          uw_argument_word(function, inst, k) & UW_ARG_POINTER)
        bits |= bit_of(function, uw_argument(function, inst, k));
  }
  return bits;
}

const uint32_t *uw_find_raw_writes(uw_arena *arena, const uw_calls *calls) {
  const uw_program *program = calls->program;
  uint32_t *writes = UW_NEW(arena, uint32_t, program->entity_count);
  for (uint32_t e = 0; e < program->entity_count; e++)
    writes[e] = calls->nodes[e].model ? written_by_model(calls->nodes[e].model)
                                      : UINT32_MAX;
  for (uint32_t r = 0; r < calls->order.count; r++)
    if (!calls->nodes[calls->order.items[r]].model)
      writes[calls->order.items[r]] =
          written_by(calls, writes, calls->order.items[r]);
  return writes;
}
