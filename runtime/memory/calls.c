/* Builds the call graph from direct calls and from what the points-to analysis
 * resolves, and orders it by components. */
#include "memory/calls.h"

#include "ifds/digraph.h"
#include "memory/allocators.h"
#include "memory/points_to.h"
#include "memory/traits.h"
#include "program/library_fit.h"
#include "support/try.h"

static const uw_targets *targets_in(const uw_calls *calls, const uw_map *map,
                                    uw_site site) {
  uint32_t found = uw_map_get(map, uw_site_key(site));
  return found && calls->targets.items[found - 1].count
             ? &calls->targets.items[found - 1]
             : NULL;
}

const uw_targets *uw_targets_at(const uw_calls *calls, uw_site site) {
  return targets_in(calls, &calls->indirect, site);
}

const uw_targets *uw_callbacks_at(const uw_calls *calls, uw_site site) {
  return targets_in(calls, &calls->callbacks, site);
}

uint32_t uw_callee_at(const uw_calls *calls, uw_site site) {
  const uw_program *program = calls->program;
  uw_ref callee = program->entities[site.function].function->insts[site.inst].a;
  uint32_t entity = uw_entity_of(uw_unit_of(program, site.function), callee);
  if (entity != UW_NONE)
    return program->entities[entity].is_function ? entity : UW_NONE;
  const uw_targets *targets = uw_targets_at(calls, site);
  return targets && targets->count == 1 && !targets->open ? *targets->entities
                                                          : UW_NONE;
}

static uw_targets merge_targets(uw_arena *arena, uw_targets a, uw_targets b) {
  uint32_t *entities = UW_NEW(arena, uint32_t, (size_t)a.count + b.count);
  uw_targets both = {0, a.by_member || b.by_member, a.open || b.open, entities};
  for (uint32_t i = 0, k = 0; i < a.count || k < b.count;) {
    uint32_t left = i < a.count ? a.entities[i] : UW_NONE;
    uint32_t right = k < b.count ? b.entities[k] : UW_NONE;
    entities[both.count++] = left < right ? left : right;
    i += left <= right;
    k += right <= left;
  }
  return both;
}

static void keep_targets(uw_arena *arena, uw_calls *calls,
                         const uw_resolution *found) {
  uint32_t *slot = uw_map_slot(
      arena, found->is_callback ? &calls->callbacks : &calls->indirect,
      uw_site_key(found->site));
  if (!*slot) {
    UW_PUSH(arena, calls->targets, (uw_targets){0});
    *slot = calls->targets.count;
  }
  uw_targets *kept = &calls->targets.items[*slot - 1];
  *kept = merge_targets(arena, *kept, found->targets);
}

typedef struct edge_list {
  uw_arena *arena;
  uw_ids callees, insts;
} edge_list;

static void add_edges(edge_list *edges, uint32_t inst,
                      const uw_targets *targets) {
  for (uint32_t t = 0; targets && t < targets->count; t++) {
    UW_PUSH(edges->arena, edges->callees, targets->entities[t]);
    UW_PUSH(edges->arena, edges->insts, inst);
  }
}

static void list_edges(const uw_calls *calls, uint32_t caller,
                       edge_list *edges) {
  const uw_function *function = calls->program->entities[caller].function;
  for (uint32_t i = 0; function && i < function->inst_count; i++) {
    if (function->insts[i].op != UW_CALL)
      continue;
    uw_site site = {caller, i};
    uint32_t callee = uw_callee_at(calls, site);
    uw_targets sole = {.count = 1, .entities = &callee};
    add_edges(edges, i, callee == UW_NONE ? uw_targets_at(calls, site) : &sole);
    if (callee == UW_NONE || calls->nodes[callee].model)
      add_edges(edges, i, uw_callbacks_at(calls, site));
  }
}

static void connect(uw_arena *arena, uw_arena *scratch, uw_calls *calls) {
  uint32_t count = calls->program->entity_count;
  uw_node *nodes = calls->nodes;
  edge_list edges = {.arena = scratch};
  for (uint32_t e = 0; e < count; e++) {
    nodes[e].first_callee = edges.callees.count;
    list_edges(calls, e, &edges);
    nodes[e].callee_count = edges.callees.count - nodes[e].first_callee;
  }
  calls->callees = UW_NEW(arena, uint32_t, edges.callees.count);
  calls->callers = UW_NEW(arena, uw_site, edges.callees.count);
  for (uint32_t i = 0; i < edges.callees.count; i++) {
    calls->callees[i] = edges.callees.items[i];
    nodes[calls->callees[i]].caller_count++;
  }
  for (uint32_t e = 0, next = 0; e < count; e++) {
    nodes[e].first_caller = next;
    next += nodes[e].caller_count;
    nodes[e].caller_count = 0;
  }
  for (uint32_t i = 0, caller = 0; i < edges.callees.count; i++) {
    while (i >= nodes[caller].first_callee + nodes[caller].callee_count)
      caller++;
    uw_node *node = &nodes[calls->callees[i]];
    calls->callers[node->first_caller + node->caller_count++] =
        (uw_site){caller, edges.insts.items[i]};
    if (calls->callees[i] == caller)
      node->traits |= UW_RECURSIVE;
  }
}

/* The members of a cycle keep their postorder, so that most calls within it
 * also go to an earlier rank. */
static void rank_functions(uw_arena *arena, uw_arena *scratch,
                           uw_calls *calls) {
  uint32_t count = calls->program->entity_count;
  ifds_lists callees = {UW_NEW(scratch, uint32_t, (size_t)count + 1),
                        calls->callees};
  for (uint32_t e = 0; e < count; e++)
    callees.first[e + 1] = callees.first[e] + calls->nodes[e].callee_count;
  ifds_components found = ifds_find_components(scratch, callees, count);
  for (uint32_t first = 0; first < count; first = found.end[first]) {
    if (!calls->program->entities[found.order[first]].function)
      continue;
    uint32_t size = found.end[first] - first;
    uint32_t component = calls->order.count + size - 1;
    for (uint32_t r = first; r < found.end[first]; r++) {
      uw_node *node = &calls->nodes[found.order[r]];
      node->rank = calls->order.count;
      node->component = component;
      node->traits |= size > 1 ? UW_RECURSIVE : 0;
      UW_PUSH(arena, calls->order, found.order[r]);
    }
  }
}

static bool build(uw_arena *arena, uw_arena *scratch, uw_arena *brief,
                  const uw_library *library, uw_calls *calls) {
  scratch->escape = brief->escape = arena->escape;
  uw_fitting fitting = uw_fit_models(arena, calls->program, library);
  for (uint32_t e = 0; e < calls->program->entity_count; e++)
    calls->nodes[e].model = fitting.models[e];
  calls->complaints = fitting.complaints;
  uw_find_traits(brief, calls->program, calls->nodes);
  uw_find_allocators(brief, calls->program, calls->nodes);
  uw_resolutions found =
      uw_points_to(scratch, brief, calls->program, calls->nodes);
  for (uint32_t i = 0; i < found.count; i++)
    keep_targets(arena, calls, &found.items[i]);
  uw_arena_reset(scratch);
  connect(arena, scratch, calls);
  rank_functions(arena, scratch, calls);
  return true;
}

void uw_calls_build(uw_arena *arena, const uw_program *program,
                    const uw_library *library, uw_calls *calls) {
  *calls = (uw_calls){.program = program,
                      .nodes = UW_NEW(arena, uw_node, program->entity_count)};
  uw_arena *scratch = UW_NEW(arena, uw_arena, 1);
  uw_arena *brief = UW_NEW(arena, uw_arena, 1);
  uw_error error;
  bool done =
      UW_TRY(arena, &error, build(arena, scratch, brief, library, calls));
  uw_arena_free(brief);
  uw_arena_free(scratch);
  if (!done)
    uw_out_of_memory(arena);
}
