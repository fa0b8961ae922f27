/* Builds the call graph twice: from direct calls, which is enough to resolve
 * indirect ones, and then from all. Components are found by Tarjan's method. */
#include "program/calls.h"

#include "program/operands.h"

#include <string.h>

uw_ref uw_address_base(const uw_function *function, uw_ref address) {
  for (int hops = 0; hops < 16; hops++) {
    const uw_inst *inst = uw_definition(function, address);
    if (!inst || (inst->op != UW_OFFSET && inst->op != UW_INDEX))
      break;
    address = inst->a;
  }
  return address;
}

const uw_targets *uw_targets_at(const uw_calls *calls, uw_site site) {
  uint32_t found = uw_map_get(&calls->indirect, uw_site_key(site));
  return found ? &calls->targets.items[found - 1] : NULL;
}

uint32_t uw_callee_at(const uw_calls *calls, uw_site site) {
  const uw_program *program = calls->program;
  uw_ref callee = program->entities[site.function].function->insts[site.inst].a;
  uint32_t entity = uw_entity_of(uw_unit_of(program, site.function), callee);
  if (entity != UW_NONE)
    return program->entities[entity].is_function ? entity : UW_NONE;
  const uw_targets *targets = uw_targets_at(calls, site);
  return targets && targets->count == 1 ? targets->entities[0] : UW_NONE;
}

/* Headers define some library functions inline, to call a checked variant. */
static bool is_header_wrapper(const uw_program *program, uint32_t entity) {
  const uw_symbol *symbol =
      &uw_unit_of(program, entity)
           ->module->symbols[program->entities[entity].function->symbol];
  return symbol->linkage == UW_INLINE || strstr(symbol->name, ".inline");
}

static void find_model(uw_calls *calls, const uw_library *library,
                       uint32_t index) {
  const uw_entity *entity = &calls->program->entities[index];
  const uw_model *model =
      entity->is_function ? uw_library_find(library, entity->name) : NULL;
  if (model && (!entity->function || model->overrides ||
                is_header_wrapper(calls->program, index)))
    calls->nodes[index].model = model;
}

/* What operand k of `inst` means for an entity whose address it is. */
static uint32_t trait_of_use(const uw_inst *inst, uint32_t k) {
  if (uw_is_comparison(inst->op) || (inst->op == UW_COPY && k == 1))
    return 0;
  if (k)
    return UW_ADDRESS_TAKEN;
  switch (inst->op) {
  case UW_LOAD:
    return inst->flags & UW_VOLATILE ? UW_ADDRESS_TAKEN : 0;
  case UW_CALL:
  case UW_OFFSET:
  case UW_INDEX:
    return 0;
  case UW_STORE:
  case UW_COPY:
  case UW_FILL:
    return UW_STORED_TO;
  default:
    return UW_ADDRESS_TAKEN;
  }
}

static void find_traits(uw_calls *calls, uint32_t index) {
  const uw_entity *entity = &calls->program->entities[index];
  const uw_unit *unit = uw_unit_of(calls->program, index);
  const uw_function *function = entity->function;
  for (uint32_t i = 0; entity->global && i < entity->global->initializer_count;
       i++) {
    uint32_t used = uw_entity_of(unit, entity->global->initializers[i].value);
    if (used != UW_NONE)
      calls->nodes[used].traits |= UW_ADDRESS_TAKEN;
  }
  for (uint32_t i = 0; function && i < function->inst_count; i++) {
    const uw_inst *inst = &function->insts[i];
    for (uint32_t k = 0, n = uw_operand_count(inst); k < n; k++) {
      uint32_t used = uw_entity_of(
          unit, uw_address_base(function, uw_operand(function, inst, k)));
      if (used != UW_NONE)
        calls->nodes[used].traits |= trait_of_use(inst, k);
    }
  }
}

typedef struct edge {
  uw_site site;
  uint32_t callee;
} edge;

typedef UW_VECTOR(edge) edges;

static void list_edges(uw_arena *arena, const uw_calls *calls, uint32_t caller,
                       edges *found) {
  const uw_function *function = calls->program->entities[caller].function;
  for (uint32_t i = 0; function && i < function->inst_count; i++) {
    if (function->insts[i].op != UW_CALL)
      continue;
    uw_site site = {caller, i};
    uint32_t callee = uw_callee_at(calls, site);
    const uw_targets *targets =
        callee == UW_NONE ? uw_targets_at(calls, site) : NULL;
    if (callee != UW_NONE)
      UW_PUSH(arena, *found, (edge){site, callee});
    for (uint32_t t = 0; targets && t < targets->count; t++)
      UW_PUSH(arena, *found, (edge){site, targets->entities[t]});
  }
}

static void connect(uw_arena *arena, uw_calls *calls) {
  uint32_t count = calls->program->entity_count;
  uw_node *nodes = calls->nodes;
  edges found = {0};
  for (uint32_t e = 0; e < count; e++) {
    nodes[e].first_callee = found.count;
    list_edges(arena, calls, e, &found);
    nodes[e].callee_count = found.count - nodes[e].first_callee;
    nodes[e].caller_count = 0;
  }
  calls->callees = UW_NEW(arena, uint32_t, found.count);
  calls->callers = UW_NEW(arena, uw_site, found.count);
  for (uint32_t i = 0; i < found.count; i++) {
    calls->callees[i] = found.items[i].callee;
    nodes[found.items[i].callee].caller_count++;
  }
  for (uint32_t e = 0, next = 0; e < count; e++) {
    nodes[e].first_caller = next;
    next += nodes[e].caller_count;
    nodes[e].caller_count = 0;
  }
  for (uint32_t i = 0; i < found.count; i++) {
    uw_node *node = &nodes[found.items[i].callee];
    calls->callers[node->first_caller + node->caller_count++] =
        found.items[i].site;
  }
}

typedef struct visit {
  uint32_t number; /* from 1; UW_NONE once its component is done */
  uint32_t low, next_callee;
} visit;

typedef struct walker {
  uw_arena *arena;
  uw_calls *calls;
  visit *visits;
  uint32_t visited;
  uw_ids path, finished;
} walker;

/* The members of a cycle keep their postorder, so that most calls within it
 * also go to an earlier rank. */
static void close_component(walker *w, uint32_t head) {
  uw_calls *calls = w->calls;
  uint32_t first = w->finished.count;
  while (first && w->visits[w->finished.items[first - 1]].number >=
                      w->visits[head].number)
    first--;
  uint32_t size = w->finished.count - first;
  uint32_t component = calls->order.count + size - 1;
  for (uint32_t i = first; i < w->finished.count; i++) {
    uint32_t member = w->finished.items[i];
    w->visits[member].number = UW_NONE;
    calls->nodes[member].rank = calls->order.count;
    calls->nodes[member].component = component;
    if (size > 1)
      calls->nodes[member].traits |= UW_RECURSIVE;
    UW_PUSH(w->arena, calls->order, member);
  }
  w->finished.count = first;
}

static void enter(walker *w, uint32_t function) {
  w->visited++;
  w->visits[function] = (visit){w->visited, w->visited, 0};
  UW_PUSH(w->arena, w->path, function);
}

static void walk_from(walker *w, uint32_t root) {
  uw_calls *calls = w->calls;
  enter(w, root);
  while (w->path.count) {
    uint32_t function = UW_LAST(w->path);
    uw_node *node = &calls->nodes[function];
    visit *v = &w->visits[function];
    if (v->next_callee < node->callee_count) {
      uint32_t callee = calls->callees[node->first_callee + v->next_callee++];
      if (callee == function)
        node->traits |= UW_RECURSIVE;
      if (!calls->program->entities[callee].function)
        continue;
      if (!w->visits[callee].number)
        enter(w, callee);
      else if (w->visits[callee].number < v->low)
        v->low = w->visits[callee].number;
      continue;
    }
    UW_PUSH(w->arena, w->finished, UW_POP(w->path));
    if (v->low == v->number)
      close_component(w, function);
    else if (v->low < w->visits[UW_LAST(w->path)].low)
      w->visits[UW_LAST(w->path)].low = v->low;
  }
}

void uw_calls_build(uw_arena *arena, const uw_program *program,
                    const uw_library *library, uw_calls *calls) {
  uint32_t count = program->entity_count;
  *calls =
      (uw_calls){.program = program, .nodes = UW_NEW(arena, uw_node, count)};
  for (uint32_t e = 0; e < count; e++) {
    find_model(calls, library, e);
    find_traits(calls, e);
  }
  connect(arena, calls);
  uw_resolve_targets(arena, calls);
  if (calls->targets.count)
    connect(arena, calls);
  walker w = {
      .arena = arena, .calls = calls, .visits = UW_NEW(arena, visit, count)};
  for (uint32_t e = 0; e < count; e++)
    if (program->entities[e].function && !w.visits[e].number)
      walk_from(&w, e);
}
