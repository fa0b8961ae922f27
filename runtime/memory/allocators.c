/* A function has the form of an allocation wrapper if it takes a size, returns
 * only null or the results of direct calls, and stores no pointer in them. It
 * has the form of a freeing wrapper if it returns nothing, loads nothing, and
 * passes a pointer parameter to direct calls. It is a wrapper if those callees
 * all are. */
#include "memory/allocators.h"

#include "ifds/digraph.h"
#include "memory/traits.h"
#include "program/operands.h"

typedef struct finder {
  uw_arena *arena;
  const uw_program *program;
  uw_node *nodes;
  ifds_links wraps; /* from a function to each callee that it rests on */
  ifds_lists wrapped;
  uint32_t *forms; /* by entity: the trait that it has the form of, or 0 */

  uint32_t entity;
  const uw_function *function;
  const uw_unit *unit;
  uw_ids bases, work, seen; /* `seen` holds the entity, plus one */
} finder;

static uint32_t traits_of_model(const uw_model *model) {
  uint32_t traits = 0;
  for (uint32_t e = 0; e < model->effect_count; e++) {
    const uw_effect *effect = &model->effects[e];
    if (effect->kind == UW_FREES)
      traits |= UW_DEALLOCATOR;
    else if (effect->kind >= UW_ALLOCATES && effect->kind <= UW_REALLOCATES &&
             effect->argument == UW_THE_RESULT)
      traits |= UW_ALLOCATOR;
    if (effect->kind == UW_REALLOCATES)
      traits |= UW_REALLOCATOR;
  }
  return traits;
}

static bool rest_on(finder *f, const uw_inst *call) {
  uint32_t callee = uw_entity_of(f->unit, call->a);
  if (callee != UW_NONE && callee != f->entity)
    UW_PUSH(f->arena, f->wraps, (ifds_link){f->entity, callee});
  return callee != UW_NONE;
}

static bool is_pointer_param(const finder *f, uw_ref ref) {
  return uw_kind_of(ref) == UW_REF_PARAM &&
         f->function->params[uw_index_of(ref)].argument & UW_ARG_POINTER;
}

static bool is_returned(const finder *f, uw_ref ref) {
  ref = uw_base_in(&f->bases, ref);
  return uw_kind_of(ref) == UW_REF_INST &&
         f->seen.items[uw_index_of(ref)] == f->entity + 1;
}

/* Takes one step back from a returned value. False if it is no new block. */
static bool trace(finder *f, uw_ref ref) {
  ref = uw_base_in(&f->bases, ref);
  const uw_inst *inst = uw_definition(f->function, ref);
  if (!inst)
    return ref == uw_make_ref(UW_REF_SMALL, 0);
  if (is_returned(f, ref))
    return true;
  f->seen.items[uw_index_of(ref)] = f->entity + 1;
  if (inst->op == UW_CALL)
    return rest_on(f, inst);
  if (inst->op != UW_PHI && inst->op != UW_SELECT && inst->op != UW_READ)
    return inst->op == UW_UNSET;
  uint32_t end = inst->op == UW_READ ? 1 : uw_operand_count(inst);
  for (uint32_t k = inst->op == UW_SELECT; k < end; k++)
    UW_PUSH(f->arena, f->work, uw_operand(f->function, inst, k));
  return true;
}

/* A size in a header is no pointer. A constructor stores more than that. */
static bool fills_block(const finder *f) {
  for (uint32_t i = 0; i < f->function->inst_count; i++) {
    const uw_inst *inst = &f->function->insts[i];
    if (inst->op != UW_STORE || !is_returned(f, inst->a))
      continue;
    const uw_inst *source = uw_definition(f->function, inst->b);
    if (uw_entity_of(f->unit, inst->b) != UW_NONE ||
        is_pointer_param(f, inst->b) || (source && source->op == UW_LOAD))
      return true;
  }
  return false;
}

static bool takes_size(const finder *f) {
  for (uint32_t p = 0; p < f->function->param_count; p++)
    if (!is_pointer_param(f, uw_make_ref(UW_REF_PARAM, p)))
      return true;
  return false;
}

/* `work` holds the returned values. */
static bool has_allocating_form(finder *f) {
  if (!takes_size(f))
    return false;
  uw_find_bases(f->arena, f->function, &f->bases);
  while (f->seen.count < f->function->inst_count)
    UW_PUSH(f->arena, f->seen, 0);
  while (f->work.count)
    if (!trace(f, UW_POP(f->work)))
      return false;
  return !fills_block(f);
}

static bool has_freeing_form(finder *f) {
  for (uint32_t i = 0; i < f->function->inst_count; i++) {
    const uw_inst *inst = &f->function->insts[i];
    if (inst->op == UW_LOAD && uw_entity_of(f->unit, inst->a) == UW_NONE)
      return false;
    for (uint32_t k = 0; inst->op == UW_CALL && k < uw_pair_count(inst); k++)
      if (is_pointer_param(f, uw_argument(f->function, inst, k)) &&
          !rest_on(f, inst))
        return false;
  }
  return true;
}

static uint32_t form_of(finder *f) {
  uint32_t bits = 0;
  f->work.count = 0;
  for (uint32_t b = 0; b < f->function->block_count; b++) {
    const uw_inst *end = uw_terminator(f->function, b);
    if (end->op == UW_RETURN) {
      bits = end->bits;
      UW_PUSH(f->arena, f->work, end->a);
    }
  }
  if (!bits)
    return has_freeing_form(f) ? UW_DEALLOCATOR : 0;
  return bits == f->unit->module->pointer_size * 8U && has_allocating_form(f)
             ? UW_ALLOCATOR
             : 0;
}

static bool update(void *context, uint32_t entity) {
  finder *f = context;
  uint32_t traits = 0;
  IFDS_EACH (callee, f->wrapped, entity) {
    uint32_t its = f->nodes[*callee].traits;
    if (!(its & f->forms[entity]))
      return false;
    traits |= f->forms[entity] | (its & UW_REALLOCATOR);
  }
  bool changed = traits & ~f->nodes[entity].traits;
  f->nodes[entity].traits |= traits;
  return changed;
}

void uw_find_allocators(uw_arena *scratch, const uw_program *program,
                        uw_node *nodes) {
  uint32_t count = program->entity_count;
  finder f = {.arena = scratch,
              .program = program,
              .nodes = nodes,
              .forms = UW_NEW(scratch, uint32_t, count)};
  for (f.entity = 0; f.entity < count; f.entity++) {
    if (nodes[f.entity].model)
      nodes[f.entity].traits |= traits_of_model(nodes[f.entity].model);
    f.function = uw_body_to_run(program, nodes, f.entity);
    f.unit = uw_unit_of(program, f.entity);
    uint32_t before = f.wraps.count;
    f.forms[f.entity] = f.function ? form_of(&f) : 0;
    if (!f.forms[f.entity])
      f.wraps.count = before;
  }
  f.wrapped = ifds_group(scratch, &f.wraps, count);
  ifds_iterate(scratch, &f.wraps, count, update, &f);
}
