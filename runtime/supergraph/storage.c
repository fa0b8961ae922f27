/* Divides objects into the parts that become variables.
 *
 * The model has no types, so the members of an object are the ones that the
 * program accesses. An object also inherits the members of each pointee that it
 * is bound to, so a caller divides its storage at least as finely as its
 * callees. An array is one part, and so is a union. */
#include "supergraph/builder.h"

#include "support/bitset.h"

#include <string.h>

/* What passes these limits falls to the object's rest. */
enum { MOST_MEMBERS = 1024, MOST_SHIFTS = 8 };

static uint64_t capped(uint64_t end) {
  return end < UW_ENDLESS ? end : UW_ENDLESS;
}

uw_part uw_touched_range(const uw_aim *aim, const uw_touch *touch) {
  if (!aim->exact)
    return (uw_part){.start = aim->start, .end = aim->end};
  uint64_t start = capped(aim->at + touch->offset);
  return (uw_part){.start = start,
                   .end = touch->size ? capped(start + touch->size) : aim->end};
}

/* The first member that ends after `offset`. */
static uint32_t member_after(const uw_storage *storage, uint64_t offset) {
  uint32_t low = 0;
  for (uint32_t high = storage->member_count; low < high;) {
    uint32_t middle = low + (high - low) / 2;
    if (storage->parts.items[middle].end > offset)
      high = middle;
    else
      low = middle + 1;
  }
  return low;
}

void uw_overlapping_parts(uw_arena *arena, const uw_storage *storage,
                          uw_part range, uw_ids *parts) {
  uint64_t filled = range.start;
  for (uint32_t m = member_after(storage, range.start);
       m < storage->member_count && storage->parts.items[m].start < range.end;
       m++) {
    UW_PUSH(arena, *parts, m);
    if (storage->parts.items[m].start <= filled)
      filled = storage->parts.items[m].end;
  }
  if (storage->parts.count > storage->member_count && filled < range.end &&
      filled < UW_LAST(storage->parts).end)
    UW_PUSH(arena, *parts, storage->member_count);
}

static bool raise_flag(bool *flag, bool value) {
  bool changed = value && !*flag;
  *flag |= value;
  return changed;
}

static bool in_one_member(const uw_storage *storage, uw_part range) {
  uint32_t m = member_after(storage, range.start);
  return m < storage->member_count &&
         storage->parts.items[m].start <= range.start &&
         range.end <= storage->parts.items[m].end;
}

/* Returns whether the member is new, and clashes with none. */
static bool add_member(uw_builder *b, uw_storage *storage, uw_part member) {
  uint32_t m = member_after(storage, member.start);
  uint32_t count = storage->member_count;
  bool sized = storage->kind != UW_STORAGE_POINTEE && storage->size;
  if (b->options.whole_objects || count == MOST_MEMBERS ||
      member.end >= UW_ENDLESS || (sized && member.end > storage->size) ||
      (m < count && storage->parts.items[m].start < member.end))
    return false;
  UW_RESERVE(b->arena, storage->parts, 1);
  uw_part *parts = storage->parts.items;
  memmove(&parts[m + 1], &parts[m], (count - m) * sizeof *parts);
  parts[m] = member;
  storage->parts.count = ++storage->member_count;
  return true;
}

/* Records an access. `scalar` says that it is more than a copy. */
static bool cover(uw_storage *storage, uw_part range, bool scalar, bool open) {
  if (in_one_member(storage, range))
    scalar = open = false;
  bool changed = raise_flag(&storage->open, open);
  changed |= raise_flag(&storage->loose, !in_one_member(storage, range));
  changed |= raise_flag(&storage->indexed, scalar);
  if (storage->kind == UW_STORAGE_POINTEE && !open &&
      range.end > storage->size) {
    storage->size = range.end;
    changed = true;
  }
  return changed;
}

/* Records that an aim is used, and with it the member or array that it is in.
 */
static bool note_aim(uw_builder *b, uint32_t p, const uw_aim *aim) {
  uw_storage *storage = &b->code->storage.items[aim->storage];
  uw_part bounds = {.start = aim->start, .end = aim->end};
  bool changed = false;
  if (storage->kind == UW_STORAGE_GLOBAL) {
    uint32_t index = b->global_index[aim->storage];
    changed = !uw_bit_test(b->drafts[p].touched, index);
    uw_bit_set(b->drafts[p].touched, index);
    uw_bit_set(b->drafts[p].named, index);
  }
  if (aim->member || bounds.end - bounds.start < storage->size)
    changed |= add_member(b, storage, bounds);
  return changed;
}

static void note_touch(uw_builder *b, uint32_t p, const uw_inst *inst,
                       const uw_touch *touch, const uw_aim *aim) {
  uw_storage *storage = &b->code->storage.items[aim->storage];
  uw_part range = uw_touched_range(aim, touch);
  bool scalar = (inst->op == UW_LOAD || inst->op == UW_STORE) &&
                !(inst->flags & UW_MOVES_BYTES);
  if (!storage->kind)
    return;
  note_aim(b, p, aim);
  /* The address of a global's member is a constant, with no trace of it. */
  if (touch->member && aim->exact)
    add_member(b, storage, range);
  cover(storage, range, scalar,
        aim->exact && !touch->size && range.end == UW_ENDLESS);
}

/* ---- Escapes ---- */

static bool model_keeps(const uw_model *model, uint32_t argument) {
  for (uint32_t e = 0; model && e < model->effect_count; e++)
    if (model->effects[e].kind == UW_ESCAPES &&
        model->effects[e].argument == argument)
      return true;
  return false;
}

static bool model_moves(const uw_model *model, uint32_t argument) {
  for (uint32_t e = 0; model && e < model->effect_count; e++)
    if (model->effects[e].kind == UW_REALLOCATES &&
        model->effects[e].other == argument)
      return true;
  return false;
}

/* A function with no model may return a pointer that it is given. */
static bool may_keep(const uw_code *code, const uw_call_site *site,
                     uint32_t argument) {
  const uw_module *module =
      code->procedures.items[site->procedure].unit->module;
  return uw_hands_on(code, site) || model_moves(site->model, argument) ||
         (!site->model && !site->invocations.count &&
          uw_call_of(code, site)->bits == 8 * module->pointer_size);
}

static bool call_loses(const uw_builder *b, const uw_call_site *site,
                       uint32_t argument) {
  const uw_code *code = b->code;
  UW_EACH (v, site->invocations) {
    const uw_procedure *callee =
        &code->procedures.items[code->invocations.items[v].callee];
    if (argument >= callee->function->param_count ||
        !code->storage.items[uw_pointee_of(callee, argument)].kind)
      return true;
  }
  return model_keeps(site->model, argument) ||
         (b->options.cautious && may_keep(code, site, argument));
}

/* Whether an address in operand k goes where it is not followed. */
static bool loses(const uw_builder *b, uint32_t p, uint32_t i, uint32_t k) {
  const uw_code *code = b->code;
  const uw_inst *inst = &code->procedures.items[p].function->insts[i];
  switch (inst->op) {
  case UW_STORE:
    return k == 1 && !uw_is_private(b, p, inst->a);
  case UW_CALL:
    UW_EACH (c, b->drafts[p].calls_of[i])
      if (k > 0 && call_loses(b, &code->calls.items[c], k - 1))
        return true;
    return false;
  case UW_ADD:
  case UW_AND:
  case UW_OR:
  case UW_XOR:
  case UW_OPAQUE:
  case UW_INSERT:
  case UW_RETURN:
    return true;
  case UW_SUB:
    return b->options.cautious && k == 0;
  default:
    return b->options.cautious && inst->op >= UW_MUL && inst->op <= UW_ASHR;
  }
}

static void note_instruction(uw_builder *b, uint32_t p, uint32_t i,
                             uw_touches *touches) {
  const uw_function *function = b->code->procedures.items[p].function;
  const uw_inst *inst = &function->insts[i];
  uw_aim room;
  uw_list_touches(b, p, i, touches);
  for (uint32_t t = 0; t < touches->count; t++) {
    uw_aims aims = uw_aims_of(b, p, touches->items[t].address, &room);
    for (uint32_t a = 0; a < aims.count; a++)
      note_touch(b, p, inst, &touches->items[t], &aims.items[a]);
  }
  for (uint32_t k = 0; k < uw_operand_count(inst); k++) {
    uw_aims aims = uw_aims_of(b, p, uw_operand(function, inst, k), &room);
    for (uint32_t a = 0; a < aims.count && loses(b, p, i, k); a++)
      b->code->storage.items[aims.items[a].storage].escaped = true;
  }
}

/* ---- From callees to callers ---- */

/* Gives the object that an argument aims at what its pointee has. */
static bool inherit(uw_builder *b, uint32_t p, uw_aim *aim,
                    const uw_storage *pointee) {
  uw_storage *storage = &b->code->storage.items[aim->storage];
  bool changed = raise_flag(&storage->escaped, pointee->escaped);
  if (!storage->kind || (!pointee->size && !pointee->open))
    return changed;
  /* Recursion that walks a pointer would make members without end. */
  if (aim->at && storage->kind == UW_STORAGE_POINTEE &&
      (storage == pointee || pointee->shifts >= MOST_SHIFTS)) {
    aim->exact = false;
    aim->at = aim->start;
  }
  uint32_t shifts = pointee->shifts + (aim->at != 0);
  if (aim->exact && shifts > storage->shifts) {
    storage->shifts = shifts;
    changed = true;
  }
  changed |= note_aim(b, p, aim);
  for (uint32_t m = 0; m < pointee->member_count && aim->exact; m++) {
    uw_part member = pointee->parts.items[m];
    member.start += aim->at;
    member.end += aim->at;
    changed |= add_member(b, storage, member);
    changed |= cover(storage, member, true, false);
  }
  if (aim->exact && pointee->member_count && !pointee->loose)
    return changed;
  bool scalar = pointee->indexed || (!aim->exact && pointee->member_count);
  if (pointee->size) {
    uw_touch whole = {.size = pointee->size < UW_ENDLESS ? pointee->size : 0};
    changed |= cover(storage, uw_touched_range(aim, &whole), scalar, false);
  }
  if (pointee->open)
    changed |= cover(storage, uw_touched_range(aim, &(uw_touch){0}), false,
                     aim->exact && aim->end == UW_ENDLESS);
  return changed;
}

static bool inherit_from(uw_builder *b, const uw_call_site *site,
                         uint32_t callee) {
  const uw_code *code = b->code;
  uint32_t p = site->procedure;
  const uw_function *function = code->procedures.items[p].function;
  const uw_inst *call = &function->insts[site->inst];
  const uw_procedure *target = &code->procedures.items[callee];
  bool changed = uw_bits_merge(b->drafts[p].touched, b->drafts[callee].touched,
                               uw_bit_words(b->globals.count));
  for (uint32_t k = 0;
       k < uw_pair_count(call) && k < target->function->param_count; k++) {
    uw_aim room;
    uw_aims aims = uw_aims_of(b, p, uw_argument(function, call, k), &room);
    for (uint32_t a = 0; a < aims.count; a++)
      changed |= inherit(b, p, &aims.items[a],
                         &code->storage.items[uw_pointee_of(target, k)]);
  }
  return changed;
}

static bool inherit_from_callees(uw_builder *b, uint32_t p) {
  const uw_code *code = b->code;
  bool changed = false;
  UW_EACH (c, code->procedures.items[p].calls)
    UW_EACH (v, code->calls.items[c].invocations)
      changed |= inherit_from(b, &code->calls.items[c],
                              code->invocations.items[v].callee);
  return changed;
}

/* ---- Variables ---- */

static void add_rest(uw_builder *b, uw_storage *storage) {
  bool pointee = storage->kind == UW_STORAGE_POINTEE;
  if (pointee && !storage->size && !storage->open)
    return;
  if (!storage->size || (pointee && storage->open && storage->member_count))
    storage->size = UW_ENDLESS;
  uint64_t filled = 0;
  for (uint32_t m = 0; m < storage->member_count; m++)
    filled += storage->parts.items[m].end - storage->parts.items[m].start;
  if (!storage->member_count || (storage->loose && filled < storage->size))
    UW_PUSH(b->arena, storage->parts, (uw_part){.end = storage->size});
}

static void find_wide_globals(uw_builder *b) {
  size_t words = uw_bit_words(b->globals.count);
  uint32_t *sharers = UW_NEW(b->arena, uint32_t, b->globals.count);
  for (uint32_t p = 0; p < b->code->procedures.count; p++)
    for (size_t g = 0;
         (g = uw_bit_next(b->drafts[p].touched, words, g)) != SIZE_MAX; g++)
      sharers[g]++;
  for (uint32_t g = 0; g < b->globals.count; g++)
    b->code->storage.items[b->globals.items[g]].wide =
        sharers[g] > UW_MOST_SHARERS;
}

void uw_divide_storage(uw_builder *b) {
  uw_code *code = b->code;
  uw_touches touches = {0};
  for (uint32_t p = 0; p < code->procedures.count; p++) {
    const uw_function *function = code->procedures.items[p].function;
    uw_draft *draft = &b->drafts[p];
    draft->named = uw_bits_new(b->arena, b->globals.count);
    draft->touched = uw_bits_new(b->arena, b->globals.count);
    for (uint32_t rank = 0; rank < draft->flow.count; rank++)
      UW_EACH (i, uw_block_span(function, &draft->flow, rank))
        note_instruction(b, p, i, &touches);
  }
  uw_update_callers(b, inherit_from_callees);
  if (b->options.cautious)
    find_wide_globals(b);
  for (uint32_t s = 0; s < code->storage.count; s++)
    if (code->storage.items[s].kind)
      add_rest(b, &code->storage.items[s]);
}

static void add_parts(uw_code *code, uint32_t p, uint32_t storage) {
  uint32_t count = code->storage.items[storage].parts.count;
  if (count)
    *uw_map_slot(code->arena, &code->first_variables,
                 (uint64_t)p << 32 | storage) = code->variables.count + 1;
  for (uint32_t part = 0; part < count; part++)
    UW_PUSH(code->arena, code->variables,
            (uw_variable){.procedure = p, .storage = storage, .part = part});
}

void uw_add_variables(uw_builder *b, uint32_t p) {
  uw_code *code = b->code;
  const uw_procedure *procedure = &code->procedures.items[p];
  const uw_draft *draft = &b->drafts[p];
  size_t words = uw_bit_words(b->globals.count);
  uint32_t end = uw_pointee_of(procedure, procedure->function->param_count);
  for (uint32_t s = procedure->first_storage; s < end; s++)
    add_parts(code, p, s);
  UW_EACH (s, procedure->blocks)
    add_parts(code, p, s);
  for (size_t g = 0; (g = uw_bit_next(draft->touched, words, g)) != SIZE_MAX;
       g++)
    if (!code->storage.items[b->globals.items[g]].wide ||
        uw_bit_test(draft->named, g))
      add_parts(code, p, b->globals.items[g]);
}
