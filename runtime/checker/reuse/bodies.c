#include "checker/reuse/stamps.h"

#include "program/operands.h"

UW_STAMPED(uw_inst, 32);
UW_STAMPED(uw_local, 40); /* no search looks at its layout */
UW_STAMPED(uw_function, 96);
UW_STAMPED(uw_targets, 16);

static uint64_t stamp_targets(const uw_stamps *stamps,
                              const uw_targets *targets) {
  if (!targets)
    return 0;
  uint64_t hash = UW_FOLD(1, targets->by_member, targets->open);
  for (uint32_t t = 0; t < targets->count; t++)
    hash = uw_mix(hash, stamps->faces[targets->entities[t]]);
  return hash;
}

/* Which words of an instruction's list are operands. */
static bool holds_operand(const uw_inst *inst, uint32_t k) {
  if (inst->op == UW_CALL || inst->op == UW_PHI)
    return k % 2 == (inst->op == UW_PHI);
  return k >= inst->list_count;
}

static uint64_t stamp_list(const uw_stamps *stamps, const uw_body *body,
                           const uw_inst *inst) {
  uint32_t count = inst->list_count;
  count += inst->op == UW_SWITCH ? count - 1 : 0;
  uint64_t hash = count;
  for (uint32_t k = 0; k < count; k++) {
    uint32_t word = body->function->lists[inst->list + k];
    hash = uw_mix(hash, holds_operand(inst, k)
                            ? uw_stamp_ref(stamps, body->unit, word)
                            : word);
  }
  return hash;
}

static uint64_t stamp_inst(const uw_stamps *stamps, const uw_body *body,
                           uint32_t index) {
  const uw_inst *inst = &body->function->insts[index];
  uint64_t hash =
      uw_mix((uint64_t)inst->key << 32 | (uint32_t)inst->bits << 16 |
                 inst->flags << 8 | inst->op,
             uw_stamp_ref(stamps, body->unit, inst->a));
  if (!uw_has_list(inst))
    return UW_FOLD(hash, uw_stamp_ref(stamps, body->unit, inst->b),
                   uw_stamp_ref(stamps, body->unit, inst->c));
  hash = uw_mix(hash, stamp_list(stamps, body, inst));
  if (inst->op != UW_CALL)
    return hash;
  uw_site site = {body->entity, index};
  return UW_FOLD(hash, stamp_targets(stamps, uw_targets_at(body->calls, site)),
                 stamp_targets(stamps, uw_callbacks_at(body->calls, site)));
}

/* Searches count the rounds of a cycle of calls by the order of its members. */
static uint64_t stamp_relation(const uw_stamps *stamps, uint32_t from,
                               uint32_t to) {
  const uw_node *nodes = stamps->world->calls.nodes;
  if (!stamps->world->calls.program->entities[to].function ||
      nodes[from].component != nodes[to].component)
    return stamps->faces[to];
  return uw_mix(stamps->faces[to], nodes[from].rank < nodes[to].rank);
}

static uint64_t stamp_target_machine(const uw_module *module) {
  return UW_FOLD(module->big_endian, module->pointer_size, module->long_size,
                 module->int_size, module->generic_ioctls);
}

static uint64_t stamp_body(const uw_stamps *stamps, uint32_t entity) {
  uw_body body = uw_body_for(&stamps->world->calls, entity);
  const uw_function *function = body.function;
  const uw_node *node = &body.calls->nodes[entity];
  uint64_t callees = 0;
  for (uint32_t c = 0; c < node->callee_count; c++)
    callees += stamp_relation(stamps, entity,
                              body.calls->callees[node->first_callee + c]);
  uint64_t hash = UW_FOLD(stamps->faces[entity], callees, !node->caller_count,
                          stamp_target_machine(body.unit->module));
  for (uint32_t l = 0; l < function->local_count; l++)
    hash = UW_FOLD(hash, function->locals[l].size, function->locals[l].flags,
                   !function->locals[l].name);
  for (uint32_t i = 0; i < function->inst_count; i++)
    hash = uw_mix(hash, stamp_inst(stamps, &body, i));
  return hash;
}

static uint64_t stamp_callers(const uw_stamps *stamps, uint32_t entity) {
  const uw_calls *calls = &stamps->world->calls;
  const uw_node *node = &calls->nodes[entity];
  uint64_t hash = stamps->names[entity];
  for (uint32_t c = 0; c < node->caller_count; c++) {
    uw_site site = calls->callers[node->first_caller + c];
    hash = UW_FOLD(hash, stamps->names[site.function], site.inst,
                   calls->nodes[site.function].rank <= node->rank);
  }
  return hash;
}

void uw_stamp_bodies(uw_arena *arena, uw_stamps *stamps) {
  const uw_program *program = stamps->world->calls.program;
  stamps->bodies = UW_NEW(arena, uint64_t, program->entity_count);
  stamps->callers = UW_NEW(arena, uint64_t, program->entity_count);
  for (uint32_t e = 0; e < program->entity_count; e++) {
    if (program->entities[e].function)
      stamps->bodies[e] = stamp_body(stamps, e);
    if (program->entities[e].is_function)
      stamps->callers[e] = stamp_callers(stamps, e);
  }
}
