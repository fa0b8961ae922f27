/* What instructions compute, in terms of variables.
 *
 * Loads and arithmetic fold into the statement that takes their value, so that
 * `a = a - g` is one node. That is wrong if a variable can change in between,
 * as in `a[i++] = 0`, and then a temporary holds the value. */
#include "supergraph/values.h"

static uint32_t least(uint32_t a, uint32_t b) { return a < b ? a : b; }

/* Sets `last_use`, which is UW_NONE for a use in another block. */
static void count_uses(uw_values *v, uint32_t *last_use) {
  const uw_function *function = v->function;
  const uw_flow *flow = &v->builder->drafts[v->index].flow;
  for (uint32_t rank = 0; rank < flow->count; rank++)
    UW_EACH (i, uw_block_span(function, flow, rank)) {
      const uw_inst *inst = &function->insts[i];
      for (uint32_t k = 0; k < uw_operand_count(inst); k++) {
        uw_ref operand = uw_operand(function, inst, k);
        if (uw_kind_of(operand) != UW_REF_INST)
          continue;
        /* A phi takes its value at the end of the predecessor. */
        bool phi = inst->op == UW_PHI;
        uint32_t block =
            phi ? uw_incoming_block(function, inst, k) : flow->block[rank];
        uint32_t at = phi ? function->blocks[block + 1] - 1 : i;
        uint32_t used = uw_index_of(operand);
        if (used < function->blocks[block] || used > at)
          at = UW_NONE;
        if (at > last_use[used])
          last_use[used] = at;
        v->use_count[used]++;
      }
    }
}

/* Gives each load the next instruction that may change what it reads. */
static void find_deadlines(uw_values *v, uint32_t *deadline) {
  const uw_function *function = v->function;
  uint32_t *next_store =
      UW_NEW(v->code->arena, uint32_t, function->local_count);
  uint32_t next_write = function->inst_count;
  for (uint32_t l = 0; l < function->local_count; l++)
    next_store[l] = function->inst_count;
  for (uint32_t i = function->inst_count; i-- > 0;) {
    const uw_inst *inst = &function->insts[i];
    bool own =
        inst->op <= UW_STORE && uw_is_private(v->builder, v->index, inst->a);
    uint32_t *next = own ? &next_store[uw_index_of(inst->a)] : &next_write;
    deadline[i] = inst->op == UW_LOAD ? *next : function->inst_count;
    if (inst->op == UW_CALL || (inst->op <= UW_FILL && inst->op != UW_LOAD))
      *next = i;
  }
}

void uw_plan_values(uw_values *v) {
  const uw_function *function = v->function;
  uw_arena *arena = v->code->arena;
  uint32_t *last_use = UW_NEW(arena, uint32_t, function->inst_count);
  uint32_t *deadline = UW_NEW(arena, uint32_t, function->inst_count);
  v->use_count = UW_NEW(arena, uint32_t, function->inst_count);
  v->outlives = UW_NEW(arena, bool, function->inst_count);
  count_uses(v, last_use);
  find_deadlines(v, deadline);
  for (uint32_t i = 0; i < function->inst_count; i++) {
    const uw_inst *inst = &function->insts[i];
    if (uw_has_list(inst))
      continue;
    for (uint32_t k = 0; k < uw_operand_count(inst); k++) {
      uw_ref operand = uw_operand(function, inst, k);
      if (uw_kind_of(operand) == UW_REF_INST && uw_index_of(operand) < i &&
          !v->outlives[uw_index_of(operand)])
        deadline[i] = least(deadline[i], deadline[uw_index_of(operand)]);
    }
    v->outlives[i] = last_use[i] > deadline[i];
  }
}

uint32_t uw_add_temporary(uw_values *v) {
  UW_PUSH(v->code->arena, v->code->variables,
          (uw_variable){
              .procedure = v->index, .storage = UW_NONE, .part = UW_NONE});
  return v->code->variables.count - 1;
}

uw_rvalue uw_copy_of(uw_code *code, uint32_t variable) {
  UW_PUSH(code->arena, code->ids, variable);
  return (uw_rvalue){.kind = UW_VALUE_COPIED,
                     .sources = {code->ids.count - 1, 1}};
}

static bool holds(const uw_code *code, uw_span span, uint32_t variable) {
  UW_EACH (i, span)
    if (code->ids.items[i] == variable)
      return true;
  return false;
}

uw_span uw_join_spans(uw_code *code, uw_span first, uw_span second) {
  if (!first.count || !second.count)
    return first.count ? first : second;
  uw_span joined = first;
  if (first.first + first.count != code->ids.count) {
    joined.first = code->ids.count;
    UW_EACH (i, first)
      UW_PUSH(code->arena, code->ids, code->ids.items[i]);
  }
  UW_EACH (i, second)
    if (!holds(code, first, code->ids.items[i]))
      UW_PUSH(code->arena, code->ids, code->ids.items[i]);
  joined.count = code->ids.count - joined.first;
  return joined;
}

static void add_hits(uw_values *v, const uw_touch *touch, const uw_aim *aim,
                     bool single) {
  const uw_storage *storage = &v->code->storage.items[aim->storage];
  uint32_t first = uw_first_variable(v->code, v->index, aim->storage);
  uw_part range = uw_touched_range(aim, touch);
  v->parts.count = 0;
  if (first != UW_NONE)
    uw_overlapping_parts(v->code->arena, storage, range, &v->parts);
  for (uint32_t i = 0; i < v->parts.count; i++) {
    uint32_t index = v->parts.items[i];
    const uw_part *part = &storage->parts.items[index];
    /* The struct at a pointer may go on past the members that are seen. */
    bool short_of_it = storage->kind == UW_STORAGE_POINTEE &&
                       index == storage->member_count &&
                       (aim->member || touch->member);
    bool ahead = single && range.start <= part->start && part->end <= range.end;
    bool whole = ahead && touch->size && !short_of_it;
    bool same = whole && v->parts.count == 1 && range.start == part->start &&
                range.end == part->end;
    UW_PUSH(v->code->arena, v->hits,
            (uw_hit){first + index, ahead, whole, same});
  }
}

bool uw_find_hits(uw_values *v, const uw_touch *touch) {
  uw_aim room;
  uw_aims aims = uw_aims_of(v->builder, v->index, touch->address, &room);
  v->hits.count = 0;
  for (uint32_t a = 0; a < aims.count; a++)
    add_hits(v, touch, &aims.items[a], uw_is_single(aims));
  return aims.elsewhere;
}

uw_span uw_touched_variables(uw_values *v, const uw_touch *touch) {
  uw_find_hits(v, touch);
  uw_span span = {v->code->ids.count, v->hits.count};
  for (uint32_t h = 0; h < v->hits.count; h++)
    UW_PUSH(v->code->arena, v->code->ids, v->hits.items[h].variable);
  return span;
}

uw_rvalue uw_rvalue_of(uw_values *v, uw_ref operand) {
  uw_rvalue value = {0};
  if (uw_kind_of(operand) == UW_REF_INST)
    return v->of_inst[uw_index_of(operand)];
  if (uw_kind_of(operand) == UW_REF_PARAM)
    return uw_copy_of(v->code, v->procedure->parameters[uw_index_of(operand)]);
  if (uw_number_of(v->procedure->unit->module, operand, &value.constant))
    value.kind = UW_VALUE_CONSTANT;
  return value;
}

uw_rvalue uw_rvalue_with_pointees(uw_values *v, uw_ref operand) {
  uw_rvalue value = uw_rvalue_of(v, operand);
  value.pointees = uw_touched_variables(v, &(uw_touch){.address = operand});
  value.covers = true;
  for (uint32_t h = 0; h < v->hits.count; h++)
    value.covers &= v->hits.items[h].ahead;
  return value;
}

uw_rvalue uw_compute_rvalue(uw_values *v, const uw_inst *inst) {
  uw_rvalue value = {.kind = inst->op == UW_UNSET ? UW_VALUE_UNSET
                                                  : UW_VALUE_RESULT,
                     .inst = {v->index, (uint32_t)(inst - v->function->insts)}};
  for (uint32_t k = 0; k < uw_operand_count(inst); k++)
    value.sources = uw_join_spans(
        v->code, value.sources,
        uw_rvalue_of(v, uw_operand(v->function, inst, k)).sources);
  return value;
}
