/* Lists the members whose addresses a function takes, each with the outermost
 * struct that the source names for it. Objects at rest are known by that. */
#include "lowering.h"
#include "records.h"

/* The member that a getelementptr picks from the struct right at its base. */
static bool find_field(uw_lowering *l, LLVMValueRef address, uw_field *field) {
  int64_t first = 0;
  int64_t index = 0;
  if (LLVMGetNumOperands(address) != 3)
    return false;
  const uw_type *record =
      uw_type_info(&l->types, LLVMGetGEPSourceElementType(address));
  if (!uw_is_source_struct(record) || record->size > UINT32_MAX ||
      !uw_ir_integer(LLVMGetOperand(address, 1), &first) || first ||
      !uw_ir_integer(LLVMGetOperand(address, 2), &index))
    return false;
  uint64_t offset = 0;
  const uw_type *member = uw_part_type(&l->types, record, index, &offset);
  *field =
      (uw_field){uw_member_key(record->identity, 0), (uint32_t)record->size,
                 (uint32_t)offset, (uint32_t)member->size, member->is_union};
  return true;
}

/* A cast of a smaller member, as of a buffer, begins a record of its own. */
static void nest(uw_field *field, const uw_field *outer) {
  if (field->record_size != outer->size && !outer->in_union)
    return;
  field->record = outer->record;
  field->record_size = outer->record_size;
  field->offset += outer->offset;
  field->in_union |= outer->in_union;
}

static uint32_t number_of(uw_lowering *l, uw_field field) {
  uint64_t key = uw_mix(uw_mix(field.record, field.offset),
                        (uint64_t)field.size << 1 | field.in_union);
  uint32_t *slot = uw_map_slot(&l->work, &l->field_index, key);
  if (!*slot) {
    UW_PUSH(&l->work, l->fields, field);
    *slot = l->fields.count;
  }
  return *slot - 1;
}

void uw_list_field_uses(uw_lowering *l) {
  const uw_step *steps = l->body.steps.items;
  UW_VECTOR(uw_field_use) uses = {0};
  for (uint32_t s = 0; s < l->body.steps.count; s++) {
    uw_field field;
    if (steps[s].opcode != LLVMGetElementPtr ||
        !find_field(l, steps[s].value, &field))
      continue;
    /* Clang takes the steps of `p->a.b` one right after the other. */
    if (uses.count && steps[UW_LAST(uses).source].value ==
                          uw_without_casts(LLVMGetOperand(steps[s].value, 0)))
      nest(&field, &l->fields.items[UW_LAST(uses).field]);
    UW_PUSH(&l->scratch, uses, (uw_field_use){s, number_of(l, field)});
  }
  l->function->field_use_count = uses.count;
  l->function->field_uses = UW_KEEP(l, uses);
}
