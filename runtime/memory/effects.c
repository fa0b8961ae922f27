/* Each thing that some function touches gets a number. A component of the call
 * graph has one set of them: its own, and those of its callees. Sets share
 * their equal parts, so the many callers of one large cycle cost little. */
#include "memory/effects.h"

#include "memory/sets.h"
#include "memory/stops.h"
#include "memory/traits.h"
#include "program/operands.h"
#include "support/try.h"

typedef enum touch { WRITES_MEMBER, WRITES_GLOBAL, NAMES_GLOBAL } touch;

/* Until the end, this bit stands for the opposite of UW_WRITES_NOTHING. */
enum { WRITES = UW_WRITES_NOTHING };

struct uw_effects {
  const uw_calls *calls;
  uw_map numbers; /* by touch and key: its number plus one */
  uw_id_sets sets;
  uw_id_set *touched; /* by entity */
  uint8_t *behaviour; /* by entity */
  bool is_closed;     /* no code out of sight can name a global */
};

typedef struct surveyor {
  uw_arena *arena, *scratch;
  uw_effects *effects;
  const uw_calls *calls;
  uw_ids touches; /* each function's own, in order of rank */
  uint32_t *first_touch;
  uw_ids toucher;      /* by number: the last function to list it, plus one */
  uint32_t *inherited; /* by entity: the end of its last heir's component */

  uint32_t entity;
  const uw_unit *unit;
  const uw_function *function;
  uw_ids bases;
} surveyor;

static uint64_t touch_key(touch how, uint32_t key) {
  return (uint64_t)how << 32 | key;
}

static void note_touch(surveyor *s, touch how, uint32_t key) {
  uint32_t *slot =
      uw_map_slot(s->arena, &s->effects->numbers, touch_key(how, key));
  if (!*slot) {
    UW_PUSH(s->scratch, s->toucher, 0);
    *slot = s->toucher.count;
  }
  if (s->toucher.items[*slot - 1] != s->entity + 1)
    UW_PUSH(s->scratch, s->touches, *slot - 1);
  s->toucher.items[*slot - 1] = s->entity + 1;
}

static void behave(surveyor *s, uint32_t flags) {
  s->effects->behaviour[s->entity] |= flags;
}

static bool is_own(const surveyor *s, uw_ref base) {
  const uw_inst *source = uw_definition(s->function, base);
  return uw_kind_of(base) == UW_REF_LOCAL ||
         (source && source->op == UW_ALLOCA) ||
         (uw_kind_of(base) == UW_REF_PARAM &&
          s->function->params[uw_index_of(base)].argument & UW_ARG_BYVAL);
}

/* A write to a global by name is one through a pointer too, if any can lead
 * there. */
static void note_write(surveyor *s, uw_ref address, uint32_t member) {
  uw_ref base = uw_base_in(&s->bases, address);
  uint32_t global = uw_entity_of(s->unit, base);
  if (is_own(s, base) || base == uw_make_ref(UW_REF_SMALL, 0))
    return;
  behave(s, WRITES);
  if (global != UW_NONE)
    note_touch(s, WRITES_GLOBAL, global);
  if (global == UW_NONE || member ||
      s->calls->nodes[global].traits & UW_ADDRESS_TAKEN)
    note_touch(s, WRITES_MEMBER, member);
}

static bool is_literal(const uw_entity *entity) {
  return entity->global && entity->global->text && !entity->global->name;
}

static void note_globals(surveyor *s, const uw_inst *inst) {
  const uw_entity *entities = s->calls->program->entities;
  for (uint32_t k = 0, n = uw_operand_count(inst); k < n; k++) {
    uint32_t used = uw_entity_of(s->unit, uw_operand(s->function, inst, k));
    if (used != UW_NONE && !entities[used].is_function &&
        !is_literal(&entities[used]))
      note_touch(s, NAMES_GLOBAL, used);
  }
}

static bool writes_argument(const uw_effect *effect) {
  return effect->kind == UW_SCANS || effect->flags & UW_CLOBBERS ||
         (effect->kind >= UW_WRITES && effect->kind <= UW_REALLOCATES &&
          effect->argument != UW_THE_RESULT);
}

static bool releases_argument(const uw_effect *effect) {
  return effect->kind >= UW_REALLOCATES && effect->kind <= UW_ESCAPES;
}

static void note_effect(surveyor *s, uw_site site, const uw_effect *effect) {
  const uw_inst *call = &s->function->insts[site.inst];
  if (effect->kind == UW_CALLS) {
    const uw_targets *callbacks = uw_callbacks_at(s->calls, site);
    if (!callbacks || callbacks->open)
      behave(s, UW_CALLS_UNKNOWN | WRITES);
  }
  if (releases_argument(effect))
    behave(s, WRITES);
  if (!writes_argument(effect))
    return;
  bool scans = effect->kind == UW_SCANS;
  uint32_t end = scans ? UW_NONE : effect->argument + 1U;
  for (uint32_t k = effect->argument + scans;
       k < end && k < uw_pair_count(call); k++)
    note_write(s,
               effect->indirect ? UW_REF_UNKNOWN
                                : uw_argument(s->function, call, k),
               0);
}

static void note_unknown_call(surveyor *s, const uw_inst *call) {
  if (call->flags & UW_PURE_CALL)
    return;
  behave(s, WRITES);
  for (uint32_t k = 0; k < uw_pair_count(call); k++) {
    uw_ref argument = uw_argument(s->function, call, k);
    if (uw_argument_word(s->function, call, k) & UW_ARG_POINTER &&
        uw_kind_of(argument) <= UW_REF_PARAM)
      behave(s, UW_CALLS_UNKNOWN);
  }
}

static void note_callee(surveyor *s, uw_site site, uint32_t callee) {
  const uw_model *model = s->calls->nodes[callee].model;
  for (uint32_t e = 0; model && e < model->effect_count; e++)
    note_effect(s, site, &model->effects[e]);
  if (model && model->flags & UW_LONG_JUMPS)
    behave(s, UW_MAY_LONG_JUMP);
  if (model ? model->flags & UW_CALLS_BACK
            : !s->calls->program->entities[callee].function)
    note_unknown_call(s, &s->function->insts[site.inst]);
}

static void note_call(surveyor *s, uw_site site) {
  uint32_t callee = uw_callee_at(s->calls, site);
  if (callee != UW_NONE) {
    note_callee(s, site, callee);
    return;
  }
  const uw_targets *targets = uw_targets_at(s->calls, site);
  for (uint32_t t = 0; targets && t < targets->count; t++)
    note_callee(s, site, targets->entities[t]);
  if (!targets || targets->open)
    note_unknown_call(s, &s->function->insts[site.inst]);
}

static void note_function(surveyor *s) {
  uw_find_bases(s->scratch, s->function, &s->bases);
  for (uint32_t i = 0; i < s->function->inst_count; i++) {
    const uw_inst *inst = &s->function->insts[i];
    note_globals(s, inst);
    if (inst->op == UW_STORE || inst->op == UW_COPY || inst->op == UW_FILL)
      note_write(s, inst->a, inst->op == UW_STORE ? inst->key : 0);
    if (inst->op == UW_CALL)
      note_call(s, (uw_site){s->entity, i});
  }
}

/* What a function without a body does to its arguments. Its callers do not
 * inherit that, since they know what they pass. */
static uint32_t behaviour_without_body(const uw_model *model) {
  if (!model)
    return UW_CALLS_UNKNOWN | WRITES;
  uint32_t flags = model->flags & UW_LONG_JUMPS ? UW_MAY_LONG_JUMP : 0;
  for (uint32_t e = 0; e < model->effect_count; e++) {
    if (model->effects[e].kind == UW_CALLS)
      flags |= UW_CALLS_UNKNOWN | WRITES;
    if (writes_argument(&model->effects[e]) ||
        releases_argument(&model->effects[e]))
      flags |= WRITES;
  }
  return flags;
}

static const uw_function *body_of(const uw_calls *calls, uint32_t entity) {
  return uw_body_to_run(calls->program, calls->nodes, entity);
}

/* The members of a cycle may each do what any of them does. */
static void close_component(surveyor *s, uint32_t first, uint32_t end,
                            uw_ids *parts) {
  const uw_calls *calls = s->calls;
  uw_effects *effects = s->effects;
  uint32_t flags = 0;
  parts->count = 0;
  for (uint32_t r = first; r < end; r++) {
    uint32_t entity = calls->order.items[r];
    const uw_node *node = &calls->nodes[entity];
    for (uint32_t c = 0; !node->model && c < node->callee_count; c++) {
      uint32_t callee = calls->callees[node->first_callee + c];
      if (!body_of(calls, callee) || s->inherited[callee] == end)
        continue;
      s->inherited[callee] = end;
      flags |= effects->behaviour[callee];
      UW_PUSH(s->scratch, *parts, effects->touched[callee]);
    }
    flags |= effects->behaviour[entity];
  }
  uw_ids own = {s->touches.items + s->first_touch[first],
                s->first_touch[end] - s->first_touch[first], 0};
  uw_id_set all = uw_id_set_gather(&effects->sets, parts, &own);
  for (uint32_t r = first; r < end; r++) {
    effects->touched[calls->order.items[r]] = all;
    effects->behaviour[calls->order.items[r]] = flags;
  }
}

static void note_functions(surveyor *s) {
  const uw_calls *calls = s->calls;
  s->first_touch = UW_NEW(s->scratch, uint32_t, calls->order.count + 1);
  UW_RESERVE(s->scratch, s->touches, 1);
  for (uint32_t r = 0; r < calls->order.count; r++) {
    s->entity = calls->order.items[r];
    s->unit = uw_unit_of(calls->program, s->entity);
    s->function = body_of(calls, s->entity);
    if (s->function)
      note_function(s);
    s->first_touch[r + 1] = s->touches.count;
  }
}

static void finish_behaviour(surveyor *s) {
  const uw_calls *calls = s->calls;
  uw_effects *effects = s->effects;
  const uint8_t *stops = uw_find_stops(s->scratch, calls);
  effects->is_closed = uw_has_main(calls->program);
  for (uint32_t e = 0; e < calls->program->entity_count; e++) {
    if (!calls->program->entities[e].is_function)
      continue;
    if (!body_of(calls, e)) {
      effects->behaviour[e] = behaviour_without_body(calls->nodes[e].model);
      effects->touched[e] = 0;
      effects->is_closed &= calls->nodes[e].model != NULL;
    }
    effects->behaviour[e] ^= WRITES;
    effects->behaviour[e] |= (stops[e] >= UW_SOMETIMES ? UW_MAY_STOP : 0) |
                             (stops[e] == UW_ALWAYS ? UW_DOES_NOT_RETURN : 0);
  }
}

static bool survey(surveyor *s) {
  const uw_calls *calls = s->calls;
  s->scratch->escape = s->arena->escape;
  note_functions(s);
  s->effects->sets = uw_id_sets_new(s->arena, s->toucher.count);
  s->inherited = UW_NEW(s->scratch, uint32_t, calls->program->entity_count);
  uw_ids parts = {0};
  for (uint32_t first = 0, end = 0; first < calls->order.count; first = end) {
    end = calls->nodes[calls->order.items[first]].component + 1;
    close_component(s, first, end, &parts);
  }
  finish_behaviour(s);
  return true;
}

const uw_effects *uw_find_effects(uw_arena *arena, const uw_calls *calls) {
  uint32_t count = calls->program->entity_count;
  uw_effects *effects = UW_NEW(arena, uw_effects, 1);
  *effects = (uw_effects){.calls = calls,
                          .touched = UW_NEW(arena, uw_id_set, count),
                          .behaviour = UW_NEW(arena, uint8_t, count)};
  uw_arena *scratch = UW_NEW(arena, uw_arena, 1);
  surveyor s = {
      .arena = arena, .scratch = scratch, .effects = effects, .calls = calls};
  uw_error error;
  bool done = UW_TRY(arena, &error, survey(&s));
  uw_arena_free(scratch);
  if (!done)
    uw_out_of_memory(arena);
  return effects;
}

uint32_t uw_behaviour_of(const uw_effects *effects, uint32_t function) {
  return effects->behaviour[function];
}

static bool may_touch(const uw_effects *effects, uint32_t function, touch how,
                      uint32_t key) {
  uint32_t number = uw_map_get(&effects->numbers, touch_key(how, key));
  return number &&
         uw_id_set_has(&effects->sets, effects->touched[function], number - 1);
}

bool uw_may_write_member(const uw_effects *effects, uint32_t function,
                         uint32_t key) {
  if (!key && effects->calls->nodes[function].model)
    return !(effects->behaviour[function] & UW_WRITES_NOTHING);
  return may_touch(effects, function, WRITES_MEMBER, key);
}

bool uw_may_write_global(const uw_effects *effects, uint32_t function,
                         uint32_t global) {
  return may_touch(effects, function, WRITES_GLOBAL, global);
}

bool uw_may_name_global(const uw_effects *effects, uint32_t function,
                        uint32_t global) {
  return is_literal(&effects->calls->program->entities[global]) ||
         may_touch(effects, function, NAMES_GLOBAL, global);
}

bool uw_never_changes(const uw_effects *effects, uint32_t global) {
  const uw_entity *entity = &effects->calls->program->entities[global];
  if (!entity->global)
    return false;
  return entity->global->flags & UW_GLOBAL_CONSTANT ||
         (!(effects->calls->nodes[global].traits &
            (UW_ADDRESS_TAKEN | UW_STORED_TO)) &&
          (!entity->exported || effects->is_closed));
}
