/* Lowers one function. Blocks come out in reverse postorder, so only a phi can
 * use a value that is not lowered yet; phis get their lists last. */
#include "inline_assembly.h"
#include "lowering.h"

/* Before optimization, poison comes only from folding what is undefined, such
 * as an overlong shift in a branch that is never taken. */
bool uw_is_unset(uw_lowering *l, LLVMValueRef value) {
  return LLVMIsUndef(value) && uw_type_of(&l->types, value)->scalar &&
         (l->function->flags & UW_OPTIMIZED || !LLVMIsPoison(value));
}

static uw_ref emit_unset(uw_lowering *l, LLVMValueRef value) {
  return uw_emit(
      l,
      (uw_inst){.op = UW_UNSET, .bits = uw_bits_of(l, value), .key = UW_NONE});
}

uw_ref uw_lower_value(uw_lowering *l, LLVMValueRef value) {
  /* Most results are used by the very next instruction. */
  const uw_step *steps = l->body.steps.items;
  if (l->source && steps[l->source - 1].value == value)
    return steps[l->source - 1].ref;
  switch (LLVMGetValueKind(value)) {
  case LLVMInstructionValueKind:
    return steps[uw_index_in(&l->body, value)].ref;
  case LLVMArgumentValueKind:
    return uw_make_ref(UW_REF_PARAM, uw_index_in(&l->body, value));
  case LLVMUndefValueValueKind:
  case LLVMPoisonValueValueKind:
    return uw_is_unset(l, value) ? emit_unset(l, value) : UW_REF_UNKNOWN;
  default:
    return LLVMIsAConstant(value) ? uw_lower_constant(l, value)
                                  : UW_REF_UNKNOWN;
  }
}

/* A step with no line of its own keeps the position of the one before it. */
static void move_to(uw_lowering *l, uint32_t step, uw_ir_location location) {
  l->source = step;
  if (location.line)
    l->position = uw_position_of(l, location);
}

static bool names_register(uw_lowering *l, const uw_ir_binding *binding,
                           const uw_local *local) {
  return local->flags & UW_LOCAL_SCALAR && local->name &&
         uw_may_name_register(binding->value) &&
         uw_has_assembly_label(
             &l->scratch, uw_path_of_file(l, l->files.items[l->position.file]),
             binding->location, local->name);
}

static void declare(uw_lowering *l, uw_declaration declaration) {
  const uw_ir_binding *binding = &l->body.bindings.items[declaration.binding];
  const uw_step *slot = uw_step_of(&l->body, binding->value);
  if (!slot || slot->opcode != LLVMAlloca ||
      uw_kind_of(slot->ref) != UW_REF_LOCAL ||
      l->locals.items[uw_index_of(slot->ref)].flags &
          (UW_LOCAL_PARAM | UW_LOCAL_TEMPORARY))
    return;
  move_to(l, declaration.step, binding->location);
  uw_emit(l, (uw_inst){.op = UW_DECLARE, .a = slot->ref});
  const uw_local *local = &l->locals.items[uw_index_of(slot->ref)];
  if (names_register(l, binding, local))
    uw_emit(l,
            (uw_inst){.op = UW_STORE, .bits = local->size * 8, .a = slot->ref});
}

static void lower_return(uw_lowering *l, const uw_step *step) {
  uw_inst inst = {.op = UW_RETURN, .list = l->lists.count};
  if (LLVMGetNumOperands(step->value)) {
    LLVMValueRef value = LLVMGetOperand(step->value, 0);
    inst.a = uw_lower_value(l, value);
    inst.bits = uw_bits_of(l, value);
    if (l->function->flags & UW_RETURNS_AGGREGATE)
      uw_mark_moved(l, uw_coerced_load(value));
  }
  uw_emit(l, inst);
}

/* A naked function is assembly that takes the arguments and returns by itself,
 * though its IR ends in `unreachable`. */
static void lower_naked_return(uw_lowering *l) {
  LLVMTypeRef type =
      LLVMGetReturnType(LLVMGlobalGetValueType(l->body.function));
  uint16_t bits = (uint16_t)uw_type_info(&l->types, type)->bits;
  uw_inst call = {.op = UW_CALL, .bits = bits, .list = l->lists.count};
  for (uint32_t p = 0; p < l->function->param_count; p++) {
    uw_list(l, uw_make_ref(UW_REF_PARAM, p));
    uw_list(l, l->function->params[p].argument);
  }
  call.list_count = l->lists.count - call.list;
  uw_ref result = uw_emit(l, call);
  uw_emit(l, (uw_inst){.op = UW_RETURN,
                       .bits = bits,
                       .a = bits ? result : UW_REF_UNKNOWN,
                       .list = l->lists.count});
}

/* Lists the cases' numbers; false if one is too wide for the model. */
static bool list_cases(uw_lowering *l, const uw_step *step, uint32_t count) {
  for (uint32_t i = 1; i < count; i++) {
    int64_t number = 0;
    if (!uw_ir_integer(uw_ir_case(step->value, i), &number))
      return false;
    uw_list(l, uw_number(l, number));
  }
  return true;
}

static void lower_exit(uw_lowering *l, const uw_block *block,
                       const uw_step *step) {
  uw_inst inst = {.op = block->exit_count ? UW_JUMP : UW_UNREACHABLE,
                  .list = l->lists.count,
                  .list_count = block->exit_count};
  for (uint32_t i = 0; i < block->exit_count; i++)
    uw_list(l, l->body.blocks.items[l->edges.items[block->exits + i]].number);
  if (step->opcode == LLVMBr && block->exit_count == 2) {
    inst.op = UW_BRANCH;
    inst.a = uw_lower_value(l, LLVMGetCondition(step->value));
  } else if (step->opcode == LLVMIndirectBr) {
    inst.a = uw_operand(l, step, 0);
  } else if (step->opcode == LLVMSwitch && block->exit_count > 1) {
    inst.a = uw_operand(l, step, 0);
    if (list_cases(l, step, block->exit_count)) {
      inst.op = UW_SWITCH;
      inst.bits = uw_bits_of(l, LLVMGetOperand(step->value, 0));
      inst.flags = uw_covers_enum(l, step->value) ? UW_COVERS_ENUM : 0;
    } else {
      l->lists.count = inst.list + inst.list_count;
    }
  }
  uw_emit(l, inst);
}

static void lower_block(uw_lowering *l, const uw_block *block) {
  uw_body *body = &l->body;
  /* The optimizer moves declarations away from where the source has them. */
  uint32_t declared = l->function->flags & UW_OPTIMIZED ? 0 : block->declared;
  uint32_t next = 0;
  for (uint32_t s = block->first; s < block->end; s++) {
    for (; next < declared &&
           body->declarations.items[block->declarations + next].step == s;
         next++)
      declare(l, body->declarations.items[block->declarations + next]);
    uw_step *step = &body->steps.items[s];
    if (step->dropped)
      continue;
    move_to(l, s, step->location);
    if (uw_kind_of(step->ref) != UW_REF_LOCAL)
      step->ref = uw_lower_instruction(l, step);
  }

  const uw_step *last = &body->steps.items[block->end - 1];
  move_to(l, block->end - 1, last->location);
  if (last->opcode == LLVMRet)
    lower_return(l, last);
  else if (last->opcode == LLVMUnreachable &&
           uw_has_attribute(l->body.function, "naked"))
    lower_naked_return(l);
  else
    lower_exit(l, block, last);
}

/* A phi's unwritten operand must exist before the phi's block: in the entry.
 * The phi's step holds it as its `key`. */
static void prepare_phi(uw_lowering *l, uw_step *phi) {
  for (unsigned i = 0; i < LLVMCountIncoming(phi->value) && !phi->key; i++)
    if (uw_is_unset(l, LLVMGetIncomingValue(phi->value, i)))
      phi->key = emit_unset(l, phi->value);
}

static void finish_phi(uw_lowering *l, uw_step *phi) {
  uint32_t list = l->lists.count;
  for (unsigned i = 0; i < LLVMCountIncoming(phi->value); i++) {
    uint32_t index = uw_index_in(&l->body, LLVMGetIncomingBlock(phi->value, i));
    const uw_block *from = &l->body.blocks.items[index];
    if (from->number == UW_NONE || !from->exit_count)
      continue;
    LLVMValueRef value = LLVMGetIncomingValue(phi->value, i);
    uw_list(l, from->number);
    uw_list(l, uw_is_unset(l, value) ? phi->key : uw_lower_value(l, value));
  }
  uw_inst *inst = &l->insts.items[uw_index_of(phi->ref)];
  inst->list = list;
  inst->list_count = l->lists.count - list;
}

static void for_each_phi(uw_lowering *l,
                         void (*visit)(uw_lowering *, uw_step *)) {
  for (uint32_t b = 0; b < l->order.count; b++) {
    uint32_t first = l->body.blocks.items[l->order.items[b]].first;
    for (l->source = first; l->body.steps.items[l->source].opcode == LLVMPHI;
         l->source++)
      visit(l, &l->body.steps.items[l->source]);
  }
}

/* When it optimizes, Clang sends `case EMPTY: break;` straight to the end of
 * the switch, where a value with no case goes too. This gives the case its
 * block back. */
static void restore_empty_cases(uw_lowering *l, const uw_inst *end) {
  uw_function *function = l->function;
  if (end->op != UW_SWITCH || function->flags & UW_OPTIMIZED)
    return;
  uint32_t *ways = &l->lists.items[end->list];
  uint32_t join = ways[0];
  bool empty = false;
  if (l->insts.items[function->blocks[join]].op == UW_PHI)
    return;
  for (uint32_t k = 1; k < end->list_count; k++) {
    empty |= ways[k] == join;
    ways[k] = ways[k] == join ? function->block_count : ways[k];
  }
  if (!empty)
    return;
  l->source = end->source;
  l->position = end->position;
  uw_emit(l, (uw_inst){.op = UW_JUMP, .list = l->lists.count, .list_count = 1});
  uw_list(l, join);
  function->blocks[++function->block_count] = l->insts.count;
}

static uint32_t count_switches(const uw_lowering *l) {
  uint32_t count = 0;
  for (uint32_t b = 0; b < l->order.count; b++)
    count +=
        l->body.steps.items[l->body.blocks.items[l->order.items[b]].end - 1]
            .opcode == LLVMSwitch;
  return count;
}

void uw_lower_function(uw_lowering *l, LLVMValueRef ir, uw_function *function) {
  l->function = function;
  l->insts.count = l->lists.count = l->locals.count = 0;
  uw_scan_body(&l->body, &l->scratch, &l->types, ir);
  l->position = function->position = uw_position_of(l, l->body.node.location);
  if (LLVMIsFunctionVarArg(LLVMGlobalGetValueType(ir)))
    function->flags |= UW_VARIADIC;
  if (uw_looks_optimized(l))
    function->flags |= UW_OPTIMIZED;

  uw_drop_scaffolding(l);
  uw_find_result(l);
  uw_plan_blocks(l);
  uw_lower_locals(l);
  uw_lower_params(l);

  function->block_count = l->order.count;
  function->blocks =
      UW_NEW(&l->home, uint32_t, l->order.count + count_switches(l) + 1);
  for_each_phi(l, prepare_phi);
  for (uint32_t b = 0; b < l->order.count; b++) {
    lower_block(l, &l->body.blocks.items[l->order.items[b]]);
    function->blocks[b + 1] = l->insts.count;
  }
  for_each_phi(l, finish_phi);
  for (uint32_t b = 0; b < l->order.count; b++)
    restore_empty_cases(l, &l->insts.items[function->blocks[b + 1] - 1]);
  uw_list_field_uses(l);

  function->inst_count = l->insts.count;
  function->insts = UW_KEEP(l, l->insts);
  function->list_count = l->lists.count;
  function->lists = UW_KEEP(l, l->lists);
  function->local_count = l->locals.count;
  function->locals = UW_KEEP(l, l->locals);
}
