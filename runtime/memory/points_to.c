/* Solves the pointer graph, and binds each call to its targets as they appear.
 * Then it lets code out of sight do what it can: supply the pointers that have
 * no source, and call the functions that escape. That may give calls further
 * targets, so the two steps alternate until nothing more escapes. */
#include "memory/points_to.h"

#include "memory/constraints.h"
#include "memory/escapes.h"
#include "program/operands.h"

typedef struct solver {
  uw_arena *arena;
  uw_bindings bindings;
  const uw_program *program;
  uw_node *nodes;
  uint32_t *result_bits; /* by entity: plus one, or 0 if it never returns */
  bool *called;          /* by entity: some indirect call may reach it */
  uw_ids list, calls;
} solver;

static uint32_t result_bits_of(const uw_function *function) {
  for (uint32_t b = function->block_count; b--;)
    if (uw_terminator(function, b)->op == UW_RETURN)
      return uw_terminator(function, b)->bits + 1U;
  return 0;
}

/* The width of an argument, or 0 if it is a number, which has any. */
static uint32_t argument_bits(const solver *s, uw_site site, uint32_t k) {
  const uw_function *caller = s->program->entities[site.function].function;
  const uw_inst *call = &caller->insts[site.inst];
  uw_ref ref = uw_argument(caller, call, k);
  if (uw_argument_word(caller, call, k) & UW_ARG_POINTER)
    return uw_unit_of(s->program, site.function)->module->pointer_size * 8U;
  if (uw_kind_of(ref) == UW_REF_PARAM)
    return caller->params[uw_index_of(ref)].bits;
  const uw_inst *source = uw_definition(caller, ref);
  return source ? source->bits : 0;
}

/* A call may ignore a result. Only a body says what a function takes. */
static bool fits(const solver *s, const uw_transfer *call, uint32_t callee) {
  const uw_function *function = s->program->entities[callee].function;
  if (!function || call->is_callback)
    return true;
  const uw_function *caller =
      s->program->entities[call->site.function].function;
  uint32_t bits = caller->insts[call->site.inst].bits;
  if (call->argument_count < function->param_count ||
      (call->argument_count > function->param_count &&
       !(function->flags & UW_VARIADIC)) ||
      (bits && s->result_bits[callee] && s->result_bits[callee] != bits + 1))
    return false;
  for (uint32_t k = 0; k < function->param_count; k++) {
    bits = argument_bits(s, call->site, k);
    if (bits && bits != function->params[k].bits)
      return false;
  }
  return true;
}

static void open_call(solver *s, uint32_t index) {
  uw_transfer *call = &s->bindings.indirect.items[index];
  if (!call->is_open) {
    call->is_open = true;
    uw_pt_bind(&s->bindings, *call, UW_NONE);
  }
}

static void update_call(solver *s, uint32_t index) {
  uw_bindings *b = &s->bindings;
  uw_transfer call = b->indirect.items[index];
  uw_pointer_node callee = b->graph.nodes.items[call.callee];
  uw_id_set_list(&b->graph.sets, callee.functions, call.offered, &s->list);
  call.offered = callee.functions;
  call.queued = false;
  for (uint32_t t = 0; t < s->list.count; t++) {
    if (!fits(s, &call, s->list.items[t]))
      continue;
    call.has_target = s->called[s->list.items[t]] = true;
    uw_pt_bind(b, call, s->list.items[t]);
  }
  b->indirect.items[index] = call;
  if (callee.origins & UW_FROM_UNSEEN)
    open_call(s, index);
}

static void bind_calls(solver *s) {
  uw_bindings *b = &s->bindings;
  for (uw_pt_propagate(&b->graph); b->graph.woken.count;
       uw_pt_propagate(&b->graph)) {
    while (b->graph.woken.count) {
      uint32_t index = UW_POP(b->graph.woken);
      if (!b->indirect.items[index].queued)
        UW_PUSH(s->arena, s->calls, index);
      b->indirect.items[index].queued = true;
    }
    while (s->calls.count)
      update_call(s, UW_POP(s->calls));
  }
}

static void solve(solver *s) {
  do
    bind_calls(s);
  while (uw_pt_assume_objects(&s->bindings.graph));
}

static void admit_visible(solver *s) {
  uw_bindings *b = &s->bindings;
  for (uint32_t e = 0; e < s->program->entity_count; e++) {
    if (!uw_pt_is_visible(b, e))
      continue;
    if (s->program->entities[e].is_function)
      uw_pt_bind_entry(b, e);
    else
      uw_pt_give_away(b, uw_pt_address_of(b, e));
  }
}

/* What nothing in sight writes is written by something else. */
static void supply_members(solver *s) {
  uw_pointers *graph = &s->bindings.graph;
  for (uint32_t m = 0; m < graph->members.count; m++) {
    const uw_pointer_node *member =
        &graph->nodes.items[graph->members.items[m]];
    if (!member->in && !(member->origins & UW_FROM_OBJECT))
      uw_pt_include(graph, graph->members.items[m], UW_OUT_OF_SIGHT);
  }
}

/* An address that is taken, and that no call in sight uses, is for others. */
static bool admit_escaped(solver *s, uw_arena *brief) {
  uw_bindings *b = &s->bindings;

  for (uint32_t c = 0; c < b->indirect.count; c++)
    if (!b->indirect.items[c].has_target)
      open_call(s, c);
  uw_arena_reset(brief);
  const bool *leaked = uw_pt_find_escapes(brief, b);
  bool any = false;
  for (uint32_t e = 0; e < s->program->entity_count; e++) {
    uw_node *node = &s->nodes[e];
    if (!s->program->entities[e].is_function || node->traits & UW_ESCAPED ||
        !(node->traits & UW_ADDRESS_TAKEN) ||
        (s->called[e] && !leaked[b->addresses[e]]))
      continue;
    node->traits |= UW_ESCAPED;
    uw_pt_bind_entry(b, e);
    any = true;
  }
  return any || b->graph.changed.count;
}

/* Whatever replaces the default of an allocator hook must behave like it. */
static bool is_allocator_hook(const solver *s, const uw_targets *targets) {
  return targets->count == 1 &&
         s->nodes[*targets->entities].traits & (UW_ALLOCATOR | UW_DEALLOCATOR);
}

static uw_targets targets_of(solver *s, const uw_transfer *call) {
  const uw_pointers *graph = &s->bindings.graph;
  uint8_t origins = graph->nodes.items[call->callee].origins;
  uw_id_set_list(&graph->sets, call->offered, 0, &s->list);
  uint32_t *entities = UW_NEW(s->arena, uint32_t, s->list.count);
  uw_targets targets = {.by_member = origins & UW_FROM_MEMBER,
                        .entities = entities};
  for (uint32_t t = 0; t < s->list.count; t++)
    if (fits(s, call, s->list.items[t]))
      entities[targets.count++] = s->list.items[t];
  targets.open = origins & UW_FROM_UNSEEN && !is_allocator_hook(s, &targets);
  return targets;
}

uw_resolutions uw_points_to(uw_arena *scratch, uw_arena *brief,
                            const uw_program *program, uw_node *nodes) {
  uint32_t count = program->entity_count;
  solver s = {.arena = scratch,
              .bindings = uw_bindings_new(scratch, program, nodes),
              .program = program,
              .nodes = nodes,
              .result_bits = UW_NEW(scratch, uint32_t, count),
              .called = UW_NEW(scratch, bool, count)};
  for (uint32_t e = 0; e < count; e++)
    if (program->entities[e].function)
      s.result_bits[e] = result_bits_of(program->entities[e].function);
  uw_pt_read_constraints(&s.bindings);
  admit_visible(&s);
  supply_members(&s);
  do
    solve(&s);
  while (admit_escaped(&s, brief));

  uw_resolutions found = {0};
  for (uint32_t c = 0; c < s.bindings.indirect.count; c++) {
    const uw_transfer *call = &s.bindings.indirect.items[c];
    UW_PUSH(
        scratch, found,
        (uw_resolution){call->site, call->is_callback, targets_of(&s, call)});
  }
  return found;
}
