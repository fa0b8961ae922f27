/* The call graph: each call's callees, the procedures where analysis begins,
 * and those that can return.
 *
 * An indirect call goes to the functions that its pointer is seen to hold. If
 * the pointer may come from elsewhere, it goes instead to every function whose
 * address is taken and whose parameters fit. With no callee that has a body, a
 * call is a library call. */
#include "supergraph/builder.h"

#include "support/bitset.h"

typedef struct resolver {
  uw_builder *builder;
  uw_code *code;
  uint64_t *taken; /* by entity: its address is used other than to call it */
  uw_ids targets;  /* the procedures among those */
  uw_ids fitting;
} resolver;

const uw_model *uw_model_of_call(const uw_builder *b, uint32_t p,
                                 const uw_inst *call) {
  const uw_code *code = b->code;
  uint32_t entity = uw_entity_of(code->procedures.items[p].unit, call->a);
  if (entity == UW_NONE || b->procedure_of[entity] != UW_NONE)
    return NULL;
  return uw_library_find(code->library, code->program->entities[entity].name);
}

static void take(resolver *r, const uw_unit *unit, uw_ref ref) {
  uint32_t entity = uw_entity_of(unit, ref);
  if (entity != UW_NONE)
    uw_bit_set(r->taken, entity);
}

static void find_taken_addresses(resolver *r) {
  const uw_program *program = r->code->program;
  r->taken = uw_bits_new(r->code->arena, program->entity_count);
  for (uint32_t e = 0; e < program->entity_count; e++) {
    const uw_entity *entity = &program->entities[e];
    const uw_unit *unit = &program->units[entity->unit];
    const uw_function *function = entity->function;
    for (uint32_t i = 0;
         entity->global && i < entity->global->initializer_count; i++)
      take(r, unit, entity->global->initializers[i].value);
    for (uint32_t i = 0; function && i < function->inst_count; i++) {
      const uw_inst *inst = &function->insts[i];
      for (uint32_t k = inst->op == UW_CALL; k < uw_operand_count(inst); k++)
        take(r, unit, uw_operand(function, inst, k));
    }
  }
  for (uint32_t p = 0; p < r->code->procedures.count; p++) {
    uint32_t entity = r->code->procedures.items[p].entity;
    r->code->procedures.items[p].is_taken = uw_bit_test(r->taken, entity);
    if (uw_bit_test(r->taken, entity) && r->builder->procedure_of[entity] == p)
      UW_PUSH(r->code->arena, r->targets, p);
  }
}

static bool fits(const uw_function *caller, const uw_inst *call,
                 const uw_function *callee) {
  uint32_t count = uw_pair_count(call);
  if (callee->flags & UW_VARIADIC ? count < callee->param_count
                                  : count != callee->param_count)
    return false;
  for (uint32_t k = 0; k < callee->param_count; k++)
    if ((uw_argument_word(caller, call, k) ^ callee->params[k].argument) &
        UW_ARG_POINTER)
      return false;
  return true;
}

static void invoke(uw_code *code, uw_call_site *site, uint32_t callee) {
  UW_PUSH(code->arena, code->invocations, (uw_invocation){.callee = callee});
  site->invocations.count++;
  uw_ids *callers = &code->procedures.items[callee].callers;
  if (!callers->count || UW_LAST(*callers) != site->procedure)
    UW_PUSH(code->arena, *callers, site->procedure);
}

static uw_call_site *add_site(uw_code *code, uint32_t p, uint32_t inst) {
  UW_PUSH(code->arena, code->calls,
          (uw_call_site){.procedure = p,
                         .inst = inst,
                         .invocations.first = code->invocations.count,
                         .result = UW_NONE});
  return &UW_LAST(code->calls);
}

static void call_entity(resolver *r, uw_call_site *site, uint32_t entity) {
  uint32_t callee = r->builder->procedure_of[entity];
  site->name = r->code->program->entities[entity].name;
  if (callee == UW_NONE)
    site->model = uw_library_find(r->code->library, site->name);
  else
    invoke(r->code, site, callee);
}

static void add_sites(resolver *r, uint32_t p, uint32_t inst) {
  uw_code *code = r->code;
  const uw_function *caller = code->procedures.items[p].function;
  const uw_inst *call = &caller->insts[inst];
  uw_aim room;
  uw_aims aims = uw_aims_of(r->builder, p, call->a, &room);
  bool known = !aims.elsewhere;
  for (uint32_t i = 0; i < aims.count; i++)
    known &= aims.items[i].storage < code->program->entity_count;
  for (uint32_t i = 0; known && i < aims.count; i++)
    call_entity(r, add_site(code, p, inst), aims.items[i].storage);
  if (known && aims.count)
    return;
  uw_call_site *site = add_site(code, p, inst);
  if (known || uw_kind_of(call->a) == UW_REF_UNKNOWN)
    return;
  r->fitting.count = 0;
  for (uint32_t i = 0; i < r->targets.count && !site->crowded; i++) {
    if (fits(caller, call,
             code->procedures.items[r->targets.items[i]].function))
      UW_PUSH(code->arena, r->fitting, r->targets.items[i]);
    site->crowded =
        r->builder->options.cautious && r->fitting.count > UW_MOST_CALLEES;
  }
  for (uint32_t i = 0; i < r->fitting.count && !site->crowded; i++)
    invoke(code, site, r->fitting.items[i]);
}

static void add_calls(resolver *r, uint32_t p) {
  uw_code *code = r->code;
  uw_procedure *procedure = &code->procedures.items[p];
  const uw_function *function = procedure->function;
  uw_draft *draft = &r->builder->drafts[p];
  draft->calls_of = UW_NEW(code->arena, uw_span, function->inst_count);
  procedure->calls.first = code->calls.count;
  for (uint32_t rank = 0; rank < draft->flow.count; rank++)
    UW_EACH (i, uw_block_span(function, &draft->flow, rank)) {
      uint32_t first = code->calls.count;
      if (function->insts[i].op == UW_CALL)
        add_sites(r, p, i);
      draft->calls_of[i] = (uw_span){first, code->calls.count - first};
    }
  procedure->calls.count = code->calls.count - procedure->calls.first;
}

/* ---- Entry points ---- */

static void enter(uw_code *code, uint32_t entry, uint64_t *reached) {
  uw_ids stack = {0};
  code->procedures.items[entry].is_entry = true;
  uw_bit_set(reached, entry);
  UW_PUSH(code->arena, stack, entry);
  while (stack.count) {
    uw_span calls = code->procedures.items[UW_POP(stack)].calls;
    UW_EACH (c, calls)
      UW_EACH (v, code->calls.items[c].invocations) {
        uint32_t callee = code->invocations.items[v].callee;
        if (!uw_bit_test(reached, callee))
          UW_PUSH(code->arena, stack, callee);
        uw_bit_set(reached, callee);
      }
  }
}

/* A program with a main is closed, as in the papers: what main reaches is
 * called from nowhere else, unless by its address. */
static void choose_entries(resolver *r) {
  uw_code *code = r->code;
  uint32_t count = code->procedures.count;
  uint64_t *reached = uw_bits_new(code->arena, count);
  bool closed = false;
  for (uint32_t p = 0; p < count; p++)
    closed |= code->procedures.items[p].is_main;
  for (uint32_t p = 0; p < count; p++) {
    const uw_procedure *procedure = &code->procedures.items[p];
    if (procedure->is_main || !procedure->callers.count ||
        procedure->is_taken ||
        (!closed && code->program->entities[procedure->entity].exported))
      enter(code, p, reached);
  }
  for (uint32_t p = 0; p < count; p++)
    if (!uw_bit_test(reached, p))
      enter(code, p, reached);
}

/* ---- Returning ---- */

bool uw_comes_back(const uw_builder *b, const uw_call_site *site) {
  const uw_code *code = b->code;
  if (site->model)
    return !(site->model->flags & UW_NEVER_RETURNS);
  UW_EACH (v, site->invocations)
    if (b->drafts[code->invocations.items[v].callee].returns)
      return true;
  return !site->invocations.count || !site->name;
}

static bool passes_on(const uw_builder *b, uint32_t p, uint32_t inst) {
  uw_span sites = b->drafts[p].calls_of[inst];
  UW_EACH (c, sites)
    if (uw_comes_back(b, &b->code->calls.items[c]))
      return true;
  return !sites.count;
}

static bool finds_return(uw_builder *b, uint32_t p) {
  const uw_function *function = b->code->procedures.items[p].function;
  uw_draft *draft = &b->drafts[p];
  if (draft->returns)
    return false;
  uint64_t *seen = uw_bits_new(b->arena, function->block_count);
  uw_ids stack = {0};
  UW_PUSH(b->arena, stack, 0);
  while (stack.count && !draft->returns) {
    uint32_t block = UW_POP(stack);
    uint32_t i = function->blocks[block];
    while (i + 1 < function->blocks[block + 1] && passes_on(b, p, i))
      i++;
    const uw_inst *last = &function->insts[i];
    draft->returns = last->op == UW_RETURN;
    for (uint32_t k = 0; last->op >= UW_JUMP && k < last->list_count; k++) {
      uint32_t next = function->lists[last->list + k];
      if (!uw_bit_test(seen, next))
        UW_PUSH(b->arena, stack, next);
      uw_bit_set(seen, next);
    }
  }
  return draft->returns;
}

void uw_resolve_calls(uw_builder *b) {
  resolver r = {.builder = b, .code = b->code};
  find_taken_addresses(&r);
  for (uint32_t p = 0; p < b->code->procedures.count; p++)
    add_calls(&r, p);
  choose_entries(&r);
  uw_update_callers(b, finds_return);
}
