/* Writes expressions and statements as C, for facts' names and nodes' labels.
 *
 * Conversions are left out, and `..` stands for what is too long or has no
 * spelling, such as the offset of a member that no variable stands for. */
#include "supergraph/code.h"

#include "program/operands.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { LONGEST_TEXT = 160, LONGEST_LITERAL = 16, MOST_DIGITS = 17 };

typedef struct writer {
  const uw_code *code;
  uw_arena *arena;
  const uw_procedure *procedure;
  const char *const *texts;
} writer;

static double magnitude_of(uint64_t bits, bool single) {
  uint32_t narrow = (uint32_t)bits;
  float small = 0;
  double large = 0;
  memcpy(&small, &narrow, sizeof small);
  memcpy(&large, &bits, sizeof large);
  return single ? small : large;
}

const char *uw_number_text(uw_arena *arena, int64_t number,
                           uint64_t float_bits) {
  if (float_bits != 32 && float_bits != 64)
    return uw_format(arena, "%" PRId64, number);
  bool single = float_bits == 32;
  double value =
      magnitude_of(number < 0 ? -(uint64_t)number : (uint64_t)number, single);
  char text[2 * MOST_DIGITS];
  for (int digits = 6; digits <= MOST_DIGITS; digits++) {
    snprintf(text, sizeof text, "%.*g", digits, value);
    if ((single ? strtof(text, NULL) : strtod(text, NULL)) == value)
      break;
  }
  return uw_format(arena, "%s%s%s", number < 0 ? "-" : "", text,
                   strpbrk(text, ".en") ? "" : ".0");
}

const char *uw_operator_text(const uw_inst *inst) {
  static const char *const integer[UW_OPAQUE] = {
      [UW_ADD] = "+",   [UW_SUB] = "-",  [UW_MUL] = "*",  [UW_SDIV] = "/",
      [UW_UDIV] = "/",  [UW_SREM] = "%", [UW_UREM] = "%", [UW_AND] = "&",
      [UW_OR] = "|",    [UW_XOR] = "^",  [UW_SHL] = "<<", [UW_LSHR] = ">>",
      [UW_ASHR] = ">>", [UW_EQ] = "==",  [UW_NE] = "!=",  [UW_SLT] = "<",
      [UW_SLE] = "<=",  [UW_ULT] = "<",  [UW_ULE] = "<="};
  static const char *const floating[] = {[UW_KEY_FADD] = "+",
                                         [UW_KEY_FSUB] = "-",
                                         [UW_KEY_FMUL] = "*",
                                         [UW_KEY_FDIV] = "/"};
  if (inst->op == UW_OPAQUE)
    return inst->key < UW_COUNT(floating) ? floating[inst->key] : NULL;
  return inst->op < UW_OPAQUE ? integer[inst->op] : NULL;
}

bool uw_only_converts(const uw_inst *inst) {
  return uw_is_cast(inst->op) ||
         (inst->op == UW_OPAQUE && inst->key >= UW_KEY_FIRST_CONVERSION &&
          inst->key <= UW_KEY_LAST_CONVERSION);
}

static const char *variable_name(const writer *w, uint32_t variable) {
  return w->code->variables.items[variable].name;
}

static const char *address_text(const writer *w, uint32_t storage) {
  const char *name = w->code->storage.items[storage].name;
  return uw_format(w->arena, "&%s", name ? name : "..");
}

/* The address of a global's member is a constant, and only its offset tells. */
static const char *global_text(const writer *w, uint32_t index,
                               int64_t offset) {
  const uw_storage *storage = &w->code->storage.items[index];
  for (uint32_t m = 0; offset && m < storage->member_count; m++)
    if (storage->parts.items[m].start == (uint64_t)offset)
      return uw_format(w->arena, "&%s", storage->parts.items[m].name);
  return offset ? uw_format(w->arena, "&%s[..]", storage->name)
                : address_text(w, index);
}

/* The longest length up to `most` that cuts no UTF-8 character in two. */
static size_t whole_characters(const char *text, size_t most) {
  while (most && ((unsigned char)text[most] & 0xc0) == 0x80)
    most--;
  return most;
}

static const char *literal_text(const writer *w, const char *literal) {
  size_t length = strcspn(literal, "\n\t\r");
  if (length > LONGEST_LITERAL)
    length = whole_characters(literal, LONGEST_LITERAL);
  char text[2 * LONGEST_LITERAL + 1] = "";
  for (size_t i = 0, end = 0; i < length; i++) {
    if (literal[i] == '"' || literal[i] == '\\')
      text[end++] = '\\';
    text[end++] = literal[i];
  }
  return uw_format(w->arena, "\"%s%s\"", text, literal[length] ? ".." : "");
}

static const char *symbol_text(const writer *w, uint32_t index,
                               int64_t offset) {
  const uw_entity *entity = &w->code->program->entities[index];
  const char *literal = entity->global ? entity->global->text : NULL;
  if (w->code->storage.items[index].kind)
    return global_text(w, index, offset);
  if (!literal || entity->global->name)
    return entity->name;
  return literal_text(w, literal);
}

static const char *text_of(const writer *w, uw_ref ref, uint32_t float_bits) {
  const uw_procedure *procedure = w->procedure;
  uint32_t index = uw_index_of(ref);
  uint32_t entity = uw_entity_of(procedure->unit, ref);
  int64_t number = 0;
  if (uw_number_of(procedure->unit->module, ref, &number))
    return uw_number_text(w->arena, number, float_bits);
  if (entity != UW_NONE)
    return symbol_text(w, entity,
                       procedure->unit->module->constants[index].value);
  if (uw_kind_of(ref) == UW_REF_LOCAL)
    return address_text(w, procedure->first_storage + index);
  if (uw_kind_of(ref) == UW_REF_PARAM)
    return variable_name(w, procedure->parameters[index]);
  if (uw_kind_of(ref) != UW_REF_INST)
    return "..";
  if (procedure->held[index] != UW_NONE)
    return variable_name(w, procedure->held[index]);
  return w->texts[index] ? w->texts[index] : "..";
}

static const char *operand_text(const writer *w, uw_ref ref,
                                uint32_t float_bits) {
  const char *text = text_of(w, ref, float_bits);
  return strchr(text, ' ') ? uw_format(w->arena, "(%s)", text) : text;
}

/* The memory at an address. */
static const char *memory_text(const writer *w, uw_ref address) {
  const char *text = operand_text(w, address, 0);
  return text[0] == '&' ? text + 1 : uw_format(w->arena, "*%s", text);
}

static uint32_t float_width(const uw_inst *inst) {
  if (inst->op == UW_OPAQUE)
    return inst->bits;
  if (!(inst->flags & UW_FLOATING))
    return 0;
  return uw_is_comparison(inst->op) ? inst->key : inst->bits;
}

static const char *binary_text(const writer *w, const uw_inst *inst) {
  const char *sign = uw_operator_text(inst);
  const char *left = operand_text(w, inst->a, float_width(inst));
  const char *right = operand_text(w, inst->b, float_width(inst));
  int64_t number = 0;
  /* The model has `a > 0` as `0 < a`, and `a--` as `a + -1`. */
  if (uw_is_comparison(inst->op) && sign[0] == '<' &&
      uw_number_of(w->procedure->unit->module, inst->a, &number))
    return uw_format(w->arena, "%s >%s %s", right, sign + 1, left);
  if (inst->op == UW_ADD && right[0] == '-')
    return uw_format(w->arena, "%s - %s", left, right + 1);
  return uw_format(w->arena, "%s %s %s", left, sign, right);
}

static const char *call_text(const writer *w, const uw_inst *inst) {
  const uw_function *function = w->procedure->function;
  const char *text = uw_format(w->arena, "%s(", operand_text(w, inst->a, 0));
  for (uint32_t k = 0; k < uw_pair_count(inst); k++)
    if (strlen(text) < LONGEST_TEXT)
      text = uw_format(w->arena, "%s%s%s", text, k ? ", " : "",
                       text_of(w, uw_argument(function, inst, k), 0));
  return uw_format(w->arena, "%s)", text);
}

static const char *element_text(const writer *w, const uw_inst *inst) {
  const char *base = operand_text(w, inst->a, 0);
  return uw_format(w->arena, "&%s[%s]", base + (base[0] == '&'),
                   text_of(w, inst->b, 0));
}

static const char *offset_text(const writer *w, const uw_inst *inst) {
  const char *base = operand_text(w, inst->a, 0);
  return uw_format(w->arena, "&%s[..]", base + (base[0] == '&'));
}

static const char *value_text(const writer *w, uint32_t i) {
  const uw_inst *inst = &w->procedure->function->insts[i];
  if (uw_operator_text(inst))
    return binary_text(w, inst);
  if (uw_only_converts(inst))
    return text_of(w, inst->a, 0);
  switch (inst->op) {
  case UW_LOAD:
    return w->procedure->loaded[i] == UW_NONE
               ? memory_text(w, inst->a)
               : variable_name(w, w->procedure->loaded[i]);
  case UW_INDEX:
    return element_text(w, inst);
  case UW_OFFSET:
    return offset_text(w, inst);
  case UW_SELECT:
    return uw_format(w->arena, "%s ? %s : %s", operand_text(w, inst->a, 0),
                     operand_text(w, inst->b, 0), operand_text(w, inst->c, 0));
  case UW_CALL:
    return call_text(w, inst);
  default:
    return "..";
  }
}

const char **uw_expression_texts(uw_arena *arena, const uw_code *code,
                                 uint32_t p) {
  const uw_procedure *procedure = &code->procedures.items[p];
  uint32_t count = procedure->function->inst_count;
  const char **texts = UW_NEW(arena, const char *, count);
  writer w = {code, arena, procedure, texts};
  for (uint32_t i = 0; i < count; i++) {
    texts[i] = value_text(&w, i);
    if (strlen(texts[i]) > LONGEST_TEXT)
      texts[i] =
          uw_format(w.arena, "%.*s..",
                    (int)whole_characters(texts[i], LONGEST_TEXT), texts[i]);
  }
  return texts;
}

/* What a store or a copy writes. */
static const char *target_text(const writer *w, const uw_statement *node,
                               const uw_inst *inst) {
  if (node->assignments.count == 1) {
    const uw_assignment *only =
        &w->code->assignments.items[node->assignments.first];
    if (only->strength == UW_STRONGLY)
      return variable_name(w, only->target);
  }
  return memory_text(w, inst->a);
}

/* A statement that gives phis their values, or unsets a local. */
static const char *assignments_text(const writer *w, const uw_statement *node) {
  const uw_assignment *first =
      &w->code->assignments.items[node->assignments.first];
  const uw_rvalue *value = &first->value;
  const char *text = "..";
  if (value->kind == UW_VALUE_CONSTANT)
    text = uw_number_text(w->arena, value->constant, 0);
  else if (value->kind == UW_VALUE_COPIED)
    text = variable_name(w, w->code->ids.items[value->sources.first]);
  else if (node->insts.count > 1)
    text = w->texts[node->insts.first + node->insts.count - 2];
  return uw_format(w->arena, "%s = %s%s", variable_name(w, first->target), text,
                   node->assignments.count > 1 ? ", .." : "");
}

static const char *action_text(const writer *w, const uw_statement *node) {
  uint32_t i = node->insts.first + node->insts.count - 1;
  const uw_inst *inst = &w->procedure->function->insts[i];
  if (inst->op >= UW_JUMP && inst->op != UW_RETURN && node->assignments.count)
    return assignments_text(w, node);
  switch (inst->op) {
  case UW_DECLARE:
    return uw_format(w->arena, "declare %s", memory_text(w, inst->a));
  case UW_STORE:
  case UW_FILL:
    return uw_format(w->arena, "%s = %s", target_text(w, node, inst),
                     text_of(w, inst->b, float_width(inst)));
  case UW_COPY:
    return uw_format(w->arena, "%s = %s", target_text(w, node, inst),
                     memory_text(w, inst->b));
  case UW_BRANCH:
  case UW_ASSUME:
    return uw_format(w->arena, "if (%s)", text_of(w, inst->a, 0));
  case UW_SWITCH:
    return uw_format(w->arena, "switch (%s)", text_of(w, inst->a, 0));
  case UW_RETURN:
    return inst->bits ? uw_format(w->arena, "return %s", text_of(w, inst->a, 0))
                      : "return";
  case UW_JUMP:
    return "goto";
  case UW_UNREACHABLE:
    return "unreachable";
  default:
    if (w->procedure->held[i] == UW_NONE)
      return w->texts[i];
    return uw_format(w->arena, "%s = %s",
                     variable_name(w, w->procedure->held[i]), w->texts[i]);
  }
}

const char *uw_statement_text(uw_arena *arena, const uw_code *code,
                              uint32_t index, const char *const *expressions) {
  const uw_statement *node = &code->nodes.items[index];
  const uw_procedure *procedure = &code->procedures.items[node->procedure];
  writer w = {code, arena, procedure, expressions};
  if (node->kind == UW_NODE_START || node->kind == UW_NODE_EXIT)
    return uw_format(w.arena, "%s %s",
                     node->kind == UW_NODE_START ? "start" : "exit",
                     procedure->name);
  if (node->kind == UW_NODE_FORK || node->kind == UW_NODE_JOIN)
    return node->kind == UW_NODE_FORK ? "choose a callee" : "after any callee";
  if (node->kind != UW_NODE_RETURN_SITE)
    return action_text(&w, node);
  const char *callee = code->calls.items[node->call].name;
  return uw_format(w.arena, "return from %s", callee ? callee : "the call");
}
