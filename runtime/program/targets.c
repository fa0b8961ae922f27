/* Resolves calls through function pointers that live in a global or a struct
 * member: a slot.
 *
 * A slot's targets are the functions that the program stores there, directly,
 * from another slot, or through the parameters of the storing function. If
 * anything else may be stored, the slot is open and its calls stay unknown. */
#include "program/calls.h"

#include "program/operands.h"

enum { MOST_VISITS = 96 };

typedef struct store_link {
  uw_site site;
  uint32_t next;
} store_link;

typedef struct value {
  uint32_t function;
  uw_ref ref;
} value;

typedef struct resolver {
  uw_arena *arena;
  uw_calls *calls;
  uw_map stores; /* by slot: a list of links */
  UW_VECTOR(store_link) links;
  uw_map tabled;   /* the signatures of functions that initializers hold */
  uw_map resolved; /* by slot: its targets plus one, or UW_NONE if it is open */

  uw_targets found;
  bool open;
  uint32_t visit_count;
  value visits[MOST_VISITS];
} resolver;

static const uw_function *body_of(const resolver *r, uint32_t entity) {
  return r->calls->program->entities[entity].function;
}

/* The slot that a load or store names, or 0. Globals have the top bit. */
static uint64_t slot_of(const resolver *r, uint32_t function,
                        const uw_inst *access) {
  const uw_program *program = r->calls->program;
  uint32_t global = uw_entity_of(uw_unit_of(program, function), access->a);
  if (global != UW_NONE && program->entities[global].global &&
      program->entities[global].global->size * 8 == access->bits)
    return UINT64_C(1) << 63 | global;
  return access->key;
}

static uint64_t signature_of(const uw_function *function) {
  uint64_t hash = 0;
  for (uint32_t p = 0; p < function->param_count; p++)
    hash = uw_mix(hash, function->params[p].bits * 2 +
                            !!(function->params[p].argument & UW_ARG_POINTER));
  return hash;
}

static void index_entity(resolver *r, uint32_t index) {
  const uw_entity *entity = &r->calls->program->entities[index];
  const uw_unit *unit = uw_unit_of(r->calls->program, index);
  const uw_function *function = entity->function;
  for (uint32_t i = 0; entity->global && i < entity->global->initializer_count;
       i++) {
    uint32_t held = uw_entity_of(unit, entity->global->initializers[i].value);
    if (held != UW_NONE && body_of(r, held) &&
        entity->global->size > unit->module->pointer_size)
      *uw_map_slot(r->arena, &r->tabled, signature_of(body_of(r, held))) = 1;
  }
  for (uint32_t i = 0; function && i < function->inst_count; i++) {
    const uw_inst *inst = &function->insts[i];
    if (inst->op != UW_STORE || inst->bits != unit->module->pointer_size * 8)
      continue;
    uint64_t slot = slot_of(r, index, inst);
    if (!slot)
      continue;
    uint32_t *list = uw_map_slot(r->arena, &r->stores, slot);
    UW_PUSH(r->arena, r->links, (store_link){{index, i}, *list});
    *list = r->links.count;
  }
}

static void visit(resolver *r, uint32_t function, uw_ref ref) {
  if (ref == uw_make_ref(UW_REF_SMALL, 0))
    return;
  for (uint32_t i = 0; i < r->visit_count; i++)
    if (r->visits[i].function == function && r->visits[i].ref == ref)
      return;
  r->open |= r->visit_count == MOST_VISITS;
  if (!r->open)
    r->visits[r->visit_count++] = (value){function, ref};
}

static void visit_slot(resolver *r, uint64_t slot) {
  r->open |= !slot;
  if (slot >> 63) {
    uint32_t index = (uint32_t)slot;
    const uw_global *global = r->calls->program->entities[index].global;
    r->open |= r->calls->nodes[index].traits & UW_ADDRESS_TAKEN;
    for (uint32_t i = 0; i < global->initializer_count; i++)
      visit(r, index, global->initializers[i].value);
  } else {
    r->found.by_member = true;
  }
  for (uint32_t l = uw_map_get(&r->stores, slot); l && !r->open;
       l = r->links.items[l - 1].next) {
    uw_site site = r->links.items[l - 1].site;
    visit(r, site.function, body_of(r, site.function)->insts[site.inst].b);
  }
}

static void visit_arguments(resolver *r, uint32_t function, uint32_t param) {
  const uw_node *node = &r->calls->nodes[function];
  r->open |= node->traits & UW_ADDRESS_TAKEN;
  for (uint32_t c = 0; c < node->caller_count && !r->open; c++) {
    uw_site site = r->calls->callers[node->first_caller + c];
    const uw_function *caller = body_of(r, site.function);
    const uw_inst *call = &caller->insts[site.inst];
    if (param < uw_pair_count(call))
      visit(r, site.function, uw_argument(caller, call, param));
  }
}

static void add_target(resolver *r, uint32_t entity) {
  for (uint32_t t = 0; t < r->found.count; t++)
    if (r->found.entities[t] == entity)
      return;
  r->open |= r->found.count == UW_MOST_TARGETS ||
             !r->calls->program->entities[entity].is_function;
  if (!r->open)
    r->found.entities[r->found.count++] = entity;
}

static void follow(resolver *r, value at) {
  const uw_function *function = body_of(r, at.function);
  uint32_t entity =
      uw_entity_of(uw_unit_of(r->calls->program, at.function), at.ref);
  const uw_inst *inst = uw_definition(function, at.ref);
  if (entity != UW_NONE)
    add_target(r, entity);
  else if (uw_kind_of(at.ref) == UW_REF_PARAM)
    visit_arguments(r, at.function, uw_index_of(at.ref));
  else if (inst && inst->op == UW_LOAD)
    visit_slot(r, slot_of(r, at.function, inst));
  else if (inst && (inst->op == UW_PHI || inst->op == UW_SELECT))
    for (uint32_t k = inst->op == UW_SELECT; k < uw_operand_count(inst); k++)
      visit(r, at.function, uw_operand(function, inst, k));
  else
    r->open = true;
}

/* Initializers do not say which member they fill. So a member is open if any
 * initializer holds a function that would fit in it. */
static bool may_be_tabled(const resolver *r) {
  for (uint32_t t = 0; r->found.by_member && t < r->found.count; t++) {
    const uw_function *target = body_of(r, r->found.entities[t]);
    if (target && uw_map_get(&r->tabled, signature_of(target)))
      return true;
  }
  return false;
}

/* Follows what has been visited. Returns its targets plus one, or UW_NONE. */
static uint32_t conclude(resolver *r) {
  for (uint32_t i = 0; i < r->visit_count && !r->open; i++)
    follow(r, r->visits[i]);
  bool known = !r->open && r->found.count && !may_be_tabled(r);
  if (known)
    UW_PUSH(r->arena, r->calls->targets, r->found);
  r->found = (uw_targets){0};
  r->open = false;
  r->visit_count = 0;
  return known ? r->calls->targets.count : UW_NONE;
}

static uint32_t resolve(resolver *r, uint32_t function, uw_ref callee) {
  const uw_inst *source = uw_definition(body_of(r, function), callee);
  if (source && (source->op == UW_SELECT || source->op == UW_PHI)) {
    visit(r, function, callee);
    return conclude(r);
  }
  if (!source || source->op != UW_LOAD)
    return UW_NONE;
  uint64_t slot = slot_of(r, function, source);
  uint32_t *result = uw_map_slot(r->arena, &r->resolved, slot);
  if (!*result) {
    visit_slot(r, slot);
    *result = conclude(r);
  }
  return *result;
}

void uw_resolve_targets(uw_arena *arena, uw_calls *calls) {
  resolver r = {.arena = arena, .calls = calls};
  uint32_t count = calls->program->entity_count;
  for (uint32_t e = 0; e < count; e++)
    index_entity(&r, e);
  for (uint32_t e = 0; e < count; e++) {
    const uw_function *function = body_of(&r, e);
    for (uint32_t i = 0; function && i < function->inst_count; i++) {
      uint32_t targets = function->insts[i].op == UW_CALL
                             ? resolve(&r, e, function->insts[i].a)
                             : UW_NONE;
      if (targets != UW_NONE)
        *uw_map_slot(arena, &calls->indirect, uw_site_key((uw_site){e, i})) =
            targets;
    }
  }
}
