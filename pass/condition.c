#include "condition.h"

#include "place.h"

#include <inttypes.h>
#include <string.h>

enum { MOST_WRAPPERS = 8, LONGEST_TEXT = 60 };

/* In the order of LLVMIntPredicate, from LLVMIntEQ. */
static const struct relation {
  const char *words;
  LLVMIntPredicate negated, swapped;
} relations[] = {{"is", LLVMIntNE, LLVMIntEQ},
                 {"is not", LLVMIntEQ, LLVMIntNE},
                 {"is greater than", LLVMIntULE, LLVMIntULT},
                 {"is at least", LLVMIntULT, LLVMIntULE},
                 {"is less than", LLVMIntUGE, LLVMIntUGT},
                 {"is at most", LLVMIntUGT, LLVMIntUGE},
                 {"is greater than", LLVMIntSLE, LLVMIntSLT},
                 {"is at least", LLVMIntSLT, LLVMIntSLE},
                 {"is less than", LLVMIntSGE, LLVMIntSGT},
                 {"is at most", LLVMIntSGT, LLVMIntSGE}};

static const struct relation *relation_of(LLVMIntPredicate predicate) {
  return &relations[predicate - LLVMIntEQ];
}

const char *uw_typed_number(const uw_search *search, const uw_ir_node *type,
                            int64_t number) {
  uw_arena *arena = search->body->arena;
  if (type->kind == UW_IR_POINTER && !number)
    return "NULL";
  for (unsigned i = 0; type->kind == UW_IR_ENUM && uw_ir_part(type->parts, i);
       i++) {
    uw_ir_node enumerator = uw_ir_describe(uw_ir_part(type->parts, i));
    if ((uint32_t)enumerator.number == (uint32_t)number)
      return enumerator.name;
  }
  const char *name = type->kind == UW_IR_INTEGER ? type->name : "";
  if (strcmp(name, "_Bool") == 0 || strcmp(name, "bool") == 0)
    return number ? "true" : "false";
  if (strcmp(name, "char") == 0 && number >= ' ' && number <= '~' &&
      number != '\'' && number != '\\')
    return uw_format(arena, "'%c'", (char)number);
  if (strstr(name, "unsigned") && type->size < 32)
    number = (int64_t)((uint64_t)number & ((UINT64_C(1) << type->size) - 1));
  return uw_format(arena, "%" PRId64, number);
}

static bool has_reserved_name(const char *text) {
  for (const char *at = text; (at = strstr(at, "__")); at += 2)
    if (at == text || strchr(" (*&[", at[-1]))
      return true;
  return false;
}

/* In quotes. What a system macro expands to would only puzzle the reader. */
static const char *quoted(uw_search *search, LLVMValueRef value) {
  const char *text = uw_value_text(search, value);
  if (text && strcmp(text, "*__errno_location()") == 0)
    return "'errno'";
  return text && strlen(text) <= LONGEST_TEXT && !has_reserved_name(text)
             ? uw_format(search->body->arena, "'%s'", text)
             : NULL;
}

static bool is_number(LLVMValueRef value, int64_t *number) {
  *number = 0;
  return LLVMIsAConstantPointerNull(value) || uw_ir_integer(value, number);
}

static const char *against_number(uw_search *search, LLVMValueRef value,
                                  LLVMIntPredicate predicate, int64_t number) {
  const char *text = quoted(search, value);
  uw_ir_node type = uw_type_of_value(search->body, value);
  if (LLVMGetTypeKind(LLVMTypeOf(value)) == LLVMPointerTypeKind)
    type.kind = UW_IR_POINTER;
  if (!number && (predicate == LLVMIntULE || predicate == LLVMIntUGT))
    predicate = predicate == LLVMIntULE ? LLVMIntEQ : LLVMIntNE;
  return text ? uw_format(search->body->arena, "%s %s %s", text,
                          relation_of(predicate)->words,
                          uw_typed_number(search, &type, number))
              : NULL;
}

static const char *comparison_text(uw_search *search, LLVMValueRef test,
                                   bool truth, const uw_spelling *request) {
  LLVMIntPredicate predicate = LLVMGetICmpPredicate(test);
  predicate = truth ? predicate : relation_of(predicate)->negated;
  LLVMValueRef left = LLVMGetOperand(test, 0);
  LLVMValueRef right = LLVMGetOperand(test, 1);
  int64_t number = 0;
  if (is_number(right, &number))
    return against_number(search, left, predicate, number);
  bool known = is_number(left, &number);
  if (known || request->bit_size)
    return against_number(search, right, relation_of(predicate)->swapped,
                          known ? number : (int64_t)request->bit_offset);
  const char *first = quoted(search, left);
  const char *second = quoted(search, right);
  return first && second ? uw_format(search->body->arena, "%s %s %s", first,
                                     relation_of(predicate)->words, second)
                         : NULL;
}

/* What is left of a truth value without casts and __builtin_expect. */
static LLVMValueRef bare(const uw_search *search, LLVMValueRef value) {
  for (int i = 0; i < MOST_WRAPPERS; i++) {
    const uw_step *step =
        LLVMIsACallInst(value) ? uw_step_of(search->body, value) : NULL;
    if (!LLVMIsAZExtInst(value) && !LLVMIsASExtInst(value) &&
        !(step && step->intrinsic == UW_IDENTITY))
      break;
    value = LLVMGetOperand(value, 0);
  }
  return value;
}

static bool is_truth(const uw_search *search, LLVMValueRef value) {
  return uw_type_of(search->body->types, value)->bits == 1;
}

/* Takes off one `!`, or one comparison of a truth value with 0. */
static bool unwrap_test(const uw_search *search, LLVMValueRef *test,
                        bool *truth) {
  LLVMOpcode opcode = uw_opcode_of(*test);
  int64_t number = 0;
  if ((opcode != LLVMXor && opcode != LLVMICmp) ||
      !uw_ir_integer(LLVMGetOperand(*test, 1), &number))
    return false;
  LLVMValueRef inner = bare(search, LLVMGetOperand(*test, 0));
  if (!is_truth(search, inner) ||
      (opcode == LLVMICmp &&
       (number || LLVMGetICmpPredicate(*test) > LLVMIntNE)))
    return false;
  *truth ^= opcode == LLVMXor ? number != 0
                              : LLVMGetICmpPredicate(*test) == LLVMIntEQ;
  *test = inner;
  return true;
}

static const char *switch_text(uw_search *search, LLVMValueRef value,
                               const uw_spelling *request) {
  if (request->index)
    return against_number(search, value, LLVMIntEQ,
                          (int64_t)request->bit_offset);
  const char *text = quoted(search, value);
  return text ? uw_format(search->body->arena, "%s matches no case", text)
              : NULL;
}

const char *uw_condition_text(uw_search *search, LLVMValueRef instruction,
                              const uw_spelling *request) {
  if (LLVMIsASwitchInst(instruction))
    return switch_text(search, LLVMGetOperand(instruction, 0), request);
  LLVMValueRef test = instruction;
  if (LLVMIsABranchInst(test) && LLVMIsConditional(test))
    test = LLVMGetCondition(test);
  bool truth = request->index;
  if (!is_truth(search, test))
    return NULL;
  for (int i = 0; i < MOST_WRAPPERS && unwrap_test(search, &test, &truth);)
    i++;
  if (LLVMIsAICmpInst(test))
    return comparison_text(search, test, truth, request);
  const char *text = quoted(search, test);
  return text ? uw_format(search->body->arena, "%s is %s", text,
                          truth ? "true" : "false")
              : NULL;
}
