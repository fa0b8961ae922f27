/* Every function starts as one that returns, and rises as its callees do. */
#include "memory/stops.h"

#include "ifds/digraph.h"

typedef struct finder {
  uw_arena *arena;
  const uw_calls *calls;
  uint8_t *stops;
  bool *reached; /* by block */
  uw_ids blocks;
} finder;

static uint8_t stopping_of_model(const uw_model *model) {
  if (model->flags & (UW_NEVER_RETURNS | UW_LONG_JUMPS))
    return UW_ALWAYS;
  return model->flags & UW_EXITS_IF ? UW_SOMETIMES : UW_NEVER;
}

/* Unless the targets are certain, some other one may return. */
static uint8_t stopping_of_targets(const finder *f, const uw_targets *targets) {
  bool any = false;
  bool all = targets && !targets->open && !targets->by_member;
  for (uint32_t t = 0; targets && t < targets->count; t++) {
    any |= f->stops[targets->entities[t]] != UW_NEVER;
    all &= f->stops[targets->entities[t]] == UW_ALWAYS;
  }
  return all ? UW_ALWAYS : any ? UW_SOMETIMES : UW_NEVER;
}

static uint8_t stopping_of_call(const finder *f, uw_site site) {
  const uw_program *program = f->calls->program;
  uint32_t callee = uw_entity_of(
      uw_unit_of(program, site.function),
      program->entities[site.function].function->insts[site.inst].a);
  uint8_t stops = callee == UW_NONE
                      ? stopping_of_targets(f, uw_targets_at(f->calls, site))
                      : f->stops[callee];
  if (stops || (callee != UW_NONE && !f->calls->nodes[callee].model))
    return stops;
  return stopping_of_targets(f, uw_callbacks_at(f->calls, site)) ? UW_SOMETIMES
                                                                 : UW_NEVER;
}

static uint8_t stopping_of_block(const finder *f, uint32_t entity,
                                 uint32_t block) {
  const uw_function *function = f->calls->program->entities[entity].function;
  uint8_t most = UW_NEVER;
  for (uint32_t i = function->blocks[block]; i < function->blocks[block + 1];
       i++) {
    uint8_t op = function->insts[i].op;
    uint8_t stops = op == UW_CALL ? stopping_of_call(f, (uw_site){entity, i})
                    : op == UW_UNREACHABLE ? UW_ALWAYS
                                           : UW_NEVER;
    most = stops > most ? stops : most;
  }
  return most;
}

static void reach(finder *f, uint32_t block) {
  if (!f->reached[block]) {
    f->reached[block] = true;
    UW_PUSH(f->arena, f->blocks, block);
  }
}

/* A weak definition is a default, which another file may replace. */
static uint8_t stopping_of_body(finder *f, uint32_t entity) {
  const uw_function *function = f->calls->program->entities[entity].function;
  const uw_module *module = uw_unit_of(f->calls->program, entity)->module;
  memset(f->reached, 0, function->block_count * sizeof *f->reached);
  bool returns = false;
  bool stops = false;
  for (reach(f, 0); f->blocks.count;) {
    uint32_t block = UW_POP(f->blocks);
    uint8_t stopping = stopping_of_block(f, entity, block);
    stops |= stopping != UW_NEVER;
    if (stopping == UW_ALWAYS)
      continue;
    const uw_inst *end = uw_terminator(function, block);
    returns |= end->op == UW_RETURN;
    for (uint32_t k = 0; k < end->list_count; k++)
      reach(f, function->lists[end->list + k]);
  }
  if (!returns && module->symbols[function->symbol].linkage != UW_WEAK)
    return UW_ALWAYS;
  return stops || !returns ? UW_SOMETIMES : UW_NEVER;
}

static void settle(finder *f, ifds_worklist *work, uint32_t entity) {
  const uw_node *node = &f->calls->nodes[entity];
  uint8_t stops = node->model ? UW_NEVER : stopping_of_body(f, entity);
  if (stops <= f->stops[entity])
    return;
  f->stops[entity] = stops;
  for (uint32_t c = 0; c < node->caller_count; c++) {
    uint32_t caller = f->calls->callers[node->first_caller + c].function;
    ifds_worklist_add(work, f->calls->nodes[caller].rank);
  }
}

static uint32_t most_blocks(const uw_program *program) {
  uint32_t most = 0;
  for (uint32_t e = 0; e < program->entity_count; e++) {
    const uw_function *function = program->entities[e].function;
    if (function && function->block_count > most)
      most = function->block_count;
  }
  return most;
}

const uint8_t *uw_find_stops(uw_arena *arena, const uw_calls *calls) {
  uint32_t count = calls->program->entity_count;
  finder f = {.arena = arena,
              .calls = calls,
              .stops = UW_NEW(arena, uint8_t, count),
              .reached = UW_NEW(arena, bool, most_blocks(calls->program))};
  for (uint32_t e = 0; e < count; e++)
    if (calls->nodes[e].model)
      f.stops[e] = stopping_of_model(calls->nodes[e].model);
  ifds_worklist work = ifds_worklist_full(arena, calls->order.count);
  for (uint32_t first = 0, end = 0; first < calls->order.count; first = end) {
    end = calls->nodes[calls->order.items[first]].component + 1;
    for (uint32_t rank = first;
         (rank = ifds_worklist_cycle(&work, first, rank, end)) != IFDS_NONE;
         rank++)
      settle(&f, &work, calls->order.items[rank]);
  }
  return f.stops;
}
