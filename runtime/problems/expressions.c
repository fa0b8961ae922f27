#include "problems/expressions.h"

#include "program/operands.h"

/* A value as an expression. Its hash is 0 if it is none. */
typedef struct term {
  uint64_t hash;
  uint32_t leaf_count;
  uw_leaf leaves[UW_MOST_LEAVES];
} term;

typedef struct finder {
  const uw_code *code;
  uw_expressions *found;
  uw_map ids; /* by hash, plus one */
  const uw_procedure *procedure;
  UW_VECTOR(term) terms; /* by instruction, so far */
} finder;

/* A value that waits in a temporary may be older than its variables. */
static term operand_term(const finder *f, uw_ref ref) {
  uint32_t index = uw_index_of(ref);
  int64_t number = 0;
  if (uw_number_of(f->procedure->unit->module, ref, &number))
    return (term){.hash = uw_mix(UW_REF_CONSTANT, (uint64_t)number) | 1};
  if (uw_kind_of(ref) == UW_REF_INST && index < f->terms.count &&
      f->procedure->held[index] == UW_NONE)
    return f->terms.items[index];
  return (term){0};
}

static term variable_term(const uw_variable *variable) {
  uint64_t key = (uint64_t)variable->storage << 32 | variable->part;
  if (!variable->shown)
    return (term){0};
  return (term){
      uw_mix(UW_REF_LOCAL, key) | 1, 1, {{variable->storage, variable->part}}};
}

static term term_of(const finder *f, uint32_t i) {
  const uw_inst *inst = &f->procedure->function->insts[i];
  uint32_t loaded = f->procedure->loaded[i];
  bool binary = uw_operator_text(inst) && !uw_is_comparison(inst->op);
  if (loaded != UW_NONE)
    return variable_term(&f->code->variables.items[loaded]);
  if (!binary && !uw_only_converts(inst))
    return (term){0};
  term left = operand_term(f, inst->a);
  term right = binary ? operand_term(f, inst->b) : (term){.hash = 1};
  if (!left.hash || !right.hash ||
      left.leaf_count + right.leaf_count > UW_MOST_LEAVES)
    return (term){0};
  uint64_t operation = (uint64_t)inst->key << 32 | inst->bits << 8 | inst->op;
  left.hash = uw_mix(uw_mix(left.hash, operation), right.hash) | 1;
  for (uint32_t k = 0; k < right.leaf_count; k++)
    left.leaves[left.leaf_count++] = right.leaves[k];
  return left;
}

static uint32_t intern(finder *f, uint32_t p, const term *value,
                       const char *text) {
  const uw_code *code = f->code;
  uint32_t *id = uw_map_slot(code->arena, &f->ids, value->hash);
  if (*id)
    return *id;
  uw_expression expression = {text, UW_NONE, .leaf_count = value->leaf_count};
  for (uint32_t k = 0; k < value->leaf_count; k++) {
    expression.leaves[k] = value->leaves[k];
    if (code->storage.items[value->leaves[k].storage].kind != UW_STORAGE_GLOBAL)
      expression.procedure = p;
  }
  UW_PUSH(code->arena, f->found->list, expression);
  return *id = f->found->list.count;
}

void uw_find_expressions(const uw_code *code, uw_expressions *found) {
  finder f = {.code = code, .found = found};
  found->computed = UW_NEW(code->arena, uint32_t *, code->procedures.count);
  for (uint32_t p = 0; p < code->procedures.count; p++) {
    f.procedure = &code->procedures.items[p];
    const uw_function *function = f.procedure->function;
    const char **texts = NULL;
    found->computed[p] = UW_NEW(code->arena, uint32_t, function->inst_count);
    f.terms.count = 0;
    for (uint32_t i = 0; i < function->inst_count; i++) {
      term value = term_of(&f, i);
      UW_PUSH(code->arena, f.terms, value);
      if (!value.leaf_count || !uw_operator_text(&function->insts[i]))
        continue;
      texts = texts ? texts : uw_expression_texts(code->arena, code, p);
      found->computed[p][i] = intern(&f, p, &value, texts[i]);
    }
  }
}
