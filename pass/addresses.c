/* Lowers getelementptr to offsets and indexes, and names the field that an
 * address points at. */
#include "lowering.h"
#include "records.h"

/* What one index of a getelementptr does. */
typedef struct stride {
  LLVMValueRef variable; /* NULL if the index is a number */
  uint64_t bytes;        /* to add, or to multiply the variable by */
  uint32_t extent;       /* the `key` of the UW_OFFSET or UW_INDEX */
  uint32_t member;       /* the key of a member that may hold pointers */
} stride;

typedef struct cursor {
  LLVMValueRef address;
  unsigned next, end;  /* operands */
  const uw_type *type; /* what the indexes so far lead to */
  uint32_t field;      /* the key of the last member entered, or 0 */
} cursor;

/* A last array of one element is the old way to write a flexible one. LLVM may
 * put padding after it, as an array of bytes. */
static bool is_flexible(uw_lowering *l, const uw_type *type, uint64_t index,
                        const uw_type *member) {
  if (member->kind != LLVMArrayTypeKind || uw_part_count(member) > 1)
    return false;
  uint64_t count = uw_part_count(type);
  uint64_t offset = 0;
  const uw_type *last = uw_part_type(&l->types, type, count - 1, &offset);
  return index + 1 == count ||
         (index + 2 == count && last->kind == LLVMArrayTypeKind &&
          last->size == uw_part_count(last));
}

static stride enter_member(uw_lowering *l, cursor *at, uint64_t index) {
  const uw_type *type = at->type;
  stride step = {0};
  at->type = uw_part_type(&l->types, type, index, &step.bytes);
  if (!uw_is_source_struct(type))
    return step;
  at->field = uw_member_key(type->identity, step.bytes);
  if (at->type->is_union || uw_holds_pointers(&l->types, at->type))
    step.member = at->field;
  if (at->type->kind != LLVMStructTypeKind && at->type->size <= UINT32_MAX &&
      !is_flexible(l, type, index, at->type))
    step.extent = at->type->size;
  return step;
}

static stride advance(uw_lowering *l, cursor *at) {
  bool first = at->next == 1;
  LLVMValueRef index = LLVMGetOperand(at->address, at->next++);
  int64_t number = 0;
  bool known = uw_ir_integer(index, &number);
  if (!first && at->type->kind == LLVMStructTypeKind)
    return enter_member(l, at, number);
  uint64_t count = first ? 0 : uw_part_count(at->type);
  uint64_t offset = 0;
  if (!first)
    at->type = uw_part_type(&l->types, at->type, 0, &offset);
  if (known)
    return (stride){.bytes = number * at->type->size};
  return (stride){index, at->type->size, count > 1 ? count : 0, 0};
}

/* False for vectors of addresses, and for types of no fixed size. */
static bool start(uw_lowering *l, LLVMValueRef address, cursor *at) {
  *at = (cursor){
      .address = address,
      .next = 1,
      .end = LLVMGetNumOperands(address),
      .type = uw_type_info(&l->types, LLVMGetGEPSourceElementType(address))};
  return at->type->sized && uw_type_of(&l->types, address)->scalar;
}

bool uw_constant_offset(uw_lowering *l, LLVMValueRef address, uint64_t *bytes) {
  cursor at;
  if (!start(l, address, &at))
    return false;
  while (at.next < at.end) {
    stride step = advance(l, &at);
    if (step.variable)
      return false;
    *bytes += step.bytes;
  }
  return true;
}

const uw_type *uw_type_at(uw_lowering *l, LLVMValueRef address) {
  if (LLVMIsAAllocaInst(address))
    return uw_type_info(&l->types, LLVMGetAllocatedType(address));
  if (LLVMIsAGlobalVariable(address))
    return uw_type_info(&l->types, LLVMGlobalGetValueType(address));
  cursor at;
  if (uw_opcode_of(address) != LLVMGetElementPtr || !start(l, address, &at))
    return NULL;
  while (at.next < at.end)
    advance(l, &at);
  return at.type;
}

/* Clang leaves out the steps to a first member where they add nothing: for a
 * global, and for a bit-field. An access to a `type` is to its first scalar. */
static uint32_t first_field(uw_lowering *l, const uw_type *type,
                            uint32_t field) {
  uint64_t offset = 0;
  while (type->sized && uw_is_aggregate(type) && !type->is_union &&
         (type->kind == LLVMArrayTypeKind || uw_part_count(type))) {
    if (type->tag)
      field = uw_member_key(type->identity, 0);
    type = uw_part_type(&l->types, type, 0, &offset);
  }
  return field;
}

/* Where the steps into a global name no member, as when Clang has given it an
 * anonymous type, the offset may. */
static uint32_t pointer_field(uw_lowering *l, LLVMValueRef address) {
  uint64_t offset = 0;
  for (; uw_opcode_of(address) == LLVMGetElementPtr;
       address = uw_without_casts(LLVMGetOperand(address, 0)))
    if (!uw_constant_offset(l, address, &offset))
      return 0;
  return LLVMIsAGlobalVariable(address)
             ? uw_pointer_key(&l->types, address, offset, false)
             : 0;
}

static uint32_t typed_field(uw_lowering *l, LLVMValueRef address) {
  if (LLVMIsAGlobalVariable(address))
    return first_field(
        l, uw_type_info(&l->types, LLVMGlobalGetValueType(address)), 0);
  cursor at;
  if (uw_opcode_of(address) != LLVMGetElementPtr || !start(l, address, &at))
    return 0;
  while (at.next < at.end)
    advance(l, &at);
  return first_field(l, at.type, at.field);
}

static uint32_t constant_field(uw_lowering *l, LLVMValueRef address) {
  address = uw_without_casts(address);
  uint32_t key = typed_field(l, address);
  return key ? key : pointer_field(l, address);
}

uint32_t uw_field_key(uw_lowering *l, LLVMValueRef address) {
  if (LLVMIsAConstant(address))
    return constant_field(l, address);
  LLVMOpcode opcode = LLVMGetInstructionOpcode(address);
  return opcode == LLVMGetElementPtr || opcode == LLVMBitCast
             ? uw_step_of(&l->body, address)->key
             : 0;
}

/* The offset just emitted, if the next can replace it: it says nothing but a
 * distance, and it has no other user. */
static uw_inst *spare_offset(uw_lowering *l, uw_ref base, LLVMValueRef from) {
  if (!l->insts.count || base != uw_make_ref(UW_REF_INST, l->insts.count - 1))
    return NULL;
  uw_inst *last = &UW_LAST(l->insts);
  const uw_step *maker = &l->body.steps.items[last->source];
  bool unshared = last->source == l->source ||
                  (maker->value == from && maker->marks & UW_IR_ONE_USE);
  return last->op == UW_OFFSET && !last->key && !last->c && unshared ? last
                                                                     : NULL;
}

/* Whether the address goes anywhere but straight into one load or store. */
static bool is_taken(LLVMValueRef address) {
  LLVMValueRef user = uw_only_user(address);
  return !user ||
         !(LLVMIsALoadInst(user) ||
           (LLVMIsAStoreInst(user) && LLVMGetOperand(user, 1) == address));
}

static uw_ref add_offset(uw_lowering *l, const uw_step *step, uw_ref base,
                         stride offset) {
  if (uw_kind_of(base) == UW_REF_CONSTANT || uw_kind_of(base) == UW_REF_SMALL)
    return uw_move_constant(l, base, offset.bytes);
  if (!offset.bytes && !offset.extent)
    return base;
  uw_inst inst = {.op = UW_OFFSET,
                  .bits = uw_bits_of(l, step->value),
                  .key = offset.extent,
                  .a = base,
                  .b = uw_number(l, (int64_t)offset.bytes)};
  if (offset.member && is_taken(step->value))
    inst.c = uw_number(l, offset.member);
  const uw_inst *spare = spare_offset(l, base, LLVMGetOperand(step->value, 0));
  if (spare) {
    inst.a = spare->a;
    inst.b = uw_move_constant(l, spare->b, offset.bytes);
    l->insts.count--;
  }
  return uw_emit(l, inst);
}

static uw_ref add_index(uw_lowering *l, const uw_step *step, uw_ref base,
                        stride index) {
  return uw_emit(l, (uw_inst){.op = UW_INDEX,
                              .bits = uw_bits_of(l, step->value),
                              .key = index.extent,
                              .a = base,
                              .b = uw_lower_value(l, index.variable),
                              .c = uw_number(l, (int64_t)index.bytes)});
}

uw_ref uw_lower_address(uw_lowering *l, uw_step *step) {
  cursor at;
  if (!start(l, step->value, &at))
    return uw_lower_opaque(l, step, step->opcode | l->source << 8, at.end);
  LLVMValueRef base = LLVMGetOperand(step->value, 0);
  uw_ref address = uw_lower_value(l, base);
  while (at.next < at.end) {
    stride next = advance(l, &at);
    address = next.variable ? add_index(l, step, address, next)
                            : add_offset(l, step, address, next);
  }
  step->key = first_field(l, at.type, at.field);
  if (!step->key)
    step->key = uw_field_key(l, base);
  return address;
}
