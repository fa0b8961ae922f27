#include "body.h"

#include <string.h>

/* Unreachable code may use itself, so walks along operands have a bound. */
enum { LONGEST_CHAIN = 64 };

static void add_binding(void *context, const uw_ir_binding *binding) {
  uw_body *body = context;
  uint32_t *slot =
      uw_map_slot(body->arena, &body->bound, (uintptr_t)binding->value);
  bool is_address = binding->bond != UW_IR_EQUALS;
  if (*slot &&
      !(is_address && body->bindings.items[*slot - 1].bond == UW_IR_EQUALS))
    return;
  if (binding->bond == UW_IR_DECLARES)
    UW_PUSH(body->types->arena, body->declarations,
            (uw_declaration){body->steps.count, body->bindings.count});
  UW_PUSH(body->types->arena, body->bindings, *binding);
  *slot = body->bindings.count;
}

static void place(uw_body *body, const void *thing, uint32_t index) {
  *uw_map_slot(body->arena, &body->places, (uintptr_t)thing) = index + 1;
}

static void scan_instruction(uw_body *body, LLVMValueRef instruction) {
  uw_step step = {.value = instruction};
  step.marks = uw_ir_inspect(instruction, &step.location);
  if (step.marks & UW_IR_BINDS)
    uw_ir_bindings(instruction, add_binding, body);
  if (step.marks & UW_IR_DEBUG)
    return;
  step.opcode = LLVMGetInstructionOpcode(instruction);
  if (step.opcode == LLVMCall) {
    LLVMValueRef callee = LLVMGetCalledValue(instruction);
    if (LLVMGetIntrinsicID(callee))
      step.intrinsic = uw_intrinsic_of(callee);
  }
  if (step.opcode != LLVMStore && step.opcode != LLVMBr)
    place(body, instruction, body->steps.count);
  UW_PUSH(body->types->arena, body->steps, step);
}

static void scan_block(uw_body *body, LLVMBasicBlockRef ref) {
  uw_block block = {.first = body->steps.count,
                    .declarations = body->declarations.count,
                    .number = UW_NONE};
  for (LLVMValueRef at = LLVMGetFirstInstruction(ref); at;
       at = LLVMGetNextInstruction(at))
    scan_instruction(body, at);
  block.end = body->steps.count;
  block.declared = body->declarations.count - block.declarations;
  place(body, ref, body->blocks.count);
  UW_PUSH(body->types->arena, body->blocks, block);
}

void uw_scan_body(uw_body *body, uw_arena *arena, uw_types *types,
                  LLVMValueRef function) {
  body->arena = arena;
  body->types = types;
  body->function = function;
  body->node = uw_ir_describe(uw_ir_node_of(function));
  body->steps.count = body->blocks.count = 0;
  body->bindings.count = body->declarations.count = 0;
  body->places = body->bound = (uw_map){0};
  for (unsigned i = 0, count = LLVMCountParams(function); i < count; i++)
    place(body, LLVMGetParam(function, i), i);
  for (LLVMBasicBlockRef at = LLVMGetFirstBasicBlock(function); at;
       at = LLVMGetNextBasicBlock(at))
    scan_block(body, at);
}

LLVMOpcode uw_opcode_of(LLVMValueRef value) {
  return LLVMIsAConstantExpr(value) ? LLVMGetConstOpcode(value)
                                    : LLVMGetInstructionOpcode(value);
}

static LLVMValueRef strip(LLVMValueRef value, bool offsets) {
  for (int i = 0; i < LONGEST_CHAIN; i++) {
    LLVMOpcode opcode = uw_opcode_of(value);
    if (opcode != LLVMBitCast && opcode != LLVMAddrSpaceCast &&
        !(offsets && opcode == LLVMGetElementPtr))
      break;
    value = LLVMGetOperand(value, 0);
  }
  return value;
}

LLVMValueRef uw_without_casts(LLVMValueRef value) {
  return strip(value, false);
}

LLVMValueRef uw_base_of(LLVMValueRef address) { return strip(address, true); }

LLVMValueRef uw_only_user(LLVMValueRef value) {
  LLVMUseRef use = LLVMGetFirstUse(value);
  return use && !LLVMGetNextUse(use) ? LLVMGetUser(use) : NULL;
}

LLVMValueRef uw_store_of_parameter(LLVMValueRef parameter) {
  LLVMValueRef value = parameter;
  LLVMValueRef user = uw_only_user(value);
  if (user && LLVMIsACastInst(user)) {
    value = user;
    user = uw_only_user(value);
  }
  return user && LLVMIsAStoreInst(user) && LLVMGetOperand(user, 0) == value
             ? user
             : NULL;
}

bool uw_has_attribute(LLVMValueRef function, const char *name) {
  return LLVMGetEnumAttributeAtIndex(
      function, LLVMAttributeFunctionIndex,
      LLVMGetEnumAttributeKindForName(name, strlen(name)));
}

bool uw_is_sourceless(LLVMValueRef function) {
  return !uw_ir_node_of(function) &&
         uw_has_attribute(function, "alwaysinline") &&
         uw_ir_unit_of(LLVMGetGlobalParent(function));
}

const char *uw_name_of(LLVMValueRef value) {
  size_t length = 0;
  const char *name = LLVMGetValueName2(value, &length);
  return length ? name : "";
}

/* Clang calls a static local "FUNCTION.NAME", and a parameter's slot
 * "NAME.addr". Its other names with a dot are for things of its own. */
const char *uw_source_name(uw_arena *arena, LLVMValueRef object) {
  const char *name = uw_name_of(object);
  const char *dot = strchr(name, '.');
  if (!*name || dot == name)
    return NULL;
  if (!LLVMIsAGlobalValue(object))
    return !dot || strcmp(dot, ".addr") == 0
               ? uw_strndup(arena, name, strcspn(name, "."))
               : NULL;
  if (LLVMGetLinkage(object) == LLVMPrivateLinkage)
    return NULL;
  if (dot && (dot[1] < '0' || dot[1] > '9'))
    name = dot + 1;
  return uw_strndup(arena, name, strcspn(name, "."));
}
