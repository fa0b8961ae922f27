#include "checker/rest/records.h"

#include "program/operands.h"

static uint32_t record_for(uw_arena *arena, uw_records *records,
                           const uw_field *field) {
  uint32_t *slot = uw_map_slot(arena, &records->by_key, field->record);
  if (!*slot) {
    UW_PUSH(arena, records->all,
            (uw_record){.key = field->record, .size = field->record_size});
    *slot = records->all.count;
  }
  return *slot - 1;
}

/* The record of each of a module's fields. */
static uint32_t *add_module(uw_arena *arena, uw_records *records, uw_map *seen,
                            const uw_module *module) {
  uint32_t *indexes = UW_NEW(arena, uint32_t, module->field_count);
  for (uint32_t f = 0; f < module->field_count; f++) {
    const uw_field *field = &module->fields[f];
    uint64_t key = uw_mix(uw_mix(field->record, field->offset), field->size);
    indexes[f] = record_for(arena, records, field);
    uw_record *record = &records->all.items[indexes[f]];
    if ((*uw_map_slot(arena, seen, key))++)
      continue;
    record->field_count++;
    if (!field->offset && !field->in_union)
      UW_PUSH(arena, record->first_sizes, field->size);
  }
  return indexes;
}

static void note_stores(uw_arena *arena, uw_records *records,
                        const uw_body *body) {
  const uw_function *function = body->function;
  for (const uw_inst *store = function->insts;
       store < function->insts + function->inst_count; store++) {
    const uw_inst *address = store->op == UW_STORE && store->key
                                 ? uw_definition(function, store->a)
                                 : NULL;
    const uw_inst *base =
        address ? uw_definition(function, uw_address_base(function, store->a))
                : NULL;
    const uw_field *field =
        base && base->op != UW_CALL ? uw_field_at(body, address) : NULL;
    if (!field)
      continue;
    uint32_t *size = uw_map_slot(arena, &records->stored_as, store->key);
    *size = *size && *size < field->record_size ? *size : field->record_size;
  }
}

uw_records uw_find_records(uw_arena *arena, const uw_calls *calls) {
  const uw_program *program = calls->program;
  uw_records records = {0};
  uw_map seen = {0};
  uint32_t **indexes = UW_NEW(arena, uint32_t *, program->unit_count);
  for (uint32_t u = 0; u < program->unit_count; u++)
    indexes[u] = add_module(arena, &records, &seen, program->units[u].module);
  for (uint32_t r = 0; r < calls->order.count; r++) {
    uint32_t entity = calls->order.items[r];
    const uw_function *function = uw_body_to_run(program, calls->nodes, entity);
    const uint32_t *index = indexes[program->entities[entity].unit];
    for (uint32_t k = 0; function && k < function->field_use_count; k++) {
      uw_ids *users =
          &records.all.items[index[function->field_uses[k].field]].functions;
      if (!users->count || UW_LAST(*users) != entity)
        UW_PUSH(arena, *users, entity);
    }
    uw_body body = uw_body_for(calls, entity);
    if (function && function->field_use_count)
      note_stores(arena, &records, &body);
  }
  return records;
}

const uw_field *uw_field_at(const uw_body *body, const uw_inst *inst) {
  const uw_function *function = body->function;
  uint32_t low = 0;
  uint32_t high = inst->op == UW_OFFSET ? function->field_use_count : 0;
  while (low < high) {
    const uw_field_use *use = &function->field_uses[(low + high) / 2];
    if (use->source == inst->source)
      return &body->unit->module->fields[use->field];
    if (use->source < inst->source)
      low = (low + high) / 2 + 1;
    else
      high = (low + high) / 2;
  }
  return NULL;
}

/* The offset or index that a pointer comes from, if it is not null. */
static const uw_inst *step_to(const uw_function *function, uw_ref pointer) {
  const uw_inst *inst = uw_definition(function, pointer);
  while (inst &&
         (inst->op == UW_READ || inst->op == UW_PHI || inst->op == UW_SELECT)) {
    const uw_inst *only = NULL;
    uint32_t end = inst->op == UW_READ ? 1 : uw_operand_count(inst);
    for (uint32_t k = inst->op == UW_SELECT; k < end; k++) {
      uw_ref operand = uw_operand(function, inst, k);
      const uw_inst *from = uw_definition(function, operand);
      if (uw_kind_of(operand) == UW_REF_SMALL || (from && from->op == UW_UNSET))
        continue;
      if (!from || from >= inst || (only && only != from))
        return NULL;
      only = from;
    }
    inst = only;
  }
  return inst && (inst->op == UW_OFFSET || inst->op == UW_INDEX) ? inst : NULL;
}

uw_naming uw_name_pointer(const uw_body *body, uw_ref pointer,
                          uint32_t record) {
  uw_naming naming = {0};
  for (const uw_inst *inst = step_to(body->function, pointer); inst;
       inst = step_to(body->function, inst->a)) {
    const uw_field *field = uw_field_at(body, inst);
    int64_t offset = 0;
    if (field && (!record || field->record == record)) {
      const uw_inst *outer = uw_definition(body->function, inst->a);
      const uw_field *around = outer ? uw_field_at(body, outer) : NULL;
      naming.field = field;
      naming.holder = inst->a;
      naming.embedded = around && around->record != field->record &&
                        around->size == field->record_size;
      return naming;
    }
    if (inst->op == UW_OFFSET)
      uw_number_of(body->unit->module, inst->b, &offset);
    naming.past = uw_near(naming.past + uw_near(offset));
    naming.indexed |= inst->op == UW_INDEX;
  }
  return (uw_naming){0};
}
