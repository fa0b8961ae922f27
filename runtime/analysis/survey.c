/* Works out, callees first, how each function behaves as a whole: whether it
 * returns, and what it may write. Stage two uses this to step over a call. */
#include "analysis/survey.h"

#include "program/operands.h"
#include "support/bitset.h"

#include <string.h>

/* Whether a callee stops the program matters only to callers this light. */
enum { STOPPING_WEIGHT = 400 };

typedef struct surveyor {
  uw_survey *survey;
  uint32_t entity;
  const uw_unit *unit;
  const uw_function *function;
  uw_behaviour_of *behaviour;
} surveyor;

uint32_t uw_global_key(const uw_program *program, uint32_t entity) {
  const char *name = program->entities[entity].name;
  return (uint32_t)uw_hash_bytes(name, strlen(name));
}

static void touch(surveyor *s, uw_touch how, uint32_t key) {
  uw_bit_set(s->behaviour->footprint.words, uw_footprint_bit(how, key));
}

static void note_write(surveyor *s, uw_ref address, uint32_t member) {
  uw_ref base = uw_address_base(s->function, address);
  uint32_t global = uw_entity_of(s->unit, base);
  if (global != UW_NONE)
    touch(s, UW_WRITES_GLOBAL, uw_global_key(s->survey->program, global));
  else if (uw_kind_of(base) != UW_REF_LOCAL)
    touch(s, UW_WRITES_MEMBER, member);
}

static void note_globals(surveyor *s, const uw_inst *inst) {
  const uw_program *program = s->survey->program;
  for (uint32_t k = 0, n = uw_operand_count(inst); k < n; k++) {
    uint32_t used = uw_entity_of(s->unit, uw_operand(s->function, inst, k));
    const uw_entity *entity = used == UW_NONE ? NULL : &program->entities[used];
    if (entity && !entity->is_function &&
        !(entity->global && entity->global->flags & UW_GLOBAL_CONSTANT))
      touch(s, UW_NAMES_GLOBAL, uw_global_key(program, used));
  }
}

static void inherit(uw_behaviour_of *heir, const uw_behaviour_of *callee) {
  uw_bits_merge(heir->footprint.words, callee->footprint.words,
                UW_COUNT(heir->footprint.words));
  heir->flags |= callee->flags & (UW_MAY_LONG_JUMP | UW_CALLS_UNKNOWN);
}

static void note_library_call(surveyor *s, const uw_inst *call,
                              const uw_model *model) {
  if (model->flags & UW_EXITS_IF)
    s->behaviour->flags |= UW_MAY_STOP;
  if (model->flags & UW_LONG_JUMPS)
    s->behaviour->flags |= UW_MAY_LONG_JUMP;
  for (uint32_t e = 0; e < model->effect_count; e++) {
    const uw_effect *effect = &model->effects[e];
    if (effect->kind == UW_CALLS)
      s->behaviour->flags |= UW_CALLS_UNKNOWN;
    if (effect->kind == UW_SCANS)
      touch(s, UW_WRITES_MEMBER, 0);
    if (effect->kind >= UW_WRITES && effect->kind <= UW_REALLOCATES &&
        effect->argument < uw_pair_count(call))
      note_write(s, uw_argument(s->function, call, effect->argument), 0);
  }
}

static void note_unknown_call(surveyor *s, const uw_inst *call) {
  for (uint32_t k = 0; k < uw_pair_count(call); k++)
    if (uw_argument_word(s->function, call, k) & UW_ARG_POINTER &&
        uw_kind_of(uw_argument(s->function, call, k)) <= UW_REF_PARAM &&
        !(call->flags & UW_PURE_CALL))
      s->behaviour->flags |= UW_CALLS_UNKNOWN;
}

/* Returns whether the call may return. */
static bool note_call(surveyor *s, uint32_t index) {
  const uw_inst *call = &s->function->insts[index];
  uint32_t callee =
      uw_callee_at(&s->survey->calls, (uw_site){s->entity, index});
  const uw_model *model = uw_model_of(s->survey, callee);
  if (model) {
    note_library_call(s, call, model);
    return !(model->flags & (UW_NEVER_RETURNS | UW_LONG_JUMPS));
  }
  if (!uw_body_of(s->survey, callee)) {
    note_unknown_call(s, call);
    return true;
  }
  const uw_behaviour_of *other = &s->survey->functions[callee];
  s->behaviour->weight += other->weight ? other->weight : UINT16_MAX;
  s->behaviour->weight = (uint32_t)uw_min(s->behaviour->weight, UINT16_MAX);
  if (s->function->inst_count <= STOPPING_WEIGHT / 8 ||
      other->weight <= STOPPING_WEIGHT)
    s->behaviour->flags |= other->flags & UW_MAY_STOP;
  return !(other->flags & UW_DOES_NOT_RETURN);
}

/* Returns whether control may reach the end of the block. */
static bool note_block(surveyor *s, uint32_t block) {
  const uw_function *function = s->function;
  for (uint32_t i = function->blocks[block]; i < function->blocks[block + 1];
       i++) {
    const uw_inst *inst = &function->insts[i];
    note_globals(s, inst);
    if (inst->op == UW_STORE || inst->op == UW_COPY || inst->op == UW_FILL)
      note_write(s, inst->a, inst->op == UW_STORE ? inst->key : 0);
    if (inst->op == UW_UNREACHABLE || (inst->op == UW_CALL && !note_call(s, i)))
      return false;
  }
  return true;
}

static void survey_function(uw_arena *arena, surveyor *s, uw_ids *reached) {
  const uw_function *function = s->function;
  reached->count = 0;
  UW_RESERVE(arena, *reached, 2 * (size_t)function->block_count + 1);
  uint32_t *seen = reached->items + function->block_count;
  memset(seen, 0, function->block_count * sizeof *seen);
  s->behaviour->weight = (uint32_t)uw_min(function->inst_count, UINT16_MAX);
  bool returns = false;
  reached->items[reached->count++] = 0;
  while (reached->count) {
    uint32_t block = UW_POP(*reached);
    const uw_inst *end = uw_terminator(function, block);
    if (!note_block(s, block)) {
      s->behaviour->flags |= UW_MAY_STOP;
      continue;
    }
    returns |= end->op == UW_RETURN;
    for (uint32_t k = 0; k < end->list_count; k++)
      if (!seen[function->lists[end->list + k]]++)
        reached->items[reached->count++] = function->lists[end->list + k];
  }
  /* A weak definition is a default, which another file may replace. */
  if (!returns && s->unit->module->symbols[function->symbol].linkage != UW_WEAK)
    s->behaviour->flags |= UW_DOES_NOT_RETURN;
  const uw_calls *calls = &s->survey->calls;
  const uw_node *node = &calls->nodes[s->entity];
  for (uint32_t c = 0; c < node->callee_count; c++)
    if (uw_body_of(s->survey, calls->callees[node->first_callee + c]))
      inherit(s->behaviour,
              &s->survey->functions[calls->callees[node->first_callee + c]]);
}

/* The members of a cycle may each do what any of them does. */
static void share_in_cycle(uw_survey *survey, uint32_t first, uint32_t last) {
  const uint32_t *order = survey->calls.order.items;
  uw_behaviour_of all = {0};
  for (uint32_t r = first; r <= last; r++)
    inherit(&all, &survey->functions[order[r]]);
  for (uint32_t r = first; r <= last; r++) {
    inherit(&survey->functions[order[r]], &all);
    survey->functions[order[r]].weight = UINT16_MAX;
  }
}

void uw_survey_build(uw_arena *arena, const uw_program *program,
                     const uw_library *library, const uw_check_options *options,
                     uw_survey *survey) {
  *survey = (uw_survey){
      .program = program,
      .options = options,
      .functions = UW_NEW(arena, uw_behaviour_of, program->entity_count)};
  uw_calls_build(arena, program, library, &survey->calls);
  uw_ids reached = {0};
  UW_RESERVE(arena, reached, 1);
  for (uint32_t r = 0, first = 0; r < survey->calls.order.count; r++) {
    uint32_t entity = survey->calls.order.items[r];
    surveyor s = {survey, entity, uw_unit_of(program, entity),
                  program->entities[entity].function,
                  &survey->functions[entity]};
    survey_function(arena, &s, &reached);
    const uw_node *node = &survey->calls.nodes[entity];
    if (node->component != r)
      continue;
    if (node->traits & UW_RECURSIVE)
      share_in_cycle(survey, first, r);
    first = r + 1;
  }
}
