/* Puts the program's pointers into classes.
 *
 * The first pointers are the addresses of the code's objects, and that of a
 * pointee is its parameter. Then each procedure has one for its result, for its
 * variable arguments, for what each local holds, and for each instruction. The
 * model has no types, so any value as wide as a pointer counts as one. */
#include "problems/slice/regions.h"

#include "program/operands.h"

enum { RESULT, VARIABLE_ARGUMENTS, FIRST_LOCAL };
enum { MEMORY_SLOT, RESULT_SLOT, FIRST_PARAMETER_SLOT };

static const uw_address NO_ADDRESS = {UW_NONE, 0};

/* One procedure's pointers. */
typedef struct scope {
  const uw_code *code;
  uw_classes *classes;
  const uw_procedure *procedure;
  const uw_function *function;
  uint32_t first, pointer_size;
} scope;

static scope scope_of(uw_regions *r, uint32_t p) {
  const uw_procedure *procedure = &r->code->procedures.items[p];
  return (scope){r->code,
                 &r->classes,
                 procedure,
                 procedure->function,
                 r->first_pointer[p],
                 procedure->unit->module->pointer_size};
}

static uw_address own(const scope *s, uint32_t index) {
  return (uw_address){s->first + index, 0};
}

static uw_address result_of(const scope *s, uint32_t i) {
  return s->function->insts[i].bits < 8 * s->pointer_size
             ? NO_ADDRESS
             : own(s, FIRST_LOCAL + s->function->local_count + i);
}

static uw_address parameter_of(const scope *s, uint32_t k) {
  return s->function->params[k].bits < 8 * s->pointer_size
             ? NO_ADDRESS
             : (uw_address){uw_pointee_of(s->procedure, k), 0};
}

static uw_address constant_of(const uw_unit *unit, uw_ref ref) {
  uint32_t entity = uw_entity_of(unit, ref);
  return entity == UW_NONE
             ? NO_ADDRESS
             : (uw_address){entity,
                            unit->module->constants[uw_index_of(ref)].value};
}

static uw_address moved(uw_address address, int64_t by) {
  address.offset = (int64_t)((uint64_t)address.offset + (uint64_t)by);
  return address;
}

/* Nothing writes a literal, so it would only tie classes together. */
static uw_address unless_literal(const uw_code *code, uw_address address) {
  const uw_global *global =
      address.pointer == UW_NONE
          ? NULL
          : code->program->entities[address.pointer].global;
  return global && global->text ? NO_ADDRESS : address;
}

static uw_address value_of(const scope *s, uw_ref ref) {
  uint32_t index = uw_index_of(ref);
  switch (uw_kind_of(ref)) {
  case UW_REF_INST:
    return result_of(s, index);
  case UW_REF_PARAM:
    return parameter_of(s, index);
  case UW_REF_LOCAL:
    return (uw_address){s->procedure->first_storage + index, 0};
  default:
    return unless_literal(s->code, constant_of(s->procedure->unit, ref));
  }
}

/* ---- Instructions ---- */

static void add_access(const scope *s, uw_ref at, uw_address value,
                       uint32_t bits) {
  uint32_t local = uw_index_of(at);
  if (uw_kind_of(at) == UW_REF_LOCAL &&
      !s->code->storage.items[s->procedure->first_storage + local].exposed) {
    uw_unify(s->classes, own(s, FIRST_LOCAL + local), value);
    return;
  }
  for (uint32_t done = 0; done + s->pointer_size <= bits / 8;
       done += s->pointer_size)
    uw_hold(s->classes, moved(value_of(s, at), done), MEMORY_SLOT, value);
}

/* The result points anywhere in what the operand points into. */
static void blur(const scope *s, uw_address result, uw_address operand) {
  if (result.pointer == UW_NONE || operand.pointer == UW_NONE)
    return;
  uw_unify(s->classes, result, operand);
  uw_stride(s->classes, result, 1);
}

static void add_step(const scope *s, const uw_inst *inst, uw_address result) {
  int64_t number = 1;
  bool known = uw_number_of(s->procedure->unit->module,
                            inst->op == UW_OFFSET ? inst->b : inst->c, &number);
  bool fixed = known && inst->op == UW_OFFSET;
  uw_unify(s->classes, result, moved(value_of(s, inst->a), fixed ? number : 0));
  if (!fixed)
    uw_stride(s->classes, result, (uint64_t)number);
}

static void add_instruction(const scope *s, uint32_t i) {
  const uw_inst *inst = &s->function->insts[i];
  uw_address result = result_of(s, i);
  switch (inst->op) {
  case UW_LOAD:
  case UW_STORE:
    add_access(s, inst->a, inst->op == UW_LOAD ? result : value_of(s, inst->b),
               inst->bits);
    break;
  case UW_COPY:
    uw_unify(s->classes, value_of(s, inst->a), value_of(s, inst->b));
    break;
  case UW_OFFSET:
  case UW_INDEX:
    add_step(s, inst, result);
    break;
  case UW_SUB:
    /* The difference of two pointers is none. */
    if (value_of(s, inst->b).pointer == UW_NONE)
      blur(s, result, value_of(s, inst->a));
    break;
  case UW_ADD:
  case UW_AND:
  case UW_OR:
  case UW_XOR:
  case UW_OPAQUE:
    for (uint32_t k = 0; k < uw_operand_count(inst); k++)
      blur(s, result, value_of(s, uw_operand(s->function, inst, k)));
    break;
  case UW_SELECT:
  case UW_PHI:
  case UW_EXTRACT:
  case UW_INSERT:
    for (uint32_t k = 0; k < uw_operand_count(inst); k++)
      uw_unify(s->classes, result,
               value_of(s, uw_operand(s->function, inst, k)));
    break;
  case UW_RETURN:
    uw_unify(s->classes, own(s, RESULT), value_of(s, inst->a));
    break;
  default:
    break;
  }
}

/* ---- Calls ---- */

static uw_address argument_of(const scope *s, const uw_inst *call, uint32_t k) {
  return k < uw_pair_count(call)
             ? value_of(s, uw_argument(s->function, call, k))
             : NO_ADDRESS;
}

static void add_invocation(const scope *s, uint32_t i, const scope *callee) {
  const uw_inst *call = &s->function->insts[i];
  uw_unify(s->classes, result_of(s, i), own(callee, RESULT));
  for (uint32_t k = 0; k < uw_pair_count(call); k++)
    uw_unify(s->classes, argument_of(s, call, k),
             k < callee->function->param_count
                 ? parameter_of(callee, k)
                 : own(callee, VARIABLE_ARGUMENTS));
}

static void add_call_through(const scope *s, uint32_t i) {
  const uw_inst *call = &s->function->insts[i];
  uw_address target = value_of(s, call->a);
  uw_hold(s->classes, target, RESULT_SLOT, result_of(s, i));
  for (uint32_t k = 0; k < uw_pair_count(call); k++)
    uw_hold(s->classes, target, FIRST_PARAMETER_SLOT + k,
            argument_of(s, call, k));
}

/* Assembly, atomic updates and va_start may mix whatever they are given. */
static void add_unknown_effect(const scope *s, uint32_t i) {
  const uw_inst *call = &s->function->insts[i];
  uw_address all = own(s, VARIABLE_ARGUMENTS);
  blur(s, all, result_of(s, i));
  for (uint32_t k = 0; k < uw_pair_count(call); k++)
    blur(s, all, argument_of(s, call, k));
  uw_hold(s->classes, all, MEMORY_SLOT, all);
}

/* Any argument may be a function that is called with any of the others. */
static void add_callbacks(const scope *s, const uw_inst *call) {
  uint32_t count = uw_pair_count(call);
  for (uint32_t f = 0; f < count; f++)
    for (uint32_t k = 0; k < count; k++) {
      if (k == f || !(uw_argument_word(s->function, call, k) & UW_ARG_POINTER))
        continue;
      uw_stride(s->classes, argument_of(s, call, k), 1);
      for (uint32_t slot = 0; slot < count; slot++)
        uw_hold(s->classes, argument_of(s, call, f),
                FIRST_PARAMETER_SLOT + slot, argument_of(s, call, k));
    }
}

/* Tells whether the effect gives the call's result. */
static bool add_effect(const scope *s, uint32_t i, const uw_effect *effect) {
  const uw_inst *call = &s->function->insts[i];
  uw_address other = argument_of(s, call, effect->other);
  if (effect->kind == UW_COPIES)
    uw_unify(s->classes, argument_of(s, call, effect->argument), other);
  if (effect->kind == UW_REALLOCATES)
    uw_unify(s->classes, result_of(s, i), other);
  return effect->argument == UW_THE_RESULT && effect->kind >= UW_ALLOCATES &&
         effect->kind <= UW_REALLOCATES;
}

/* A function with no model or no arguments may return its own memory again and
 * again, as with errno. The function's address stands for that memory. */
static void add_library_call(const scope *s, const uw_call_site *site) {
  const uw_inst *call = &s->function->insts[site->inst];
  const uw_model *model = site->model;
  uw_address result = result_of(s, site->inst);
  bool fresh = false;
  for (uint32_t e = 0; model && e < model->effect_count; e++)
    fresh |= add_effect(s, site->inst, &model->effects[e]);
  if (model && model->returns != UW_NO_ARGUMENT)
    blur(s, result, argument_of(s, call, model->returns));
  else if (!fresh && (!model || !uw_pair_count(call)))
    uw_unify(s->classes, result, value_of(s, call->a));
  for (uint32_t k = 0; !model && k < uw_pair_count(call); k++)
    if (uw_argument_word(s->function, call, k) & UW_ARG_POINTER)
      blur(s, result, argument_of(s, call, k));
  if (uw_hands_on(s->code, site))
    add_callbacks(s, call);
}

static void add_call(uw_regions *r, const scope *s, const uw_call_site *site) {
  if (site->name && site->invocations.count) {
    uint32_t p = r->code->invocations.items[site->invocations.first].callee;
    scope callee = scope_of(r, p);
    add_invocation(s, site->inst, &callee);
  } else if (site->name)
    add_library_call(s, site);
  else if (uw_kind_of(uw_call_of(r->code, site)->a) == UW_REF_UNKNOWN)
    add_unknown_effect(s, site->inst);
  else
    add_call_through(s, site->inst);
}

static void add_procedure(uw_regions *r, uint32_t p) {
  scope s = scope_of(r, p);
  uw_address address = {s.procedure->entity, 0};
  for (uint32_t i = 0; i < s.function->inst_count; i++)
    add_instruction(&s, i);
  UW_EACH (c, s.procedure->calls)
    add_call(r, &s, &r->code->calls.items[c]);
  UW_EACH (block, s.procedure->blocks)
    uw_unify(s.classes, (uw_address){block, 0},
             result_of(&s, r->code->storage.items[block].index));
  if (!s.procedure->is_taken)
    return;
  uw_hold(s.classes, address, RESULT_SLOT, own(&s, RESULT));
  for (uint32_t k = 0; k < s.function->param_count; k++)
    uw_hold(s.classes, address, FIRST_PARAMETER_SLOT + k, parameter_of(&s, k));
}

static void add_initializers(uw_regions *r, uint32_t e) {
  const uw_entity *entity = &r->code->program->entities[e];
  const uw_unit *unit = &r->code->program->units[entity->unit];
  for (uint32_t i = 0; entity->global && i < entity->global->initializer_count;
       i++) {
    const uw_initializer *first = &entity->global->initializers[i];
    uw_hold(&r->classes, (uw_address){e, (int64_t)first->offset}, MEMORY_SLOT,
            unless_literal(r->code, constant_of(unit, first->value)));
  }
}

uw_regions uw_find_regions(uw_arena *arena, const uw_code *code) {
  uw_regions r = {code, .first_pointer =
                            UW_NEW(arena, uint32_t, code->procedures.count)};
  uint32_t count = code->storage.count;
  for (uint32_t p = 0; p < code->procedures.count; p++) {
    const uw_function *function = code->procedures.items[p].function;
    r.first_pointer[p] = count;
    count += FIRST_LOCAL + function->local_count + function->inst_count;
  }
  r.classes = uw_classes_new(arena, count);
  for (uint32_t p = 0; p < code->procedures.count; p++)
    add_procedure(&r, p);
  for (uint32_t e = 0; e < code->program->entity_count; e++)
    add_initializers(&r, e);
  uw_settle_classes(&r.classes);
  return r;
}

/* ---- Regions ---- */

/* A size of 0 is all that follows. What wraps round its period is everywhere.
 */
static uw_region region_at(uw_regions *r, uw_address address, uint64_t size) {
  if (address.pointer == UW_NONE)
    return (uw_region){.class = UW_NONE};
  uw_address at = uw_canonical(&r->classes, address);
  uint64_t period = uw_period_of(&r->classes, at);
  bool bounded =
      size && size < UW_ENDLESS / 2 && at.offset < (int64_t)UW_ENDLESS;
  if (period && (!bounded || (uint64_t)at.offset + size > period))
    return (uw_region){at.pointer, 0, (int64_t)period};
  return (uw_region){at.pointer, at.offset,
                     bounded ? at.offset + (int64_t)size : INT64_MAX};
}

uw_region uw_region_of_variable(uw_regions *r, uint32_t variable) {
  const uw_part *part = uw_part_of(r->code, variable);
  uw_address address = {r->code->variables.items[variable].storage,
                        (int64_t)part->start};
  return region_at(r, address, part->end - part->start);
}

uw_region uw_region_of_stray(uw_regions *r, uint32_t p, const uw_stray *stray) {
  scope s = scope_of(r, p);
  return region_at(r, moved(value_of(&s, stray->address), stray->offset),
                   stray->size);
}

uint32_t uw_class_of_operand(uw_regions *r, uint32_t p, uw_ref operand) {
  scope s = scope_of(r, p);
  return region_at(r, value_of(&s, operand), 0).class;
}

uint32_t uw_class_of_procedure(uw_regions *r, uint32_t p) {
  return region_at(r, (uw_address){r->code->procedures.items[p].entity, 0}, 0)
      .class;
}

bool uw_may_invoke(uw_regions *r, const uw_call_site *site, uint32_t callee) {
  return site->name || uw_class_of_procedure(r, callee) ==
                           uw_class_of_operand(r, site->procedure,
                                               uw_call_of(r->code, site)->a);
}
