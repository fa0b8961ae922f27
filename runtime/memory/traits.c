#include "memory/traits.h"

#include "program/operands.h"

/* Blocks are in reverse postorder, so an address comes after its base. */
void uw_find_bases(uw_arena *arena, const uw_function *function,
                   uw_ids *bases) {
  bases->count = 0;
  UW_RESERVE(arena, *bases, function->inst_count);
  for (uint32_t i = 0; i < function->inst_count; i++) {
    const uw_inst *inst = &function->insts[i];
    bases->items[i] = inst->op == UW_OFFSET || inst->op == UW_INDEX
                          ? uw_base_in(bases, inst->a)
                          : uw_make_ref(UW_REF_INST, i);
  }
  bases->count = function->inst_count;
}

/* What operand k of `inst` means for an entity whose address it is. */
static uint32_t trait_of_use(const uw_inst *inst, uint32_t k) {
  if (uw_is_comparison(inst->op))
    return 0;
  if (inst->op == UW_COPY && k < 2)
    return k ? UW_COPIED : UW_COPIED | UW_STORED_TO;
  if (k)
    return UW_ADDRESS_TAKEN;
  switch (inst->op) {
  case UW_LOAD:
    return inst->flags & UW_VOLATILE ? UW_ADDRESS_TAKEN : 0;
  case UW_CALL:
  case UW_OFFSET:
  case UW_INDEX:
    return 0;
  case UW_STORE:
  case UW_FILL:
    return UW_STORED_TO;
  default:
    return UW_ADDRESS_TAKEN;
  }
}

static void note_code(const uw_unit *unit, const uw_function *function,
                      const uw_ids *bases, uw_node *nodes) {
  for (uint32_t i = 0; i < function->inst_count; i++) {
    const uw_inst *inst = &function->insts[i];
    for (uint32_t k = 0, n = uw_operand_count(inst); k < n; k++) {
      uint32_t used =
          uw_entity_of(unit, uw_base_in(bases, uw_operand(function, inst, k)));
      if (used != UW_NONE)
        nodes[used].traits |= trait_of_use(inst, k);
    }
  }
}

static void note_data(const uw_unit *unit, const uw_global *global,
                      uw_node *nodes) {
  for (uint32_t i = 0; i < global->initializer_count; i++) {
    uint32_t used = uw_entity_of(unit, global->initializers[i].value);
    if (used != UW_NONE)
      nodes[used].traits |= UW_ADDRESS_TAKEN;
  }
}

void uw_find_traits(uw_arena *scratch, const uw_program *program,
                    uw_node *nodes) {
  uw_ids bases = {0};
  for (uint32_t e = 0; e < program->entity_count; e++) {
    const uw_entity *entity = &program->entities[e];
    if (entity->global)
      note_data(uw_unit_of(program, e), entity->global, nodes);
    if (entity->function) {
      uw_find_bases(scratch, entity->function, &bases);
      note_code(uw_unit_of(program, e), entity->function, &bases, nodes);
    }
  }
}
