/* Where the values of one procedure may point, whatever the order of its
 * statements.
 *
 * Addresses are followed through arithmetic, choices, and locals whose own
 * address is never taken. A pointer that is loaded from any other memory points
 * "elsewhere", at no variable. So does one to the heap, except that a cautious
 * view takes a block that a procedure allocates once for one of its locals. */
#include "supergraph/builder.h"

/* A pointer with more possible objects also points elsewhere. */
enum { MOST_AIMS = 8 };

static const uw_aims ELSEWHERE = {.elsewhere = true};

static uw_aims aim_at(uint32_t storage, int64_t offset, uw_aim *room) {
  bool inside = offset >= 0 && (uint64_t)offset < UW_ENDLESS;
  *room = (uw_aim){.storage = storage,
                   .exact = inside,
                   .at = inside ? (uint64_t)offset : 0,
                   .end = UW_ENDLESS};
  return (uw_aims){room, 1, false};
}

uw_aims uw_aims_of(const uw_builder *b, uint32_t p, uw_ref ref, uw_aim *room) {
  const uw_procedure *procedure = &b->code->procedures.items[p];
  uint32_t index = uw_index_of(ref);
  switch (uw_kind_of(ref)) {
  case UW_REF_INST:
    return b->drafts[p].of_inst[index];
  case UW_REF_LOCAL:
    return aim_at(procedure->first_storage + index, 0, room);
  case UW_REF_PARAM: {
    uint32_t pointee = uw_pointee_of(procedure, index);
    return b->code->storage.items[pointee].kind ? aim_at(pointee, 0, room)
                                                : ELSEWHERE;
  }
  case UW_REF_CONSTANT: {
    uint32_t entity = uw_entity_of(procedure->unit, ref);
    int64_t offset = procedure->unit->module->constants[index].value;
    return entity == UW_NONE ? ELSEWHERE : aim_at(entity, offset, room);
  }
  case UW_REF_SMALL:
    return index ? ELSEWHERE : (uw_aims){0};
  default:
    return ELSEWHERE;
  }
}

static void blur(uw_aim *aim) {
  aim->exact = false;
  aim->at = aim->start;
}

static void widen(uw_aim *aim) {
  aim->start = 0;
  aim->end = UW_ENDLESS;
}

/* An aim goes from exact, to within its bounds, to anywhere in its object. */
static bool join_aim(uw_aim *into, const uw_aim *from) {
  bool changed = from->member && !into->member;
  bool wide = into->start == 0 && into->end == UW_ENDLESS;
  into->member |= from->member;
  if (!wide && (into->start != from->start || into->end != from->end)) {
    widen(into);
    changed = true;
  }
  if (into->exact && (!from->exact || into->at != from->at)) {
    into->exact = false;
    changed = true;
  }
  if (!into->exact)
    blur(into);
  return changed;
}

static bool add_aim(uw_builder *b, uw_aims *into, uw_aim aim) {
  for (uint32_t i = 0; i < into->count; i++)
    if (into->items[i].storage == aim.storage)
      return join_aim(&into->items[i], &aim);
  if (into->count == MOST_AIMS) {
    bool changed = !into->elsewhere;
    into->elsewhere = true;
    b->code->storage.items[aim.storage].escaped |= b->options.cautious;
    return changed;
  }
  into->items = uw_grow(b->arena, into->items, into->count * sizeof aim,
                        (into->count + 1) * sizeof aim);
  into->items[into->count++] = aim;
  return true;
}

static void bound(uw_aim *aim, uint64_t size) {
  aim->start = aim->at;
  aim->end = size < UW_ENDLESS - aim->at ? aim->at + size : UW_ENDLESS;
}

static void apply_offset(uw_aim *aim, int64_t offset, uint32_t member_size) {
  aim->member |= member_size != 0;
  if (!aim->exact)
    return;
  aim->at += (uint64_t)offset;
  if (aim->at < aim->start || aim->at > aim->end)
    widen(aim);
  if (aim->at >= UW_ENDLESS)
    blur(aim);
  else if (member_size)
    bound(aim, member_size);
}

/* Moves an aim as the instruction moves its pointer. */
static void apply(const uw_module *module, const uw_inst *inst, uw_aim *aim) {
  int64_t number = 0;
  if (inst->op == UW_OFFSET && uw_number_of(module, inst->b, &number)) {
    apply_offset(aim, number, inst->key);
  } else if (inst->op == UW_INDEX) {
    if (aim->exact && inst->key > 1 && uw_number_of(module, inst->c, &number) &&
        number > 0 && number <= UINT32_MAX)
      bound(aim, (uint64_t)number * inst->key);
    blur(aim);
  } else if (inst->op == UW_OFFSET || inst->op == UW_CALL) {
    blur(aim);
  }
}

static bool merge(uw_builder *b, uint32_t p, const uw_inst *inst, uw_aims *into,
                  uw_aims from) {
  const uw_module *module = b->code->procedures.items[p].unit->module;
  bool changed = from.elsewhere && !into->elsewhere;
  into->elsewhere |= from.elsewhere;
  for (uint32_t i = 0; i < from.count; i++) {
    uw_aim aim = from.items[i];
    apply(module, inst, &aim);
    changed |= add_aim(b, into, aim);
  }
  return changed;
}

static bool merge_operand(uw_builder *b, uint32_t p, const uw_inst *inst,
                          uw_aims *into, uw_ref operand) {
  uw_aim room;
  return merge(b, p, inst, into, uw_aims_of(b, p, operand, &room));
}

/* What the local at `address` may hold, or NULL if it is not followed. */
static uw_aims *contents_of(const uw_builder *b, uint32_t p, uw_ref address) {
  return uw_is_private(b, p, address)
             ? &b->drafts[p].of_local[uw_index_of(address)]
             : NULL;
}

/* The argument that a library function returns a pointer into, if any. */
static uw_ref returned_argument(const uw_builder *b, uint32_t p,
                                const uw_inst *call) {
  const uw_model *model = uw_model_of_call(b, p, call);
  return model && model->returns < uw_pair_count(call)
             ? uw_argument(b->code->procedures.items[p].function, call,
                           model->returns)
             : UW_REF_UNKNOWN;
}

static bool visit(uw_builder *b, uint32_t p, uint32_t i) {
  const uw_function *function = b->code->procedures.items[p].function;
  const uw_inst *inst = &function->insts[i];
  uw_aims *result = &b->drafts[p].of_inst[i];
  uw_aims *contents = contents_of(b, p, inst->a);
  bool changed = false;
  switch (inst->op) {
  case UW_STORE:
    return contents && merge_operand(b, p, inst, contents, inst->b);
  case UW_LOAD:
    return merge(b, p, inst, result, contents ? *contents : ELSEWHERE);
  case UW_OFFSET:
  case UW_INDEX:
    return merge_operand(b, p, inst, result, inst->a);
  case UW_SELECT:
    changed = merge_operand(b, p, inst, result, inst->b);
    return merge_operand(b, p, inst, result, inst->c) || changed;
  case UW_PHI:
    for (uint32_t k = 0; k < uw_pair_count(inst); k++)
      changed |= merge_operand(b, p, inst, result,
                               uw_incoming_value(function, inst, k));
    return changed;
  case UW_CALL:
    if (result->count &&
        b->code->storage.items[result->items[0].storage].heap &&
        b->code->storage.items[result->items[0].storage].index == i)
      return false;
    return merge_operand(b, p, inst, result, returned_argument(b, p, inst));
  default:
    return merge(b, p, inst, result, ELSEWHERE);
  }
}

static void mark_exposed_locals(uw_builder *b, const uw_procedure *procedure) {
  const uw_function *function = procedure->function;
  for (uint32_t i = 0; i < function->inst_count; i++) {
    const uw_inst *inst = &function->insts[i];
    bool accesses =
        inst->op == UW_LOAD || inst->op == UW_STORE || inst->op == UW_DECLARE;
    for (uint32_t k = accesses; k < uw_operand_count(inst); k++) {
      uw_ref operand = uw_operand(function, inst, k);
      if (uw_kind_of(operand) == UW_REF_LOCAL)
        b->code->storage.items[procedure->first_storage + uw_index_of(operand)]
            .exposed = true;
    }
  }
}

static bool allocates(const uw_model *model) {
  for (uint32_t e = 0; model && e < model->effect_count; e++)
    if ((model->effects[e].kind == UW_ALLOCATES ||
         model->effects[e].kind == UW_ALLOCATES_ZEROED) &&
        model->effects[e].argument == UW_THE_RESULT)
      return true;
  return false;
}

static void add_block(uw_builder *b, uint32_t p, uint32_t i) {
  uw_code *code = b->code;
  b->drafts[p].of_inst[i] =
      aim_at(code->storage.count, 0, UW_NEW(b->arena, uw_aim, 1));
  UW_PUSH(b->arena, code->storage,
          (uw_storage){.kind = UW_STORAGE_LOCAL,
                       .procedure = p,
                       .index = i,
                       .exposed = true,
                       .heap = true});
  code->procedures.items[p].blocks.count++;
}

/* A block of code can run twice only if an edge leads back across its rank. */
static void add_blocks(uw_builder *b, uint32_t p) {
  const uw_function *function = b->code->procedures.items[p].function;
  const uw_flow *flow = &b->drafts[p].flow;
  b->code->procedures.items[p].blocks.first = b->code->storage.count;
  for (uint32_t rank = 0, cycles_end = 0; rank < flow->count; rank++) {
    for (uint32_t k = flow->first_pred[rank]; k < flow->first_pred[rank + 1];
         k++)
      if (flow->preds[k] >= cycles_end)
        cycles_end = flow->preds[k] + 1;
    UW_EACH (i, uw_block_span(function, flow, rank))
      if (rank >= cycles_end && function->insts[i].op == UW_CALL &&
          allocates(uw_model_of_call(b, p, &function->insts[i])))
        add_block(b, p, i);
  }
}

void uw_follow_pointers(uw_builder *b, uint32_t p) {
  const uw_procedure *procedure = &b->code->procedures.items[p];
  const uw_function *function = procedure->function;
  uw_draft *draft = &b->drafts[p];
  draft->of_inst = UW_NEW(b->arena, uw_aims, function->inst_count);
  draft->of_local = UW_NEW(b->arena, uw_aims, function->local_count);
  mark_exposed_locals(b, procedure);
  if (b->options.cautious)
    add_blocks(b, p);
  for (bool changed = true; changed;) {
    changed = false;
    for (uint32_t rank = 0; rank < draft->flow.count; rank++)
      UW_EACH (i, uw_block_span(function, &draft->flow, rank))
        changed |= visit(b, p, i);
  }
}
