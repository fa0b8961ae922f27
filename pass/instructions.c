/* Lowers the instructions that compute values or touch memory. */
#include "inline_assembly.h"
#include "lowering.h"

uw_ref uw_lower_opaque(uw_lowering *l, const uw_step *step, uint32_t key,
                       unsigned count) {
  uw_inst inst = {
      .op = UW_OPAQUE, .bits = uw_bits_of(l, step->value), .key = key};
  unsigned next = 0;
  if (count)
    inst.a = uw_operand(l, step, next++);
  /* Further operands go in two at a time, beside the result so far. */
  do {
    inst.b = next < count ? uw_operand(l, step, next++) : UW_REF_UNKNOWN;
    inst.c = next < count ? uw_operand(l, step, next++) : UW_REF_UNKNOWN;
    inst.a = uw_emit(l, inst);
  } while (next < count);
  return inst.a;
}

_Static_assert((int)UW_KEY_FADD == LLVMFAdd && (int)UW_KEY_FSUB == LLVMFSub &&
                   (int)UW_KEY_FMUL == LLVMFMul &&
                   (int)UW_KEY_FDIV == LLVMFDiv &&
                   (int)UW_KEY_FIRST_CONVERSION == LLVMFPToUI &&
                   (int)UW_KEY_LAST_CONVERSION == LLVMFPExt,
               "the keys that the model names are LLVM's opcodes");

static uint8_t floating_flag(const uw_type *type) {
  return type->kind == LLVMFloatTypeKind || type->kind == LLVMDoubleTypeKind
             ? UW_FLOATING
             : 0;
}

static uw_ref opaque(uw_lowering *l, const uw_step *step, uint32_t variant) {
  uint32_t key = step->opcode | variant << 8;
  return uw_lower_opaque(l, step, key, LLVMGetNumOperands(step->value));
}

static bool is_scalar(uw_lowering *l, LLVMValueRef value) {
  return uw_type_of(&l->types, value)->scalar;
}

static uw_ref arithmetic(uw_lowering *l, const uw_step *step, uw_op op) {
  if (!is_scalar(l, step->value))
    return opaque(l, step, 0);
  uw_inst inst = {.op = op,
                  .flags = step->marks & UW_IR_NO_WRAP ? UW_NO_WRAP : 0,
                  .bits = uw_bits_of(l, step->value),
                  .a = uw_operand(l, step, 0)};
  inst.b = uw_operand(l, step, 1);
  return uw_emit(l, inst);
}

/* A predicate as an operation, which may take its operands in reverse. The op
 * is 0 for the predicates that only ask about NaN. */
typedef struct relation {
  uint8_t op;
  bool reversed;
} relation;

static const relation relations[LLVMIntSLE + 1] = {
    [LLVMIntEQ] = {UW_EQ, false},    [LLVMIntNE] = {UW_NE, false},
    [LLVMIntULT] = {UW_ULT, false},  [LLVMIntULE] = {UW_ULE, false},
    [LLVMIntUGT] = {UW_ULT, true},   [LLVMIntUGE] = {UW_ULE, true},
    [LLVMIntSLT] = {UW_SLT, false},  [LLVMIntSLE] = {UW_SLE, false},
    [LLVMIntSGT] = {UW_SLT, true},   [LLVMIntSGE] = {UW_SLE, true},
    [LLVMRealOEQ] = {UW_EQ, false},  [LLVMRealUEQ] = {UW_EQ, false},
    [LLVMRealONE] = {UW_NE, false},  [LLVMRealUNE] = {UW_NE, false},
    [LLVMRealOLT] = {UW_SLT, false}, [LLVMRealULT] = {UW_SLT, false},
    [LLVMRealOLE] = {UW_SLE, false}, [LLVMRealULE] = {UW_SLE, false},
    [LLVMRealOGT] = {UW_SLT, true},  [LLVMRealUGT] = {UW_SLT, true},
    [LLVMRealOGE] = {UW_SLE, true},  [LLVMRealUGE] = {UW_SLE, true},
};

static uw_ref compare(uw_lowering *l, const uw_step *step) {
  unsigned predicate = step->opcode == LLVMICmp
                           ? (unsigned)LLVMGetICmpPredicate(step->value)
                           : (unsigned)LLVMGetFCmpPredicate(step->value);
  relation how = relations[predicate];
  if (!how.op || !is_scalar(l, step->value))
    return opaque(l, step, predicate);
  uw_inst inst = {.op = how.op,
                  .flags = step->opcode == LLVMFCmp ? UW_FLOATING : 0,
                  .bits = 1,
                  .key = uw_bits_of(l, LLVMGetOperand(step->value, 0)),
                  .a = uw_operand(l, step, how.reversed)};
  inst.b = uw_operand(l, step, !how.reversed);
  return uw_emit(l, inst);
}

static uw_ref convert(uw_lowering *l, uw_step *step) {
  LLVMValueRef operand = LLVMGetOperand(step->value, 0);
  uint16_t from = uw_bits_of(l, operand);
  uint16_t to = uw_bits_of(l, step->value);
  if (from == to) {
    step->key = step->opcode == LLVMBitCast ? uw_field_key(l, operand) : 0;
    return uw_lower_value(l, operand);
  }
  if (!is_scalar(l, step->value))
    return opaque(l, step, to);
  uw_op widen = step->opcode == LLVMSExt ? UW_SEXT : UW_ZEXT;
  return uw_emit(l, (uw_inst){.op = to < from ? UW_TRUNC : widen,
                              .bits = to,
                              .key = from,
                              .a = uw_lower_value(l, operand)});
}

static uw_ref load(uw_lowering *l, const uw_step *step) {
  LLVMValueRef address = LLVMGetOperand(step->value, 0);
  const uw_type *type = uw_type_of(&l->types, step->value);
  if (!type->bits || type->bits > UINT16_MAX)
    return UW_REF_UNKNOWN;
  uint8_t flags = (step->marks & UW_IR_VOLATILE ? UW_VOLATILE : 0) |
                  (uw_is_aggregate(type) ? UW_MOVES_BYTES : 0) |
                  floating_flag(type);
  return uw_emit(l, (uw_inst){.op = UW_LOAD,
                              .flags = flags,
                              .bits = type->bits,
                              .key = uw_field_key(l, address),
                              .a = uw_lower_value(l, address)});
}

static uw_ref store(uw_lowering *l, const uw_step *step) {
  LLVMValueRef value = LLVMGetOperand(step->value, 0);
  LLVMValueRef address = LLVMGetOperand(step->value, 1);
  const uw_type *type = uw_type_of(&l->types, value);
  if (!type->sized)
    return uw_lower_effect(l, step);
  uw_inst inst = {.op = UW_STORE, .a = uw_lower_value(l, address)};
  if (!type->bits || type->bits > UINT16_MAX) {
    inst.op = UW_FILL;
    inst.c = uw_number(l, (int64_t)type->size);
    return uw_emit(l, inst);
  }
  uw_mark_moved(l, uw_preserved_load(l, step->value));
  uw_mark_moved(l, uw_atomic_struct_load(l, step->value));
  inst.flags =
      (step->marks & UW_IR_VOLATILE ? UW_VOLATILE : 0) | floating_flag(type);
  inst.bits = type->bits;
  inst.key = uw_field_key(l, address);
  inst.b = uw_lower_value(l, value);
  return uw_emit(l, inst);
}

static uw_ref stack_block(uw_lowering *l, const uw_step *step) {
  uint16_t bits = uw_bits_of(l, step->value);
  uint64_t unit =
      uw_type_info(&l->types, LLVMGetAllocatedType(step->value))->size;
  int64_t count = 0;
  uw_ref size = uw_operand(l, step, 0);
  if (uw_ir_integer(LLVMGetOperand(step->value, 0), &count))
    size = uw_number(l, (int64_t)(count * unit));
  else if (unit != 1)
    size = uw_emit(l, (uw_inst){.op = UW_MUL,
                                .bits = bits,
                                .a = size,
                                .b = uw_number(l, (int64_t)unit)});
  return uw_emit(l, (uw_inst){.op = UW_ALLOCA, .bits = bits, .a = size});
}

static uw_ref choose(uw_lowering *l, const uw_step *step) {
  if (!is_scalar(l, LLVMGetOperand(step->value, 0)))
    return opaque(l, step, 0);
  uw_inst inst = {.op = UW_SELECT,
                  .bits = uw_bits_of(l, step->value),
                  .a = uw_operand(l, step, 0)};
  inst.b = uw_operand(l, step, 1);
  inst.c = uw_operand(l, step, 2);
  return uw_emit(l, inst);
}

/* Finds the bit at which the member or lane that the step names starts. */
static bool find_part(uw_lowering *l, const uw_step *step, uint32_t *bit) {
  const uw_type *type = uw_type_of(&l->types, LLVMGetOperand(step->value, 0));
  if (!type->bits || type->bits > UINT16_MAX)
    return false;
  if (type->kind == LLVMVectorTypeKind) {
    unsigned last = LLVMGetNumOperands(step->value) - 1;
    int64_t lane = 0;
    if (!uw_ir_integer(LLVMGetOperand(step->value, last), &lane) ||
        (uint64_t)lane >= uw_part_count(type))
      return false;
    *bit = lane * (type->bits / uw_part_count(type));
    return true;
  }
  const unsigned *indices = LLVMGetIndices(step->value);
  for (unsigned i = 0; i < LLVMGetNumIndices(step->value); i++) {
    uint64_t offset = 0;
    type = uw_part_type(&l->types, type, indices[i], &offset);
    *bit += offset * 8;
  }
  return true;
}

/* Checked arithmetic is lowered to its result, so the flag is made here. */
static uw_ref checked_part(uw_lowering *l, const uw_step *step,
                           const uw_step *call) {
  if (*LLVMGetIndices(step->value) == 0)
    return call->ref;
  uw_inst flag = l->insts.items[uw_index_of(call->ref)];
  flag.op = UW_OPAQUE;
  flag.key = uw_intrinsic_key(call);
  flag.bits = uw_bits_of(l, step->value);
  return uw_emit(l, flag);
}

static uw_ref extract(uw_lowering *l, const uw_step *step) {
  LLVMValueRef whole = LLVMGetOperand(step->value, 0);
  const uw_step *maker = uw_step_of(&l->body, whole);
  if (maker && maker->intrinsic >= UW_CHECKED_ADD)
    return checked_part(l, step, maker);
  LLVMValueRef input =
      step->opcode == LLVMExtractValue
          ? uw_barrier_input(whole, *LLVMGetIndices(step->value))
          : NULL;
  if (input && LLVMTypeOf(input) == LLVMTypeOf(step->value))
    return uw_lower_value(l, input);
  uw_inst inst = {.op = UW_EXTRACT, .bits = uw_bits_of(l, step->value)};
  if (!find_part(l, step, &inst.key))
    return step->opcode == LLVMExtractValue ? UW_REF_UNKNOWN
                                            : opaque(l, step, 0);
  inst.a = uw_lower_value(l, whole);
  inst.b = uw_number(l, uw_bits_of(l, whole));
  return uw_emit(l, inst);
}

/* A value of its own, which uses two operands and counts as written. */
static uw_ref blend(uw_lowering *l, const uw_step *step, uw_ref a, uw_ref b) {
  return uw_emit(l, (uw_inst){.op = UW_OPAQUE,
                              .bits = uw_bits_of(l, step->value),
                              .key = step->opcode | l->source << 8,
                              .a = a,
                              .b = b});
}

static uw_ref insert(uw_lowering *l, const uw_step *step) {
  LLVMValueRef part = LLVMGetOperand(step->value, 1);
  uw_inst inst = {.op = UW_INSERT, .bits = uw_bits_of(l, step->value)};
  inst.b = LLVMIsUndef(part) ? UW_REF_UNKNOWN : uw_lower_value(l, part);
  if (!find_part(l, step, &inst.key))
    return step->opcode == LLVMInsertValue
               ? UW_REF_UNKNOWN
               : blend(l, step, inst.b, uw_operand(l, step, 2));
  inst.a = uw_operand(l, step, 0);
  inst.c = uw_number(l, uw_bits_of(l, part));
  return uw_emit(l, inst);
}

/* Assigning some lanes, as in `v.xy = w`, does not use the others. */
static uw_ref shuffle(uw_lowering *l, const uw_step *step) {
  LLVMValueRef user = uw_only_user(step->value);
  bool assigns = user && LLVMIsAStoreInst(user) && uw_preserved_load(l, user);
  uw_ref first = assigns ? UW_REF_UNKNOWN : uw_operand(l, step, 0);
  return blend(l, step, first, uw_operand(l, step, 1));
}

static const uint8_t arithmetic_ops[LLVMXor + 1] = {
    [LLVMAdd] = UW_ADD,   [LLVMSub] = UW_SUB,   [LLVMMul] = UW_MUL,
    [LLVMSDiv] = UW_SDIV, [LLVMUDiv] = UW_UDIV, [LLVMSRem] = UW_SREM,
    [LLVMURem] = UW_UREM, [LLVMAnd] = UW_AND,   [LLVMOr] = UW_OR,
    [LLVMXor] = UW_XOR,   [LLVMShl] = UW_SHL,   [LLVMLShr] = UW_LSHR,
    [LLVMAShr] = UW_ASHR,
};

uw_ref uw_lower_instruction(uw_lowering *l, uw_step *step) {
  switch (step->opcode) {
  case LLVMLoad:
    return load(l, step);
  case LLVMStore:
    return store(l, step);
  case LLVMAlloca:
    return stack_block(l, step);
  case LLVMGetElementPtr:
    return uw_lower_address(l, step);
  case LLVMCall:
  case LLVMCallBr:
  case LLVMInvoke:
    return uw_lower_call(l, step);
  case LLVMAtomicRMW:
  case LLVMAtomicCmpXchg:
  case LLVMVAArg:
    return uw_lower_effect(l, step);
  case LLVMICmp:
  case LLVMFCmp:
    return compare(l, step);
  case LLVMTrunc:
  case LLVMZExt:
  case LLVMSExt:
  case LLVMPtrToInt:
  case LLVMIntToPtr:
  case LLVMBitCast:
  case LLVMAddrSpaceCast:
    return convert(l, step);
  case LLVMFreeze:
    return LLVMIsUndef(LLVMGetOperand(step->value, 0)) ? UW_REF_UNKNOWN
                                                       : uw_operand(l, step, 0);
  case LLVMSelect:
    return choose(l, step);
  case LLVMPHI:
    return uw_emit(l,
                   (uw_inst){.op = UW_PHI, .bits = uw_bits_of(l, step->value)});
  case LLVMExtractValue:
  case LLVMExtractElement:
    return extract(l, step);
  case LLVMInsertValue:
  case LLVMInsertElement:
    return insert(l, step);
  case LLVMShuffleVector:
    return shuffle(l, step);
  default:
    if (step->opcode <= LLVMXor && arithmetic_ops[step->opcode])
      return arithmetic(l, step, arithmetic_ops[step->opcode]);
    /* A block's exit is lowered with the block. */
    if (step->opcode == LLVMFence || LLVMIsATerminatorInst(step->value))
      return UW_REF_UNKNOWN;
    return opaque(l, step, uw_bits_of(l, step->value));
  }
}
