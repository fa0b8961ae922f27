#include "checker/reuse/stamps.h"

#include "checker/reuse/models.h"

UW_STAMPED(uw_node, 40);
UW_STAMPED(uw_entity, 32);
UW_STAMPED(uw_global, 48);
UW_STAMPED(uw_param, 16);

static uint64_t stamp_text(const char *text) {
  return text ? uw_hash_bytes(text, strlen(text)) + 1 : 0;
}

/* Clang numbers its literals, so they go by their text. */
static void stamp_names(uw_arena *arena, uw_stamps *stamps) {
  const uw_program *program = stamps->world->calls.program;
  uint64_t *homes = UW_NEW(arena, uint64_t, program->unit_count);
  for (uint32_t u = 0; u < program->unit_count; u++) {
    const uw_module *module = program->units[u].module;
    homes[u] =
        uw_mix(stamp_text(module->name), stamp_text(module->files->directory));
  }
  for (uint32_t e = 0; e < program->entity_count; e++) {
    const uw_entity *entity = &program->entities[e];
    const uw_global *global = entity->global;
    bool is_literal = global && global->text && !global->name;
    uint64_t name = UW_FOLD(
        is_literal, stamp_text(is_literal ? global->text : entity->name),
        entity->exported ? 0 : homes[entity->unit]);
    while (uw_map_get(&stamps->entities, name))
      name = uw_mix(name, 0);
    stamps->names[e] = name;
    *uw_map_slot(arena, &stamps->entities, name) = e + 1;
  }
}

static uint64_t stamp_function(const uw_world *world, uint32_t entity) {
  const uw_function *function = world->calls.program->entities[entity].function;
  uint64_t hash =
      UW_FOLD(uw_stamp_model(world->calls.nodes[entity].model),
              uw_behaviour_of(world->effects, entity),
              world->raw_writes[entity], world->atlas.charts[entity].fresh);
  if (!function)
    return hash;
  for (uint32_t p = 0; p < function->param_count; p++)
    hash =
        UW_FOLD(hash, function->params[p].argument, function->params[p].bits);
  return uw_mix(hash, function->flags);
}

static uint64_t stamp_global(const uw_world *world, uint32_t entity) {
  const uw_global *global = world->calls.program->entities[entity].global;
  return global ? UW_FOLD(global->size, global->flags, stamp_text(global->text),
                          uw_never_changes(world->effects, entity))
                : 0;
}

static uint32_t group_of(uint32_t *groups, uint32_t entity) {
  while (groups[entity] != entity)
    entity = groups[entity] = groups[groups[entity]];
  return entity;
}

/* Joins the global's group with those of the tables that it points at. */
static uint64_t stamp_contents(const uw_stamps *stamps, uint32_t *groups,
                               uint32_t entity) {
  const uw_program *program = stamps->world->calls.program;
  const uw_global *global = program->entities[entity].global;
  const uw_unit *unit = uw_unit_of(program, entity);
  uint64_t hash = stamps->faces[entity];
  for (uint32_t i = 0; i < global->initializer_count; i++) {
    const uw_initializer *at = &global->initializers[i];
    hash = UW_FOLD(hash, at->offset, at->size, at->key,
                   uw_stamp_ref(stamps, unit, at->value));
    uint32_t target = uw_entity_of(unit, at->value);
    const uw_global *table =
        target == UW_NONE ? NULL : program->entities[target].global;
    if (table && table->initializer_count) {
      uint32_t own = group_of(groups, entity);
      groups[group_of(groups, target)] = own;
    }
  }
  return hash;
}

/* Tables may point at one another in cycles, so all that are connected share
 * one sum of their contents. */
static void add_contents(uw_arena *arena, uw_stamps *stamps) {
  const uw_program *program = stamps->world->calls.program;
  uint32_t count = program->entity_count;
  uint32_t *groups = UW_NEW(arena, uint32_t, count);
  uint64_t *own = UW_NEW(arena, uint64_t, count);
  uint64_t *sums = UW_NEW(arena, uint64_t, count);
  for (uint32_t e = 0; e < count; e++)
    groups[e] = e;
  for (uint32_t e = 0; e < count; e++)
    if (program->entities[e].global)
      own[e] = stamp_contents(stamps, groups, e);
  for (uint32_t e = 0; e < count; e++)
    sums[group_of(groups, e)] += own[e];
  for (uint32_t e = 0; e < count; e++)
    stamps->faces[e] = uw_mix(stamps->faces[e], sums[group_of(groups, e)]);
}

void uw_stamp_faces(uw_arena *arena, uw_stamps *stamps) {
  const uw_world *world = stamps->world;
  const uw_program *program = world->calls.program;
  stamps->names = UW_NEW(arena, uint64_t, program->entity_count);
  stamps->faces = UW_NEW(arena, uint64_t, program->entity_count);
  stamp_names(arena, stamps);
  for (uint32_t e = 0; e < program->entity_count; e++)
    stamps->faces[e] =
        UW_FOLD(stamps->names[e], world->calls.nodes[e].traits,
                program->entities[e].is_function ? stamp_function(world, e)
                                                 : stamp_global(world, e),
                program->entities[e].is_function);
  add_contents(arena, stamps);
}
