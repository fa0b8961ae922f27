/* A function's stack slots, its parameters and its result. Debug information
 * tells variables from Clang's own slots; without it, their shapes must. */
#include "lowering.h"
#include "place.h"

#include <string.h>

bool uw_is_slot(const uw_lowering *l, const uw_step *step) {
  int64_t count = 0;
  return step->opcode == LLVMAlloca &&
         step < l->body.steps.items + l->body.blocks.items->end &&
         uw_ir_integer(LLVMGetOperand(step->value, 0), &count) && count == 1;
}

static const uw_type *slot_type(uw_lowering *l, LLVMValueRef slot) {
  return uw_type_info(&l->types, LLVMGetAllocatedType(slot));
}

static bool has_variables(const uw_lowering *l) {
  return uw_ir_describe(l->body.node.unit).has_variables;
}

/* Whether a return gives what is in `slot`. A struct that is smaller than its
 * registers first moves to a larger temporary. */
static bool returns_slot(uw_lowering *l, LLVMValueRef value,
                         LLVMValueRef slot) {
  LLVMValueRef load = uw_coerced_load(value);
  if (!load)
    return false;
  if (uw_base_of(LLVMGetOperand(load, 0)) == slot)
    return true;
  /* The slot is the first step, so the load has one before it. */
  const uw_step *step = &l->body.steps.items[uw_index_in(&l->body, load) - 1];
  return step->intrinsic == UW_MEMMOVE &&
         uw_base_of(LLVMGetOperand(step->value, 1)) == slot &&
         uw_base_of(LLVMGetOperand(step->value, 0)) ==
             uw_base_of(LLVMGetOperand(load, 0)) &&
         !uw_binding_of(&l->body, uw_base_of(LLVMGetOperand(load, 0)));
}

static bool holds_parameter(const uw_lowering *l, LLVMValueRef slot) {
  LLVMValueRef function = l->body.function;
  for (unsigned i = 0; i < LLVMCountParams(function); i++) {
    LLVMValueRef store = uw_store_of_parameter(LLVMGetParam(function, i));
    if (store && uw_base_of(LLVMGetOperand(store, 1)) == slot)
      return true;
  }
  return false;
}

/* Clang makes the result's slot first, but removes a scalar one where a single
 * return statement suffices. The first slot is then a parameter's, or a
 * variable's if there is no parameter. */
static bool is_result(uw_lowering *l, LLVMValueRef slot) {
  if (has_variables(l))
    return l->function->flags & UW_RETURNS_AGGREGATE ||
           !uw_binding_of(&l->body, slot);
  if (*uw_name_of(slot))
    return strcmp(uw_name_of(slot), "retval") == 0;
  return !holds_parameter(l, slot) &&
         (LLVMCountParams(l->body.function) ||
          l->function->flags & UW_RETURNS_AGGREGATE);
}

/* The operand of the first return, or NULL. Clang makes only one. */
static LLVMValueRef returned_value(const uw_lowering *l) {
  for (uint32_t b = l->body.blocks.count; b-- > 0;) {
    const uw_step *last = &l->body.steps.items[l->body.blocks.items[b].end - 1];
    if (last->opcode == LLVMRet)
      return LLVMGetNumOperands(last->value) ? LLVMGetOperand(last->value, 0)
                                             : NULL;
  }
  return NULL;
}

static bool returns_aggregate(uw_lowering *l, LLVMValueRef value,
                              const uw_step *slot) {
  const uw_type *type = uw_type_of(&l->types, value);
  if (uw_is_aggregate(type) || uw_is_inlined_vector(l, l->body.function, value))
    return true;
  if (has_variables(l)) {
    uw_ir_node_kind kind = uw_plain_type(l->body.node.type).kind;
    return kind == UW_IR_STRUCT || kind == UW_IR_UNION;
  }
  if (!slot)
    return false;
  const uw_type *held = slot_type(l, slot->value);
  return held->kind == LLVMStructTypeKind && held->size <= type->size;
}

void uw_find_result(uw_lowering *l) {
  l->result_slot = NULL;
  LLVMValueRef value = returned_value(l);
  if (!value)
    return;
  uw_step *slot = l->body.steps.items;
  if (!uw_is_slot(l, slot) || !returns_slot(l, value, slot->value))
    slot = NULL;
  if (returns_aggregate(l, value, slot))
    l->function->flags |= UW_RETURNS_AGGREGATE;
  if (slot && !(l->function->flags & UW_OPTIMIZED) && is_result(l, slot->value))
    l->result_slot = slot;
}

static uw_local describe_slot(uw_lowering *l, const uw_step *slot,
                              bool all_known) {
  const uw_type *type = slot_type(l, slot->value);
  uw_local local = {.size = type->size,
                    .position = l->function->position,
                    .source = (uint32_t)(slot - l->body.steps.items),
                    .flags = type->scalar ? UW_LOCAL_SCALAR : 0};
  const uw_ir_binding *binding = uw_binding_of(&l->body, slot->value);
  bool is_variable = binding && binding->bond <= UW_IR_LOCATES;
  uw_ir_node variable = uw_ir_describe(is_variable ? binding->variable : NULL);
  if (slot == l->result_slot)
    local.flags |= UW_LOCAL_RESULT;
  if (is_variable && !variable.artificial) {
    local.name = *variable.name ? uw_strdup(&l->home, variable.name) : NULL;
    local.position = uw_position_of(
        l, binding->location.line ? binding->location : variable.location);
    local.layout = uw_add_layout(&l->layouts, variable.type);
    local.flags |= variable.parameter ? UW_LOCAL_PARAM : 0;
  } else if (slot != l->result_slot && all_known) {
    local.flags |= UW_LOCAL_TEMPORARY;
  } else if (slot != l->result_slot) {
    local.name = uw_source_name(&l->home, slot->value);
  }
  return local;
}

void uw_lower_locals(uw_lowering *l) {
  bool all_known = has_variables(l) && !(l->function->flags & UW_OPTIMIZED);
  for (uint32_t s = 0; s < l->body.blocks.items->end; s++) {
    uw_step *step = &l->body.steps.items[s];
    if (step->dropped || !uw_is_slot(l, step))
      continue;
    step->ref = uw_make_ref(UW_REF_LOCAL, l->locals.count);
    UW_PUSH(&l->work, l->locals, describe_slot(l, step, all_known));
  }
}

/* The local that a parameter is stored in on entry, or NULL. */
static uw_local *home_of(uw_lowering *l, LLVMValueRef parameter) {
  LLVMValueRef store = uw_store_of_parameter(parameter);
  if (!store || l->function->flags & UW_OPTIMIZED)
    return NULL;
  const uw_step *slot =
      uw_step_of(&l->body, uw_base_of(LLVMGetOperand(store, 1)));
  return slot && uw_kind_of(slot->ref) == UW_REF_LOCAL
             ? &l->locals.items[uw_index_of(slot->ref)]
             : NULL;
}

static const char *parameter_name(uw_lowering *l, LLVMValueRef parameter) {
  const uw_ir_binding *binding = uw_binding_of(&l->body, parameter);
  if (!binding)
    return uw_source_name(&l->home, parameter);
  const char *name = uw_ir_describe(binding->variable).name;
  return *name ? uw_strdup(&l->home, name) : NULL;
}

void uw_lower_params(uw_lowering *l) {
  uw_function *function = l->function;
  function->param_count = LLVMCountParams(l->body.function);
  function->params = UW_NEW(&l->home, uw_param, function->param_count);
  for (uint32_t i = 0; i < function->param_count; i++) {
    LLVMValueRef value = LLVMGetParam(l->body.function, i);
    uw_param *param = &function->params[i];
    param->bits = uw_bits_of(l, value);
    uw_ir_passing passing = uw_ir_passing_of(l->body.function, i);
    passing.noundef =
        passing.noundef && !uw_is_inlined_vector(l, l->body.function, value);
    param->argument = uw_argument_word(l, value, passing);
    uw_local *home = home_of(l, value);
    if (home && !(home->flags & UW_LOCAL_TEMPORARY) &&
        !(param->argument & UW_ARG_SRET))
      home->flags |= UW_LOCAL_PARAM;
    param->name = home && home->name ? home->name : parameter_name(l, value);
  }
}
