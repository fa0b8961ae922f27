#include "supergraph/objects/arguments.h"

#include "program/operands.h"
#include "support/numbers.h"

/* How many instructions after a call count as near it. Actions are listed again
 * and again, so only rare calls may look further. */
enum { NEXT = 8, NEAR = 256, SHORTEST_TAILED = 8 };

static const uw_model *model_at(const uw_body *body, const uw_inst *inst) {
  uint32_t callee =
      inst && inst->op == UW_CALL ? uw_entity_of(body->unit, inst->a) : UW_NONE;
  return callee == UW_NONE ? NULL : body->calls->nodes[callee].model;
}

const char *uw_format_at(const uw_body *body, uw_ref format) {
  const uw_inst *call = uw_definition(body->function, format);
  const uw_model *model = model_at(body, call);
  if (model && model->flags & UW_TRANSLATES)
    format = uw_call_operand(body, uw_index_of(format), model->translates);
  return uw_literal_at(body, format);
}

/* A conversion of strftime's is a letter after flags, a width and a modifier.
 */
static bool converts(const char *format, const char *letters) {
  while ((format = strchr(format, '%'))) {
    format += 1 + strspn(format + 1, "_-^#+0123456789EO");
    if (*format && strchr(letters, *format++))
      return true;
  }
  return false;
}

static uw_answer_of_guards try_guard(const uw_body *body, uint32_t call,
                                     const uw_guard *guard) {
  uw_ref value = uw_call_operand(body, call, guard->value.argument);
  int64_t number = 0;
  if (guard->kind == UW_GUARD_CONVERTS) {
    const char *format = uw_format_at(body, value);
    if (!format)
      return UW_GUARDS_IN_DOUBT;
    return converts(format, guard->letters) ? UW_GUARDS_HOLD : UW_GUARDS_FAIL;
  }
  if (guard->value.stored)
    return UW_GUARDS_ON_PATH;
  if (!uw_number_of(body->unit->module, value, &number))
    return uw_singles_out(guard) ? UW_GUARDS_IN_DOUBT : UW_GUARDS_ON_PATH;
  if (guard->mask)
    number = (int64_t)((uint64_t)number & guard->mask);
  bool within = guard->range.low <= number && number <= guard->range.high;
  return within != guard->range.negated ? UW_GUARDS_HOLD : UW_GUARDS_FAIL;
}

uw_answer_of_guards uw_try_guards(const uw_body *body, uint32_t call,
                                  const uw_effect *effect) {
  uw_answer_of_guards worst = UW_GUARDS_HOLD;
  for (int g = 0; g < UW_MOST_GUARDS && effect->guards[g].kind; g++) {
    uw_answer_of_guards answer = try_guard(body, call, &effect->guards[g]);
    worst = answer < worst ? answer : worst;
  }
  return worst;
}

bool uw_is_const_argument(const uw_body *body, uint32_t call, uint32_t k) {
  const uw_module *module = body->unit->module;
  uint32_t callee = uw_symbol_of(module, body->function->insts[call].a);
  const uw_signature *declared =
      callee == UW_NONE ? NULL : &module->signatures[callee];
  return declared && k < declared->count && declared->constants >> k & 1 &&
         !declared->returns_pointer;
}

bool uw_is_scalar_variable(const uw_body *body, uw_ref address) {
  return uw_kind_of(address) == UW_REF_LOCAL &&
         body->function->locals[uw_index_of(address)].flags & UW_LOCAL_SCALAR;
}

bool uw_failure_is_asked(const uw_body *body, uint32_t call) {
  const uw_inst *inst = &body->function->insts[call + 1];
  for (int n = 0; n < NEXT && inst->op != UW_CALL && inst->op < UW_JUMP; n++)
    inst++;
  const uw_model *model = model_at(body, inst);
  return model && model->flags & UW_TELLS_FAILURE;
}

bool uw_only_number_at(const uw_body *body, uw_ref address, int64_t *number) {
  const uw_function *function = body->function;
  uw_ref stored = UW_REF_UNKNOWN;
  if (!uw_is_scalar_variable(body, address))
    return false;
  for (uint32_t i = 0; i < function->inst_count; i++) {
    const uw_inst *inst = &function->insts[i];
    if (inst->op != UW_STORE || inst->a != address)
      continue;
    if (!inst->b || (stored && stored != inst->b))
      return false;
    stored = inst->b;
  }
  return uw_number_of(body->unit->module, stored, number);
}

static uint32_t end_of_near(const uw_function *function, uint32_t call) {
  return (uint32_t)uw_min(function->inst_count, (int64_t)call + NEAR);
}

bool uw_is_stored_through(const uw_body *body, uint32_t call, uw_ref holder) {
  const uw_function *function = body->function;
  for (uint32_t i = call + 1; i < end_of_near(function, call); i++) {
    const uw_inst *inst = &function->insts[i];
    if (inst->op != UW_STORE && inst->op != UW_COPY && inst->op != UW_FILL)
      continue;
    const uw_inst *load =
        uw_definition(function, uw_address_base(function, inst->a));
    if (load && load->op == UW_LOAD && load->a == holder)
      return true;
  }
  return false;
}

/* Whether a call sends a fixed number of bytes from the local. */
static bool sends(const uw_body *body, uint32_t call, uw_ref local) {
  const uw_model *model = model_at(body, &body->function->insts[call]);
  for (uint32_t e = 0; model && e < model->effect_count; e++) {
    const uw_effect *effect = &model->effects[e];
    bool fixed = true;
    for (int f = 0; f < 2; f++)
      fixed &=
          effect->size.factors[f] == UW_NO_ARGUMENT ||
          uw_kind_of(uw_call_operand(body, call, effect->size.factors[f])) ==
              UW_REF_SMALL;
    if (effect->flags & UW_SENT && fixed &&
        uw_address_base(body->function,
                        uw_call_operand(body, call, effect->argument)) == local)
      return true;
  }
  return false;
}

int64_t uw_room_with_tail(const uw_body *body, uint32_t call, uw_ref address) {
  const uw_function *function = body->function;
  const uw_inst *inst = uw_definition(function, address);
  while (inst && inst->op == UW_OFFSET && !inst->key &&
         inst->b == uw_make_ref(UW_REF_SMALL, 0)) {
    address = inst->a;
    inst = uw_definition(function, address);
  }
  int64_t room = inst && inst->op == UW_OFFSET ? inst->key : 0;
  for (uint32_t i = call + 1; uw_kind_of(address) == UW_REF_LOCAL && !room &&
                              i < end_of_near(function, call);
       i++)
    if (sends(body, i, address))
      room = uw_near((int64_t)function->locals[uw_index_of(address)].size);
  return room >= SHORTEST_TAILED ? room : 0;
}
