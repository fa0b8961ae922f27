/* Lowers calls: of functions, of intrinsics and of inline assembly. */
#include "inline_assembly.h"
#include "lowering.h"

#include <string.h>

static uint32_t object_word(uw_lowering *l, uint32_t flag, LLVMTypeRef type) {
  uint64_t size = uw_type_info(&l->types, type)->size;
  uint32_t most = UINT32_MAX >> UW_ARG_SIZE_SHIFT;
  return UW_ARG_POINTER | flag |
         (size < most ? (uint32_t)size : most) << UW_ARG_SIZE_SHIFT;
}

uint32_t uw_argument_word(uw_lowering *l, LLVMValueRef value,
                          uw_ir_passing passing) {
  if (passing.byval)
    return object_word(l, UW_ARG_BYVAL, passing.byval);
  if (passing.sret)
    return object_word(l, UW_ARG_SRET, passing.sret);
  bool pointer = uw_type_of(&l->types, value)->kind == LLVMPointerTypeKind;
  return (passing.noundef ? UW_ARG_SCALAR : 0) | (pointer ? UW_ARG_POINTER : 0);
}

/* IR from before `noundef`, or written by hand, still shows that a value is a
 * scalar if it comes straight from a scalar variable. */
static bool reads_scalar_variable(uw_lowering *l, LLVMValueRef load) {
  const uw_step *slot = uw_step_of(&l->body, LLVMGetOperand(load, 0));
  if (!slot || slot->opcode != LLVMAlloca ||
      uw_kind_of(slot->ref) != UW_REF_LOCAL ||
      !(l->locals.items[uw_index_of(slot->ref)].flags & UW_LOCAL_SCALAR))
    return false;
  /* A struct of an odd size goes through a scalar temporary. */
  return uw_step_of(&l->body, load)[-1].intrinsic != UW_MEMMOVE;
}

static void list_argument(uw_lowering *l, LLVMValueRef value,
                          uw_ir_passing passing) {
  LLVMValueRef load = passing.noundef || passing.byval || passing.sret
                          ? NULL
                          : uw_coerced_load(value);
  if (load && reads_scalar_variable(l, load))
    passing.noundef = true;
  else
    uw_mark_moved(l, load);
  uw_list(l, uw_lower_value(l, value));
  uw_list(l, uw_argument_word(l, value, passing));
}

/* Emits the call whose arguments were listed from `list` on. */
static uw_ref emit_call(uw_lowering *l, const uw_step *step, uw_ref callee,
                        uint32_t list) {
  bool twice =
      step->marks & UW_IR_RETURNS_TWICE || step->intrinsic == UW_BUILTIN_SETJMP;
  uint8_t flags = (twice ? UW_RETURNS_TWICE : 0) |
                  (step->intrinsic == UW_VA_START ? UW_STARTS_LIST : 0) |
                  (step->marks & UW_IR_READS_ONLY ? UW_PURE_CALL : 0);
  return uw_emit(l, (uw_inst){.op = UW_CALL,
                              .flags = flags,
                              .bits = uw_bits_of(l, step->value),
                              .a = callee,
                              .list = list,
                              .list_count = l->lists.count - list});
}

/* The new value is the last operand of either kind of exchange. */
static bool exchanges_struct(uw_lowering *l, const uw_step *step) {
  return (step->opcode == LLVMAtomicRMW || step->opcode == LLVMAtomicCmpXchg) &&
         uw_is_struct_load(
             l,
             LLVMGetOperand(step->value, LLVMGetNumOperands(step->value) - 1));
}

static uw_ref unknown_call(uw_lowering *l, const uw_step *step,
                           unsigned count) {
  uint32_t list = l->lists.count;
  for (unsigned i = 0; i < count; i++) {
    LLVMValueRef value = LLVMGetOperand(step->value, i);
    /* LLVM 14 passes asm goto its labels as operands too. */
    if (step->opcode == LLVMCallBr && LLVMIsABlockAddress(value))
      break;
    bool scalar = uw_type_of(&l->types, value)->scalar &&
                  !(i && exchanges_struct(l, step));
    list_argument(l, value, (uw_ir_passing){.noundef = scalar});
  }
  return emit_call(l, step, UW_REF_UNKNOWN, list);
}

static bool is_exchange(const uw_step *step) {
  return step->opcode == LLVMAtomicRMW &&
         LLVMGetAtomicRMWBinOp(step->value) == LLVMAtomicRMWBinOpXchg;
}

/* An atomic update uses the old value, but an exchange only hands it on. */
uw_ref uw_lower_effect(uw_lowering *l, const uw_step *step) {
  unsigned count = LLVMGetNumOperands(step->value);
  if ((step->opcode != LLVMAtomicCmpXchg && step->opcode != LLVMAtomicRMW) ||
      exchanges_struct(l, step) ||
      (is_exchange(step) && !LLVMGetFirstUse(step->value)))
    return unknown_call(l, step, count);
  uw_inst old = {.op = UW_LOAD,
                 .flags = UW_VOLATILE,
                 .bits = uw_bits_of(l, LLVMGetOperand(step->value, 1)),
                 .key = uw_field_key(l, LLVMGetOperand(step->value, 0)),
                 .a = uw_operand(l, step, 0)};
  uw_ref value = uw_emit(l, old);
  uw_ref call = unknown_call(l, step, count);
  if (is_exchange(step))
    return value;
  uw_list(l, value);
  uw_list(l, UW_ARG_SCALAR);
  UW_LAST(l->insts).list_count += 2;
  return call;
}

uint32_t uw_intrinsic_key(const uw_step *call) {
  const char *name = uw_name_of(LLVMGetCalledValue(call->value));
  return (uint32_t)uw_hash_bytes(name, strlen(name));
}

static uw_ref with_operands(uw_lowering *l, const uw_step *step, uw_op op,
                            unsigned count) {
  uw_inst inst = {.op = op, .a = uw_operand(l, step, 0)};
  if (count > 1)
    inst.b = uw_operand(l, step, 1);
  if (count > 2)
    inst.c = uw_operand(l, step, 2);
  if (count == 2)
    inst.bits = uw_bits_of(l, LLVMGetOperand(step->value, 0));
  return uw_emit(l, inst);
}

static uw_ref other_intrinsic(uw_lowering *l, const uw_step *step) {
  unsigned count = LLVMGetNumArgOperands(step->value);
  bool pure = step->marks & UW_IR_READS_ONLY;
  for (unsigned i = 0; i < count && pure; i++)
    pure = uw_type_of(&l->types, LLVMGetOperand(step->value, i))->kind !=
           LLVMPointerTypeKind;
  return pure ? uw_lower_opaque(l, step, uw_intrinsic_key(step), count)
              : unknown_call(l, step, count);
}

/* What only the optimizer could tell has the answer that -O0 gives. */
static uw_ref intrinsic(uw_lowering *l, const uw_step *step) {
  switch (step->intrinsic) {
  case UW_IDENTITY:
    return uw_operand(l, step, 0);
  case UW_MEMMOVE:
    return with_operands(l, step, UW_COPY, 3);
  case UW_MEMSET:
    return with_operands(l, step, UW_FILL, 3);
  case UW_ASSUMPTION:
    return with_operands(l, step, UW_ASSUME, 1);
  case UW_IS_CONSTANT:
    return uw_number(l, 0);
  case UW_OBJECT_SIZE:
    return uw_number(l, LLVMIsNull(LLVMGetOperand(step->value, 1)) ? -1 : 0);
  case UW_POINTER_MASK:
    return with_operands(l, step, UW_AND, 2);
  case UW_CHECKED_ADD:
    return with_operands(l, step, UW_ADD, 2);
  case UW_CHECKED_SUB:
    return with_operands(l, step, UW_SUB, 2);
  case UW_CHECKED_MUL:
    return with_operands(l, step, UW_MUL, 2);
  default:
    return other_intrinsic(l, step);
  }
}

static uw_ref assembly(uw_lowering *l, const uw_step *step) {
  if (uw_begins_with_trap(step->value))
    uw_emit(l, (uw_inst){.op = UW_ASSUME, .a = uw_number(l, 0)});
  uw_ref result = UW_REF_UNKNOWN;
  if (!uw_is_only_barrier(step->value))
    result = unknown_call(l, step, LLVMGetNumArgOperands(step->value));
  LLVMValueRef input = uw_barrier_input(step->value, 0);
  return input && LLVMTypeOf(input) == LLVMTypeOf(step->value)
             ? uw_lower_value(l, input)
             : result;
}

uw_ref uw_lower_call(uw_lowering *l, const uw_step *step) {
  if (step->intrinsic)
    return intrinsic(l, step);
  unsigned count = LLVMGetNumArgOperands(step->value);
  LLVMValueRef callee = LLVMGetCalledValue(step->value);
  if (LLVMIsAInlineAsm(callee))
    return assembly(l, step);
  uint32_t list = l->lists.count;
  for (unsigned i = 0; i < count; i++) {
    LLVMValueRef value = LLVMGetOperand(step->value, i);
    uw_ir_passing passing = uw_ir_passing_of(step->value, i);
    /* A variable is read here, where it has a name. */
    if (passing.noundef && !LLVMIsALoadInst(value))
      passing.noundef = !uw_is_inlined_vector(l, callee, value);
    list_argument(l, value, passing);
  }
  return emit_call(l, step, uw_lower_value(l, callee), list);
}
