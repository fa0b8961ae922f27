/* A blank block has the type that its function, or a callee, gives it. */
#include "checker/rest/origins.h"

#include "checker/rest/blanks.h"
#include "program/operands.h"

#include <stdlib.h>

enum { MOST_HANDOVERS = 16 };

typedef struct pointer {
  uint32_t function;
  uw_ref ref;
} pointer;

typedef struct finder {
  uw_arena *arena;
  uw_atlas *atlas;
  const uw_records *records;
  const uint8_t *blanks;
  uw_rest_origins origins;
  uw_ids aliases;
  uw_map named;

  /* Of the block at hand. */
  const uw_field *field;
  bool is_array;
  UW_VECTOR(pointer) passed;
} finder;

void uw_list_aliases(uw_arena *arena, uw_places *places, uw_ref pointer,
                     uw_ids *aliases) {
  aliases->count = 0;
  UW_PUSH(arena, *aliases, uw_place_for(places, pointer));
  for (uint32_t a = 0; a < aliases->count; a++)
    for (uint32_t u = places->all.items[aliases->items[a]].first_use; u;
         u = places->uses.items[u].next) {
      const uw_place_use *use = &places->uses.items[u];
      uint32_t at = 0;
      if (use->kind != UW_USE_FLOW || uw_spot_of(places, use->pointer).first)
        continue;
      while (at < aliases->count && aliases->items[at] != use->detail)
        at++;
      if (at == aliases->count)
        UW_PUSH(arena, *aliases, use->detail);
    }
}

static void note_use(finder *f, uw_places *places, const uw_place_use *use) {
  uw_naming naming = uw_name_pointer(&places->body, use->pointer, 0);
  uw_spot spot = uw_spot_of(places, use->pointer);
  if (!naming.field) {
    uint32_t callee = use->kind == UW_USE_CALL && !spot.first
                          ? uw_callees_of(&places->body, use->inst).only
                          : UW_NONE;
    const uw_calls *calls = f->atlas->calls;
    const uw_function *body =
        callee == UW_NONE
            ? NULL
            : uw_body_to_run(calls->program, calls->nodes, callee);
    if (body && use->detail < body->param_count)
      UW_PUSH(f->arena, f->passed,
              (pointer){callee, uw_make_ref(UW_REF_PARAM, use->detail)});
    return;
  }
  int64_t size = naming.field->record_size;
  int64_t origin = spot.first - naming.past - naming.field->offset;
  int64_t stride = uw_spot_of(places, naming.holder).stride;
  if (!size || origin % size || (f->field && f->field->record_size > size))
    return;
  f->field = naming.field;
  f->is_array |= (origin && !naming.indexed) || (stride && stride % size == 0);
}

static void find_type(finder *f, pointer block) {
  f->field = NULL;
  f->is_array = false;
  f->passed.count = 0;
  UW_PUSH(f->arena, f->passed, block);
  for (uint32_t n = 0; !f->field && n < uw_min(f->passed.count, MOST_HANDOVERS);
       n++) {
    uw_places *places = uw_places_in(f->atlas, f->passed.items[n].function);
    uw_list_aliases(f->arena, places, f->passed.items[n].ref, &f->aliases);
    for (uint32_t a = 0; a < f->aliases.count; a++)
      for (uint32_t u = places->all.items[f->aliases.items[a]].first_use; u;
           u = places->uses.items[u].next)
        note_use(f, places, &places->uses.items[u]);
  }
}

/* A wide member has parts that may be forgotten, and so has a unit of
 * bit-fields. */
static bool names_every_member(finder *f, const uw_body *body,
                               const uw_record *record) {
  uw_map_clear(&f->named);
  for (uint32_t k = 0; k < body->function->field_use_count; k++) {
    uint32_t index = body->function->field_uses[k].field;
    const uw_field *field = &body->unit->module->fields[index];
    if (field->record == record->key && field->size <= sizeof(int64_t))
      *uw_map_slot(f->arena, &f->named, index) = 1;
  }
  for (uint32_t i = 0; i < body->function->inst_count; i++)
    if (body->function->insts[i].flags & UW_MOVES_BYTES &&
        body->function->insts[i].key)
      return false;
  return f->named.count >= record->field_count;
}

/* Most objects are cleared or copied whole, right where they begin. */
static bool is_filled(const uw_body *body, uw_ref block, int64_t size) {
  for (uint32_t i = 0; i < body->function->inst_count; i++) {
    const uw_inst *inst = &body->function->insts[i];
    int64_t filled = size;
    if ((inst->op != UW_FILL && inst->op != UW_COPY) || inst->a != block)
      continue;
    uw_number_of(body->unit->module, inst->c, &filled);
    if (filled >= size)
      return true;
  }
  return false;
}

/* Whether the block is stored somewhere before any of its members is named. */
static bool is_stored_first(const uw_body *body, uw_ref block) {
  const uw_function *function = body->function;
  const uw_inst *end = function->insts + function->inst_count;
  for (const uw_inst *inst = uw_definition(function, block); inst && inst < end;
       inst++)
    if ((inst->op == UW_OFFSET && inst->a == block) ||
        (inst->op == UW_STORE && inst->b == block))
      return inst->op == UW_STORE;
  return false;
}

static void add_origin(finder *f, const uw_body *body, uw_rest_origin origin,
                       uw_ref block) {
  origin.record = uw_map_get(&f->records->by_key, f->field->record) - 1;
  origin.function = body->entity;
  origin.is_array = f->is_array;
  const uw_record *record = &f->records->all.items[origin.record];
  if (!is_filled(body, block, record->size) &&
      (f->is_array || is_stored_first(body, block) ||
       !names_every_member(f, body, record)))
    UW_PUSH(f->arena, f->origins, origin);
}

static bool is_passed_size(const uw_body *body, uint32_t call, int64_t size) {
  const uw_inst *inst = &body->function->insts[call];
  int64_t number = 0;
  for (uint32_t k = 0; k < uw_pair_count(inst); k++)
    if (uw_number_of(body->unit->module, uw_argument(body->function, inst, k),
                     &number) &&
        number > 0 && number % size == 0)
      return true;
  return false;
}

/* One record that is resized keeps its members. An array gets new ones. */
static void note_call(finder *f, const uw_body *body, uint32_t call) {
  uint8_t blank = uw_blank_at(f->blanks, body, call);
  uw_ref block = uw_make_ref(UW_REF_INST, call);
  if (!blank)
    return;
  find_type(f, (pointer){body->entity, block});
  f->is_array |= blank & UW_BLANK_SLOT;
  if (f->field && (f->is_array || !(blank & UW_BLANK_RESIZED)) &&
      (!(blank & UW_BLANK_POOLED) ||
       is_passed_size(body, call, f->field->record_size)))
    add_origin(f, body,
               (uw_rest_origin){.inst = call,
                                .call = call,
                                .is_slot = blank & UW_BLANK_SLOT},
               block);
}

/* One object may come with room for another:
 *   hook = add_hook(pool, sizeof *state); state = hook->data; */
static void note_load(finder *f, const uw_body *body, uint32_t index) {
  const uw_inst *load = &body->function->insts[index];
  uw_ref holder = uw_address_base(body->function, load->a);
  const uw_inst *call = uw_definition(body->function, holder);
  uint32_t callee =
      call && call->op == UW_CALL ? uw_entity_of(body->unit, call->a) : UW_NONE;
  if (callee == UW_NONE || !(f->blanks[callee] & UW_DRAWS_BLANKS))
    return;
  uw_body inner = uw_body_for(body->calls, callee);
  uw_ref block = uw_make_ref(UW_REF_INST, index);
  if (!inner.function || !uw_leaves_blank_in(f->blanks, &inner, load->key))
    return;
  find_type(f, (pointer){body->entity, block});
  if (f->field &&
      is_passed_size(body, uw_index_of(holder), f->field->record_size))
    add_origin(f, body,
               (uw_rest_origin){.inst = index, .call = uw_index_of(holder)},
               block);
}

static void note_copy(finder *f, const uw_body *body, uint32_t index) {
  const uw_inst *copy = &body->function->insts[index];
  int64_t size = 0;
  if (uw_kind_of(copy->b) != UW_REF_LOCAL ||
      body->function->locals[uw_index_of(copy->b)].flags ||
      !uw_number_of(body->unit->module, copy->c, &size) ||
      uw_kind_of(uw_address_base(body->function, copy->a)) == UW_REF_LOCAL)
    return;
  uw_places *places = uw_places_in(f->atlas, body->entity);
  if (uw_is_fixed(uw_spot_of(places, copy->a)))
    return;
  find_type(f, (pointer){body->entity, copy->b});
  if (f->field && f->field->record_size == size && f->aliases.count == 1)
    add_origin(f, body, (uw_rest_origin){.inst = index, .local = copy->b},
               copy->b);
}

static int compare_origins(const void *left, const void *right) {
  const uw_rest_origin *a = left;
  const uw_rest_origin *b = right;
  if (a->record != b->record)
    return a->record < b->record ? -1 : 1;
  if (a->function != b->function)
    return a->function < b->function ? -1 : 1;
  return (a->inst > b->inst) - (a->inst < b->inst);
}

uw_rest_origins uw_find_origins(uw_arena *arena, uw_atlas *atlas,
                                const uw_records *records) {
  const uw_calls *calls = atlas->calls;
  finder f = {.arena = arena,
              .atlas = atlas,
              .records = records,
              .blanks = uw_find_blanks(arena, atlas)};
  for (uint32_t r = 0; r < calls->order.count; r++) {
    uw_body body = uw_body_for(calls, calls->order.items[r]);
    if (calls->nodes[body.entity].model || f.blanks[body.entity] & UW_BLANK)
      continue;
    for (uint32_t i = 0; i < body.function->inst_count; i++) {
      const uw_inst *inst = &body.function->insts[i];
      bool is_wide = inst->bits == 8U * body.unit->module->pointer_size;
      if (inst->op == UW_CALL && is_wide)
        note_call(&f, &body, i);
      else if (inst->op == UW_LOAD && is_wide && inst->key)
        note_load(&f, &body, i);
      else if (inst->op == UW_COPY)
        note_copy(&f, &body, i);
    }
  }
  if (f.origins.count)
    qsort(f.origins.items, f.origins.count, sizeof *f.origins.items,
          compare_origins);
  return f.origins;
}
