#include "paths/operand.h"

#include "program/operands.h"

/* How far back a load counts as just made. */
enum { LOOKBACK = 64 };

static bool is_errno_call(const uw_body *body, const uw_inst *inst) {
  uint32_t callee = inst->op == UW_CALL && !inst->list_count
                        ? uw_entity_of(body->unit, inst->a)
                        : UW_NONE;
  return callee != UW_NONE &&
         !strcmp(body->calls->program->entities[callee].name,
                 "__errno_location");
}

static uw_term_id counter_term(uw_operands *o, uint32_t phi,
                               const uw_counter_info *counter) {
  const uw_outline *outline = o->outline;
  uint32_t loop = outline->body.function->blocks[outline->shape->block_of[phi]];
  uw_term_id moved =
      uw_bounded_leaf(o->terms, UW_TERM_ROUND, loop, 0, INT64_MAX);
  if (counter->leader != UW_NONE) {
    moved = uw_operand_term(o, uw_make_ref(UW_REF_INST, counter->leader));
    moved =
        uw_minus(o->terms, moved, uw_operand_term(o, counter->leader_first));
  }
  return uw_add_scaled(o->terms, uw_operand_term(o, counter->first),
                       counter->step, moved);
}

uw_term_id uw_computed_term(uw_operands *o, uint32_t index) {
  uw_terms *terms = o->terms;
  const uw_inst *inst = &o->outline->body.function->insts[index];
  const uw_phi_info *phi = uw_phi_at(&o->outline->phis, index);
  if (phi)
    return phi->counts ? counter_term(o, index, &phi->counter) : 0;
  if (uw_has_list(inst) || inst->op < UW_OFFSET || inst->op == UW_UNSET)
    return 0;
  uw_term_id a = uw_operand_term(o, inst->a);
  uw_term_id b = inst->b ? uw_operand_term(o, inst->b) : 0;
  int64_t number = 0;
  if (inst->op == UW_READ)
    return a;
  if (inst->op == UW_OFFSET)
    return uw_add_scaled(terms, a, 1, b);
  if (inst->op == UW_INDEX)
    return uw_is_number(terms, uw_operand_term(o, inst->c), &number)
               ? uw_add_scaled(terms, a, number, b)
               : 0;
  if (uw_is_cast(inst->op))
    return uw_cast(terms, inst->op, inst->key, inst->bits, a);
  if (inst->op == UW_OPAQUE && !inst->c)
    return uw_opaque(terms, inst->key, inst->bits, a, inst->b ? b : a);
  if (inst->op == UW_EXTRACT)
    return inst->key % 8 == 0 && uw_is_number(terms, b, &number)
               ? uw_part(terms, a, (unsigned)number, inst->key / 8, inst->bits)
               : 0;
  return inst->op <= UW_ULE ? uw_apply(terms, inst->op, inst->bits, a, b) : 0;
}

/* The key of a value's term is 0 for a call's result. */
static uw_term_id value_term(uw_operands *o, uint32_t index) {
  const uw_inst *inst = &o->outline->body.function->insts[index];
  uw_interval bounds = o->outline->phis.bounds[index];
  uw_term_id spelled =
      o->outline->notes[index] & UW_IS_ATOM ? 0 : uw_computed_term(o, index);
  if (spelled)
    return spelled;
  if (is_errno_call(&o->outline->body, inst))
    return uw_leaf(o->terms, UW_TERM_ERRNO, 0, 0);
  unsigned bits = uw_modelled_width(inst->bits);
  uw_term term = {.op = UW_TERM_VALUE,
                  .key = inst->op != UW_CALL,
                  .k = index,
                  .low = uw_smallest(bits),
                  .high = uw_largest(bits)};
  if (bounds.low < bounds.high) {
    term.low = uw_max(term.low, bounds.low);
    term.high = uw_min(term.high, bounds.high);
  }
  return uw_intern(o->terms, term);
}

uw_term_id uw_operand_term(uw_operands *o, uw_ref ref) {
  const uw_body *body = &o->outline->body;
  uint32_t index = uw_index_of(ref);
  int64_t number = 0;
  if (uw_number_of(body->unit->module, ref, &number))
    return uw_numeral(o->terms, number);
  if (uw_kind_of(ref) == UW_REF_PARAM && o->binds && uw_map_get(&o->known, ref))
    return uw_map_get(&o->known, ref);
  if (uw_kind_of(ref) == UW_REF_PARAM)
    return uw_leaf(o->terms, UW_TERM_PARAM, index,
                   index < body->function->param_count
                       ? body->function->params[index].bits
                       : 0);
  if (uw_kind_of(ref) == UW_REF_LOCAL)
    return uw_leaf(o->terms, UW_TERM_LOCAL, index, 0);
  if (uw_kind_of(ref) == UW_REF_CONSTANT)
    return uw_plus(
        o->terms,
        uw_leaf(o->terms, UW_TERM_ENTITY, uw_entity_of(body->unit, ref), 0),
        body->unit->module->constants[index].value);
  if (uw_kind_of(ref) != UW_REF_INST)
    return 0;
  uw_term_id id = uw_map_get(&o->known, ref);
  if (!id) {
    id = value_term(o, index);
    *uw_map_slot(o->terms->arena, &o->known, ref) = id;
  }
  return id;
}

uw_term_id uw_base_atom(uw_operands *o, uw_ref pointer) {
  const uw_function *function = o->outline->body.function;
  for (const uw_inst *inst = uw_definition(function, pointer); inst;
       inst = uw_definition(function, pointer)) {
    const uw_phi_info *phi = uw_phi_at(&o->outline->phis, uw_index_of(pointer));
    if (o->outline->notes[uw_index_of(pointer)] & UW_IS_ATOM ||
        (!phi && inst->op != UW_OFFSET && inst->op != UW_INDEX &&
         inst->op != UW_READ))
      break;
    pointer = phi ? phi->counter.first : inst->a;
  }
  uw_sum sum;
  uw_sum_of(o->terms, uw_operand_term(o, pointer), &sum);
  return sum.count == 1 && sum.parts[0].factor == 1 ? sum.parts[0].atom : 0;
}

typedef struct peeker {
  uw_operands *o;
  uint32_t inst;
  int depth;
} peeker;

static uw_term_id peek_value(void *context, uw_term_id id) {
  peeker p = *(const peeker *)context;
  const uw_outline *outline = p.o->outline;
  const uw_inst *insts = outline->body.function->insts;
  uint32_t index = (uint32_t)uw_term_at(p.o->terms, id).k;
  if (insts[index].op != UW_LOAD || index + LOOKBACK < p.inst ||
      index > p.inst || p.depth++ > UW_LONGEST_PATH ||
      outline->shape->block_of[index] != outline->shape->block_of[p.inst])
    return id;
  for (uint32_t i = index + 1; i < p.inst; i++)
    if (insts[i].op == UW_STORE && insts[i].key == insts[index].key)
      return id;
  uw_term_id address =
      uw_rewrite(p.o->terms, uw_operand_term(p.o, insts[index].a),
                 &(uw_rewriter){UW_KIND(UW_TERM_VALUE), peek_value, &p});
  uw_term_id memory =
      uw_memory(p.o->terms, address, insts[index].bits, insts[index].key);
  return memory ? memory : id;
}

uw_term_id uw_peek(uw_operands *o, uw_term_id id, uint32_t inst) {
  peeker p = {o, inst, 0};
  return uw_rewrite(o->terms, id,
                    &(uw_rewriter){UW_KIND(UW_TERM_VALUE), peek_value, &p});
}
