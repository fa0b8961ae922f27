/* Stores, copies, calls and returns make constraints. A value gets a pointer
 * only when one of those needs it, and its own constraints follow from a list.
 *
 * A global that is only ever named has cells of its own, one a member. Any
 * other object shares its members with all objects of its type. */
#include "memory/constraints.h"

#include "memory/traits.h"
#include "program/operands.h"

typedef struct reader {
  uw_bindings *bindings;
  uw_pointers *graph;
  uint32_t entity;
  const uw_unit *unit;
  const uw_function *function;
  uint32_t width;        /* of a pointer, in bits */
  uw_ids roots, bases;   /* by instruction: what it merely passes on */
  uw_ids values, locals; /* their pointers, or UW_NOWHERE so far */
  uw_ids pending;        /* instructions with a pointer and no constraints */
} reader;

static const uw_global *global_of(const reader *r, uint32_t entity) {
  return entity == UW_NONE ? NULL
                           : r->bindings->program->entities[entity].global;
}

static bool is_only_named(const reader *r, uint32_t entity) {
  return global_of(r, entity) && !uw_pt_is_visible(r->bindings, entity) &&
         !(r->bindings->nodes[entity].traits & (UW_ADDRESS_TAKEN | UW_COPIED));
}

static bool is_constant(const reader *r, uint32_t entity) {
  return global_of(r, entity) &&
         global_of(r, entity)->flags & UW_GLOBAL_CONSTANT;
}

static bool is_fixed(const reader *r, uint32_t entity) {
  return is_constant(r, entity) ||
         (is_only_named(r, entity) &&
          !(r->bindings->nodes[entity].traits & UW_STORED_TO));
}

/* Stores a value at an address, which lies in `global` unless that is UW_NONE.
 */
static void put(reader *r, uw_pointer address, uint32_t global, uint32_t key,
                uw_pointer value) {
  if (value == UW_NOWHERE)
    return;
  uw_pointer place = UW_NOWHERE;
  if (!key)
    place = uw_pt_content_place(r->graph, address);
  else if (is_only_named(r, global))
    place = uw_pt_cell_place(r->graph, global, key);
  else
    place = uw_pt_member_place(r->graph, key);
  uw_pt_assign(r->graph, place, value);
  uw_pt_hold(r->bindings, address, value);
}

/* Data. */

static void read_initializer(reader *r, const uw_initializer *scalar) {
  uint32_t held = uw_entity_of(r->unit, scalar->value);
  if (held == UW_NONE)
    return;
  uw_pointer value = uw_pt_address_of(r->bindings, held);
  put(r, uw_pt_address_of(r->bindings, r->entity), r->entity, scalar->key,
      value);
  if (!is_constant(r, r->entity))
    return;
  uw_pt_include(r->graph, uw_pt_cell_place(r->graph, r->entity, 0), value);
  if (scalar->key && !is_only_named(r, r->entity))
    uw_pt_assign(r->graph, uw_pt_cell_place(r->graph, r->entity, scalar->key),
                 value);
}

static void read_data(reader *r) {
  const uw_program *program = r->bindings->program;
  uw_map keys = {0};
  for (r->entity = 0; r->entity < program->entity_count; r->entity++) {
    const uw_global *global = global_of(r, r->entity);
    r->unit = uw_unit_of(program, r->entity);
    for (uint32_t i = 0; global && i < global->initializer_count; i++) {
      read_initializer(r, &global->initializers[i]);
      *uw_map_slot(r->graph->arena, &keys, global->initializers[i].key) = 1;
    }
  }
  for (uint32_t u = 0; u < program->unit_count; u++) {
    const uw_module *module = program->units[u].module;
    for (uint32_t m = 0; m < module->member_count; m++)
      if (uw_map_get(&keys, module->members[m].shape))
        uw_pt_match_shape(r->graph, module->members[m].key,
                          module->members[m].shape);
  }
}

/* Values. */

/* The key of the member that an instruction takes the address of, or 0. */
static uint32_t member_taken(const reader *r, const uw_inst *inst) {
  int64_t key = 0;
  return inst->op == UW_OFFSET && uw_number_of(r->unit->module, inst->c, &key)
             ? (uint32_t)key
             : 0;
}

/* Whether the result is operand a, but for an offset or some tag bits. */
static bool passes_on(const reader *r, const uw_inst *inst) {
  switch (inst->op) {
  case UW_OFFSET:
    return !member_taken(r, inst);
  case UW_INDEX:
  case UW_READ:
    return true;
  case UW_ADD:
  case UW_SUB:
  case UW_AND:
  case UW_OR:
    return uw_kind_of(inst->b) == UW_REF_SMALL;
  default:
    return false;
  }
}

static void clear(reader *r, uw_ids *list, uint32_t count) {
  list->count = 0;
  UW_RESERVE(r->graph->arena, *list, count + 1);
  memset(list->items, 0, count * sizeof *list->items);
}

static void find_roots(reader *r) {
  clear(r, &r->roots, r->function->inst_count);
  for (uint32_t i = 0; i < r->function->inst_count; i++) {
    const uw_inst *inst = &r->function->insts[i];
    r->roots.items[i] = passes_on(r, inst) ? uw_base_in(&r->roots, inst->a)
                                           : uw_make_ref(UW_REF_INST, i);
  }
}

static uw_pointer result_of(reader *r, uint32_t index) {
  const uw_inst *inst = &r->function->insts[index];
  if (r->values.items[index])
    return r->values.items[index];
  if (inst->bits != r->width || inst->op == UW_UNSET ||
      inst->op == UW_EXTRACT ||
      (inst->op == UW_LOAD && inst->flags & UW_MOVES_BYTES))
    return UW_NOWHERE;
  bool object = inst->op == UW_ALLOCA || inst->op == UW_OFFSET;
  if (!object && inst->op != UW_CALL && inst->op != UW_LOAD &&
      inst->op != UW_PHI && inst->op != UW_SELECT)
    return UW_OUT_OF_SIGHT;
  UW_PUSH(r->graph->arena, r->pending, index);
  r->values.items[index] =
      uw_pt_new_pointer(r->graph, object ? UW_FROM_OBJECT : 0);
  return r->values.items[index];
}

static uw_pointer pointer_of(reader *r, uw_ref ref) {
  ref = uw_base_in(&r->roots, ref);
  uint32_t index = uw_index_of(ref);
  switch (uw_kind_of(ref)) {
  case UW_REF_INST:
    return result_of(r, index);
  case UW_REF_PARAM:
    return r->function->params[index].bits == r->width
               ? uw_pt_param_pointer(r->bindings, r->entity, index)
               : UW_NOWHERE;
  case UW_REF_LOCAL:
    if (!r->locals.items[index])
      r->locals.items[index] = uw_pt_new_pointer(r->graph, UW_FROM_OBJECT);
    return r->locals.items[index];
  case UW_REF_UNKNOWN:
    return UW_OUT_OF_SIGHT;
  default:
    index = uw_entity_of(r->unit, ref);
    return index == UW_NONE ? UW_NOWHERE : uw_pt_address_of(r->bindings, index);
  }
}

/* An access that names its member needs only the object. */
static uw_pointer address_of(reader *r, const uw_inst *access) {
  return pointer_of(r,
                    access->key ? uw_base_in(&r->bases, access->a) : access->a);
}

static uint32_t global_at(const reader *r, uw_ref address) {
  return uw_entity_of(r->unit, uw_base_in(&r->bases, address));
}

/* How far into its global an address is, if no index is part of it. */
static bool find_offset(const reader *r, uw_ref address, uint64_t *offset) {
  const uw_module *module = r->unit->module;
  const uw_inst *inst = NULL;
  for (; (inst = uw_definition(r->function, address)); address = inst->a) {
    int64_t bytes = 0;
    if (inst->op != UW_OFFSET || !uw_number_of(module, inst->b, &bytes))
      return false;
    *offset += (uint64_t)bytes;
  }
  *offset += (uint64_t)module->constants[uw_index_of(address)].value;
  return true;
}

static uw_pointer first_value(reader *r, uint32_t entity, uint64_t offset) {
  const uw_global *global = global_of(r, entity);
  uint32_t low = 0;
  for (uint32_t high = global->initializer_count; low < high;) {
    uint32_t middle = low + (high - low) / 2;
    if (global->initializers[middle].offset < offset)
      low = middle + 1;
    else
      high = middle;
  }
  if (low == global->initializer_count ||
      global->initializers[low].offset != offset)
    return UW_NOWHERE;
  uint32_t held = uw_entity_of(uw_unit_of(r->bindings->program, entity),
                               global->initializers[low].value);
  return held == UW_NONE ? UW_NOWHERE : uw_pt_address_of(r->bindings, held);
}

static void read_load(reader *r, const uw_inst *load, uw_pointer result) {
  uint32_t global = global_at(r, load->a);
  uint64_t offset = 0;
  if (is_fixed(r, global) && find_offset(r, load->a, &offset))
    uw_pt_assign(r->graph, result, first_value(r, global, offset));
  else if (load->key && is_only_named(r, global))
    uw_pt_load_cell(r->graph, result, global, load->key);
  else
    uw_pt_load_through(r->graph, result, address_of(r, load), load->key);
}

static void read_value(reader *r, uint32_t index) {
  const uw_inst *inst = &r->function->insts[index];
  uw_pointer result = r->values.items[index];
  if (inst->op == UW_LOAD) {
    read_load(r, inst, result);
  } else if (inst->op == UW_OFFSET) {
    uw_pt_point_at(r->graph, result,
                   uw_pt_member_place(r->graph, member_taken(r, inst)));
    uw_pt_hold(r->bindings, pointer_of(r, inst->a), result);
  } else if (inst->op == UW_PHI || inst->op == UW_SELECT) {
    for (uint32_t k = inst->op == UW_SELECT; k < uw_operand_count(inst); k++)
      uw_pt_assign(r->graph, result,
                   pointer_of(r, uw_operand(r->function, inst, k)));
  }
}

/* Statements. */

static void read_call(reader *r, uint32_t index) {
  uw_bindings *b = r->bindings;
  const uw_inst *inst = &r->function->insts[index];
  uw_transfer call = {.site = {r->entity, index},
                      .result = result_of(r, index),
                      .first_argument = b->arguments.count,
                      .argument_count = uw_pair_count(inst)};
  for (uint32_t k = 0; k < call.argument_count; k++)
    UW_PUSH(r->graph->arena, b->arguments,
            pointer_of(r, uw_argument(r->function, inst, k)));
  uint32_t callee = uw_entity_of(r->unit, inst->a);
  if (callee == UW_NONE && inst->a != UW_REF_UNKNOWN) {
    call.callee = pointer_of(r, inst->a);
    uw_pt_add_indirect(b, call);
    return;
  }
  uint32_t kept = b->indirect.count;
  uw_pt_bind(b, call, callee);
  if (b->indirect.count == kept)
    b->arguments.count = call.first_argument;
}

static void read_store(reader *r, const uw_inst *store) {
  uw_pointer value = pointer_of(r, store->b);
  if (value != UW_NOWHERE)
    put(r, address_of(r, store), global_at(r, store->a), store->key, value);
}

/* No flow follows a function's address through arithmetic. */
static void lose_operands(reader *r, const uw_inst *inst) {
  for (uint32_t k = 0; k < 3; k++) {
    uint32_t used = uw_entity_of(r->unit, uw_operand(r->function, inst, k));
    if (used != UW_NONE)
      uw_pt_give_away(r->bindings, uw_pt_address_of(r->bindings, used));
  }
}

static void read_statement(reader *r, uint32_t index) {
  const uw_inst *inst = &r->function->insts[index];
  if (inst->op == UW_CALL) {
    read_call(r, index);
  } else if (inst->op == UW_STORE && inst->bits == r->width) {
    read_store(r, inst);
  } else if (inst->op == UW_COPY) {
    uw_pointer from = pointer_of(r, inst->b);
    uw_pt_copy_contents(r->bindings, pointer_of(r, inst->a), from);
  } else if (inst->op == UW_RETURN && inst->bits == r->width) {
    uw_pt_assign(r->graph, r->bindings->results[r->entity],
                 pointer_of(r, inst->a));
  } else if (inst->op >= UW_ADD && inst->op <= UW_INSERT &&
             inst->op != UW_PHI && inst->op != UW_SELECT &&
             !uw_is_comparison(inst->op) && !passes_on(r, inst)) {
    lose_operands(r, inst);
  }
}

static void read_function(reader *r) {
  r->width = r->unit->module->pointer_size * 8U;
  uw_find_bases(r->graph->arena, r->function, &r->bases);
  find_roots(r);
  clear(r, &r->values, r->function->inst_count);
  clear(r, &r->locals, r->function->local_count);
  for (uint32_t i = 0; i < r->function->inst_count; i++)
    read_statement(r, i);
  while (r->pending.count)
    read_value(r, UW_POP(r->pending));
}

void uw_pt_read_constraints(uw_bindings *bindings) {
  const uw_program *program = bindings->program;
  reader r = {.bindings = bindings, .graph = &bindings->graph};
  read_data(&r);
  for (r.entity = 0; r.entity < program->entity_count; r.entity++) {
    r.unit = uw_unit_of(program, r.entity);
    r.function = program->entities[r.entity].function;
    if (r.function)
      read_function(&r);
  }
}
