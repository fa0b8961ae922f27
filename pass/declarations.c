/* What a module declares of a function that it does not define.
 *
 * IR keeps the parameters and the attributes of allocators. `const` is in the
 * debug information, which Clang gives a declaration only when it optimizes.
 * Clang drops the attribute `access`, so that is read from the source, at the
 * line which the debug information names. */
#include "lowering.h"
#include "path.h"
#include "support/file.h"

#include <stdlib.h>
#include <string.h>

enum { MOST_PARAMETERS = 32, MOST_QUALIFIERS = 16, LARGEST_HEADER_MIB = 64 };

static LLVMAttributeRef attribute_of(LLVMValueRef function,
                                     LLVMAttributeIndex index,
                                     const char *name) {
  return LLVMGetEnumAttributeAtIndex(
      function, index, LLVMGetEnumAttributeKindForName(name, strlen(name)));
}

/* The attributes `malloc` and `alloc_size`. The second packs two parameters. */
static void read_allocation(LLVMValueRef function, uw_signature *signature) {
  LLVMAttributeRef size =
      attribute_of(function, LLVMAttributeFunctionIndex, "allocsize");
  if (!size || !attribute_of(function, LLVMAttributeReturnIndex, "noalias"))
    return;
  uint64_t packed = LLVMGetEnumAttributeValue(size);
  signature->allocates = true;
  signature->size[0] = (uint8_t)(packed >> 32);
  signature->size[1] = (uint8_t)packed;
}

static bool points_at_const(LLVMMetadataRef type) {
  uw_ir_node node = uw_plain_type(type);
  if (node.kind != UW_IR_POINTER)
    return false;
  for (int i = 0; i < MOST_QUALIFIERS; i++) {
    node = uw_ir_describe(node.type);
    if (node.kind != UW_IR_QUALIFIER && node.kind != UW_IR_TYPEDEF)
      break;
    if (node.constant)
      return true;
  }
  return false;
}

/* The text of a file, or "" if it cannot hold a rule that reads. */
static const char *text_with_rules(uw_lowering *l, uw_ir_location location) {
  uint32_t *slot =
      uw_map_slot(&l->work, &l->header_index, (uintptr_t)location.file);
  if (!*slot) {
    const char *path = uw_path_of_file(l, uw_read_file_node(l, location.file));
    uw_bytes text;
    uw_error unreadable;
    bool has_rules =
        uw_read_text(&l->scratch, path, UW_MIB(LARGEST_HEADER_MIB), &text,
                     &unreadable) &&
        (strstr(text.data, "read_only") || strstr(text.data, "read_write"));
    UW_PUSH(&l->work, l->headers,
            has_rules ? uw_strdup(&l->work, text.data) : "");
    *slot = l->headers.count;
    uw_arena_reset(&l->scratch);
  }
  return l->headers.items[*slot - 1];
}

/* The declaration of `name` that is on a line, from the end of the one before
 * it to its own. NULL if the file no longer has it there. */
static const char *declaration_at(uw_lowering *l, const uw_ir_node *function) {
  const char *text = text_with_rules(l, function->location);
  const char *at = text;
  for (uint32_t line = 1; *at && line < function->location.line; line++) {
    at += strcspn(at, "\n");
    at += *at != '\0';
  }
  const char *start =
      memmem(at, strcspn(at, "\n"), function->name, strlen(function->name));
  if (!start || !*function->name)
    return NULL;
  const char *end = start + strcspn(start, ";{");
  while (start > text && !strchr(";}#/", start[-1]))
    start--;
  return uw_strndup(&l->work, start, (size_t)(end - start));
}

/* The parameter, from 0, whose number follows a comma; or UINT8_MAX. */
static uint8_t read_parameter(const char **at, const uw_signature *signature) {
  *at += strspn(*at, "_ \t\n");
  if (**at != ',')
    return UINT8_MAX;
  char *end = NULL;
  long number = strtol(*at + 1, &end, 10);
  *at = end;
  return number > 0 && number <= signature->count ? (uint8_t)(number - 1)
                                                  : UINT8_MAX;
}

/* Finds `read_only, 1, 2` and the like, whatever macro is around it. */
static void read_rules(uw_lowering *l, const char *at,
                       uw_signature *signature) {
  uw_access_rule rules[MOST_PARAMETERS];
  while (signature->rule_count < MOST_PARAMETERS &&
         (at = strstr(at, "read_"))) {
    at += strlen("read_");
    uw_access_rule rule = {.writes = !strncmp(at, "write", strlen("write"))};
    if (!rule.writes && strncmp(at, "only", strlen("only")) != 0)
      continue;
    at += strlen(rule.writes ? "write" : "only");
    rule.pointer = read_parameter(&at, signature);
    rule.count = read_parameter(&at, signature);
    if (rule.pointer != UINT8_MAX && signature->pointers >> rule.pointer & 1)
      rules[signature->rule_count++] = rule;
  }
  if (signature->rule_count)
    signature->rules =
        uw_copy(&l->home, rules, signature->rule_count * sizeof *rules);
}

/* A struct that is passed or returned by value shifts the IR's parameters. */
static void read_source_form(uw_lowering *l, LLVMValueRef function,
                             uw_signature *signature) {
  uw_ir_node node = uw_ir_describe(uw_ir_declaration_of(function));
  uint32_t constants = 0;
  if (!node.location.file || !signature->pointers)
    return;
  for (unsigned k = 0; k <= signature->count; k++) {
    uw_ir_node_kind kind = uw_plain_type(uw_ir_part(node.parts, k)).kind;
    if (kind == UW_IR_STRUCT || kind == UW_IR_UNION || (k && !kind))
      return;
    if (k && points_at_const(uw_ir_part(node.parts, k)))
      constants |= UINT32_C(1) << (k - 1);
  }
  signature->constants = constants & signature->pointers;
  const char *text = declaration_at(l, &node);
  if (text)
    read_rules(l, text, signature);
}

uw_signature uw_lower_signature(uw_lowering *l, LLVMValueRef function) {
  LLVMTypeRef type = LLVMGlobalGetValueType(function);
  unsigned count = LLVMCountParamTypes(type);
  LLVMTypeKind result = LLVMGetTypeKind(LLVMGetReturnType(type));
  uw_signature signature = {.has_result = result != LLVMVoidTypeKind,
                            .returns_pointer = result == LLVMPointerTypeKind};
  if (count > MOST_PARAMETERS)
    return signature;
  LLVMTypeRef params[MOST_PARAMETERS];
  LLVMGetParamTypes(type, params);
  signature.variadic = LLVMIsFunctionVarArg(type);
  signature.prototyped = count || !signature.variadic;
  signature.count = (uint8_t)count;
  for (unsigned k = 0; k < count; k++)
    if (LLVMGetTypeKind(params[k]) == LLVMPointerTypeKind)
      signature.pointers |= UINT32_C(1) << k;
  if (signature.returns_pointer)
    read_allocation(function, &signature);
  read_source_form(l, function, &signature);
  return signature;
}
