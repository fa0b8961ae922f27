/* Recognizes what Clang's instruction sequences stand for in the source. */
#include "lowering.h"
#include "place.h"

#include <llvm/Config/llvm-config.h>
#include <string.h>
#include <strings.h>

/* Drops the casts, offsets and loads that compute nothing but `value`. */
static void drop_chain(uw_lowering *l, LLVMValueRef value) {
  uw_step *step = uw_step_of(&l->body, value);
  while (step && !step->dropped && step->marks & UW_IR_ONE_USE &&
         (step->opcode == LLVMBitCast || step->opcode == LLVMGetElementPtr ||
          step->opcode == LLVMLoad)) {
    step->dropped = true;
    step = uw_step_of(&l->body, LLVMGetOperand(step->value, 0));
  }
}

/* Around a VLA, Clang keeps the stack pointer in a slot of its own. */
static void drop_saved_stack(uw_lowering *l, uw_step *save) {
  LLVMValueRef user = uw_only_user(save->value);
  if (!user || !LLVMIsAStoreInst(user) || save[1].value != user)
    return;
  uw_step *slot = uw_step_of(&l->body, LLVMGetOperand(user, 1));
  if (slot && uw_is_slot(l, slot))
    slot->dropped = save[1].dropped = true;
}

static bool is_scaffolding(const uw_step *step) {
  switch (step->intrinsic) {
  case UW_HINT:
  case UW_LIFETIME:
  case UW_STACK_SAVE:
  case UW_STACK_RESTORE:
    return true;
  case UW_NO_INTRINSIC:
  case UW_MEMMOVE:
  case UW_MEMSET:
    return step->marks & (UW_IR_AUTO_INIT | UW_IR_NO_SANITIZE);
  default:
    return false;
  }
}

void uw_drop_scaffolding(uw_lowering *l) {
  for (uint32_t s = 0; s < l->body.steps.count; s++) {
    uw_step *step = &l->body.steps.items[s];
    if (!is_scaffolding(step))
      continue;
    step->dropped = true;
    if (step->intrinsic == UW_STACK_SAVE)
      drop_saved_stack(l, step);
    for (int i = 0; i < LLVMGetNumOperands(step->value); i++)
      drop_chain(l, LLVMGetOperand(step->value, i));
  }
}

/* Clang moves each parameter to memory before it computes with it. */
static bool computes_with(LLVMValueRef parameter) {
  for (LLVMUseRef use = LLVMGetFirstUse(parameter); use;
       use = LLVMGetNextUse(use)) {
    LLVMValueRef user = LLVMGetUser(use);
    LLVMOpcode opcode = LLVMGetInstructionOpcode(user);
    if (opcode == LLVMICmp || opcode == LLVMFCmp || opcode == LLVMSelect ||
        opcode == LLVMBr || opcode == LLVMSwitch || opcode == LLVMRet ||
        (LLVMIsABinaryOperator(user) && opcode != LLVMLShr))
      return true;
  }
  return false;
}

/* A unit's own "optimized" flag tells what is planned, not what is done. */
bool uw_looks_optimized(uw_lowering *l) {
  const uw_body *body = &l->body;
  if (l->optimized)
    return !uw_has_attribute(body->function, "optnone");
  for (uint32_t s = 0; s < body->steps.count; s++)
    if (body->steps.items[s].marks & UW_IR_TAIL_CALL)
      return true;
  for (uint32_t b = 0; b < body->bindings.count; b++)
    if (body->bindings.items[b].bond == UW_IR_EQUALS)
      return true;
  for (unsigned i = 0; i < LLVMCountParams(body->function); i++) {
    uw_ir_passing passing = uw_ir_passing_of(body->function, i);
    LLVMValueRef parameter = LLVMGetParam(body->function, i);
    /* The address of a struct that is passed in memory is the variable's. */
    if (!passing.byval && !passing.sret &&
        uw_type_of(&l->types, parameter)->kind != LLVMPointerTypeKind &&
        computes_with(parameter))
      return true;
  }
  return false;
}

LLVMValueRef uw_coerced_load(LLVMValueRef value) {
  /* At most a cast to an integer, a change of width and a shift. */
  for (int i = 0; i < 4; i++) {
    LLVMOpcode opcode = LLVMGetInstructionOpcode(value);
    if (opcode == LLVMLoad)
      return value;
    if (opcode != LLVMZExt && opcode != LLVMTrunc && opcode != LLVMShl &&
        opcode != LLVMPtrToInt && opcode != LLVMIntToPtr &&
        opcode != LLVMBitCast)
      break;
    value = LLVMGetOperand(value, 0);
  }
  return NULL;
}

static bool clears_one_field(LLVMValueRef instruction) {
  int64_t mask = 0;
  if (LLVMGetInstructionOpcode(instruction) != LLVMAnd ||
      !LLVMIsAConstantInt(LLVMGetOperand(instruction, 1)))
    return false;
  /* Only bit-fields come in units of more than 64 bits. */
  if (!uw_ir_integer(LLVMGetOperand(instruction, 1), &mask))
    return true;
  uint64_t field = ~(uint64_t)mask;
  return field && ((field + (field & -field)) & field) == 0;
}

/* `s.flags &= ~4` looks like assigning 0 to a bit-field where LLVM folds the
 * `or` of that 0 away, as 14 does. Only types tell them apart. */
static bool clears_bit_field(uw_lowering *l, LLVMValueRef load) {
  uw_ir_node type = uw_type_of_load(&l->body, load);
  if (type.kind != UW_IR_OTHER)
    return false;
  return LLVM_VERSION_MAJOR < 15 || l->body.node.unit;
}

static bool is_scalar_slot(uw_lowering *l, LLVMValueRef address) {
  return LLVMIsAAllocaInst(address) &&
         uw_type_info(&l->types, LLVMGetAllocatedType(address))->scalar;
}

/* A bit-field is assigned by load, and, or, store; a lane by load, insert,
 * store. Both reuse one address, which `x = (x & ~1) | y` computes twice. */
LLVMValueRef uw_preserved_load(uw_lowering *l, LLVMValueRef store) {
  LLVMValueRef value = LLVMGetOperand(store, 0);
  LLVMValueRef address = LLVMGetOperand(store, 1);
  LLVMOpcode opcode = LLVMGetInstructionOpcode(value);
  LLVMValueRef merge = opcode == LLVMOr ? LLVMGetOperand(value, 0) : value;
  bool lanes = opcode == LLVMInsertElement || opcode == LLVMShuffleVector;
  if (!lanes && !clears_one_field(merge))
    return NULL;
  LLVMValueRef load = LLVMGetOperand(merge, 0);
  if (!LLVMIsALoadInst(load) || LLVMGetOperand(load, 0) != address ||
      is_scalar_slot(l, address))
    return NULL;
  return opcode != LLVMAnd || clears_bit_field(l, load) ? load : NULL;
}

bool uw_is_inlined_vector(uw_lowering *l, LLVMValueRef function,
                          LLVMValueRef value) {
  return uw_type_of(&l->types, value)->kind == LLVMVectorTypeKind &&
         LLVMIsAFunction(function) &&
         uw_has_attribute(function, "alwaysinline");
}

/* Whether an access of `value` at `address` covers a whole struct. */
static bool covers_struct(uw_lowering *l, LLVMValueRef address,
                          LLVMValueRef value) {
  address = uw_without_casts(address);
  const uw_type *type = uw_type_at(l, address);
  return type && type->kind == LLVMStructTypeKind && !type->is_union &&
         uw_part_count(type) > 1 &&
         type->size == uw_type_of(&l->types, value)->size;
}

bool uw_is_struct_load(uw_lowering *l, LLVMValueRef value) {
  return LLVMIsALoadInst(value) &&
         covers_struct(l, LLVMGetOperand(value, 0), value);
}

static bool is_atomic(LLVMValueRef access) {
  return LLVMGetOrdering(access) != LLVMAtomicOrderingNotAtomic;
}

LLVMValueRef uw_atomic_struct_load(uw_lowering *l, LLVMValueRef store) {
  LLVMValueRef load = LLVMIsALoadInst(LLVMGetOperand(store, 0));
  return load && (is_atomic(load) || is_atomic(store)) &&
                 (uw_is_struct_load(l, load) ||
                  covers_struct(l, LLVMGetOperand(store, 1), load))
             ? load
             : NULL;
}

void uw_mark_moved(uw_lowering *l, LLVMValueRef load) {
  const uw_step *step = load ? uw_step_of(&l->body, load) : NULL;
  if (step && step->marks & UW_IR_ONE_USE &&
      uw_kind_of(step->ref) == UW_REF_INST)
    l->insts.items[uw_index_of(step->ref)].flags |= UW_MOVES_BYTES;
}

/* Whether an enumerator's name says that it counts the others. Nothing else
 * tells COLOR_COUNT from a last color that a switch forgets. */
static bool names_a_count(const char *name) {
  static const char *const words[] = {
      "count", "cnt", "end", "last",   "limit",    "max",  "n",
      "nb",    "nr",  "num", "number", "sentinel", "size", "total"};
  while (*name) {
    size_t length = 1;
    while (name[length] && name[length] != '_' && *name != '_' &&
           !(name[length] <= 'Z' && name[length - 1] >= 'a'))
      length++;
    for (size_t i = 0; i < UW_COUNT(words); i++)
      if (strlen(words[i]) == length &&
          strncasecmp(name, words[i], length) == 0)
        return true;
    name += length;
  }
  return false;
}

bool uw_covers_enum(uw_lowering *l, LLVMValueRef instruction) {
  if (!l->body.node.unit)
    return false;
  LLVMValueRef operand = LLVMGetOperand(instruction, 0);
  uw_ir_node type = uw_type_of_value(&l->body, operand);
  if (type.kind != UW_IR_ENUM || !uw_ir_part(type.parts, 0))
    return false;
  uint16_t bits = uw_bits_of(l, operand);
  uint64_t mask = bits < 64 ? (UINT64_C(1) << bits) - 1 : UINT64_MAX;
  uw_map cases = {0};
  for (unsigned i = 1; i < LLVMGetNumSuccessors(instruction); i++) {
    int64_t number = 0;
    if (uw_ir_integer(uw_ir_case(instruction, i), &number))
      *uw_map_slot(&l->scratch, &cases, number & mask) = 1;
  }
  for (unsigned i = 0; uw_ir_part(type.parts, i); i++) {
    uw_ir_node enumerator = uw_ir_describe(uw_ir_part(type.parts, i));
    if (!uw_map_get(&cases, enumerator.number & mask))
      return i && !uw_ir_part(type.parts, i + 1) &&
             names_a_count(enumerator.name);
  }
  return true;
}
