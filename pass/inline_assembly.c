#include "inline_assembly.h"

#include "support/file.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

static LLVMValueRef assembly_in(LLVMValueRef value) {
  return value && LLVMIsACallInst(value)
             ? LLVMIsAInlineAsm(LLVMGetCalledValue(value))
             : NULL;
}

bool uw_begins_with_trap(LLVMValueRef call) {
  static const char *const traps[] = {"ud2", ".byte 0x0f, 0x0b", "brk", "udf",
                                      "ebreak"};
  const char *text = uw_ir_assembly_of(LLVMGetCalledValue(call));
  text += strspn(text, "0123456789: \t\n");
  for (size_t i = 0; i < UW_COUNT(traps); i++)
    if (!strncmp(text, traps[i], strlen(traps[i])) &&
        strchr(" \t\n;", text[strlen(traps[i])]))
      return true;
  return false;
}

/* The constraints of an empty statement with no operand in memory, or NULL.
 * They list outputs ("=r"), inputs ("r", or "0" for one that shares the first
 * output's register) and clobbers ("~{cc}"). */
static const char *barrier_constraints(LLVMValueRef call) {
  LLVMValueRef assembly = assembly_in(call);
  if (!assembly)
    return NULL;
  const char *text = uw_ir_assembly_of(assembly);
  const char *constraints = uw_ir_constraints_of(assembly);
  return text[strspn(text, " \t\n")] || strchr(constraints, '*') ? NULL
                                                                 : constraints;
}

static const char *next_constraint(const char *at) {
  at += strcspn(at, ",");
  return at + (*at == ',');
}

LLVMValueRef uw_barrier_input(LLVMValueRef call, unsigned index) {
  unsigned input = 0;
  for (const char *at = barrier_constraints(call);
       at && *at && input < LLVMGetNumArgOperands(call);
       at = next_constraint(at)) {
    if (isdigit((unsigned char)*at) && strtoul(at, NULL, 10) == index)
      return LLVMGetOperand(call, input);
    input += *at != '=';
  }
  return NULL;
}

bool uw_is_only_barrier(LLVMValueRef call) {
  const char *constraints = barrier_constraints(call);
  unsigned outputs = 0;
  for (const char *at = constraints; at && *at == '='; at = next_constraint(at))
    if (!uw_barrier_input(call, outputs++))
      return false;
  return outputs && outputs == LLVMGetNumArgOperands(call) &&
         !strstr(constraints, "~{memory}");
}

static bool is_output(LLVMValueRef value) {
  return assembly_in(LLVMIsAExtractValueInst(value) ? LLVMGetOperand(value, 0)
                                                    : value);
}

/* A register has no address, so only the optimizer's and the hardening options'
 * instructions take that of its slot. */
static bool is_inert(LLVMValueRef user) {
  uw_ir_location location;
  return LLVMIsAIntrinsicInst(user) || LLVMIsABitCastInst(user) ||
         uw_ir_inspect(user, &location) & UW_IR_AUTO_INIT;
}

bool uw_may_name_register(LLVMValueRef slot) {
  bool is_read = false;
  bool is_input = false;
  bool is_stored = false;
  for (LLVMUseRef use = LLVMGetFirstUse(slot); use; use = LLVMGetNextUse(use)) {
    LLVMValueRef user = LLVMGetUser(use);
    if (LLVMIsALoadInst(user)) {
      is_read = true;
      is_input = is_input || assembly_in(uw_only_user(user));
    } else if (LLVMIsAStoreInst(user) && is_output(LLVMGetOperand(user, 0))) {
      is_stored = true;
    } else if (!is_inert(user)) {
      return false;
    }
  }
  return is_stored ? is_input : is_read;
}

bool uw_has_assembly_label(uw_arena *arena, const char *path,
                           uw_ir_location location, const char *name) {
  uw_bytes source;
  uw_error unreadable;
  if (!uw_read_file(arena, path, UW_MIB(64), &source, &unreadable))
    return false;
  const char *at = uw_strndup(arena, source.data, source.size);
  for (uint32_t line = 1; at && line < location.line; line++)
    at = (at = strchr(at, '\n')) ? at + 1 : NULL;
  if (!at || !location.column || strcspn(at, "\n") < location.column)
    return false;
  at += location.column - 1;
  if (strncmp(at, name, strlen(name)) != 0)
    return false;
  at += strlen(name);
  at += strspn(at, " \t\r\n");
  return !strncmp(at, "asm", strlen("asm")) ||
         !strncmp(at, "__asm", strlen("__asm"));
}
