#include "checker/replay.h"

#include "program/operands.h"

static const uw_known_value nothing = {UW_KNOWS_NOTHING, 0};

uw_replay uw_replay_at(uw_worker *worker, uw_site site) {
  return (uw_replay){.worker = worker,
                     .outline = uw_outline_for(worker, site.function),
                     .inst = site.inst,
                     .came_by = UW_NONE};
}

uw_holder uw_replay_memory(const uw_replay *r) {
  const uw_inst *inst = uw_replay_inst(r);
  return uw_holder_at(&r->outline->body, inst->a, (inst->bits + 7) / 8);
}

uint64_t uw_replay_hash(const uw_replay *r) {
  return uw_mix(uw_mix(uw_mix(r->context, r->outline->body.entity), r->inst),
                uw_hash_known(&r->known));
}

bool uw_replay_may_take(const uw_replay *r, uint32_t k) {
  const uw_inst *end = uw_replay_inst(r);
  uw_known_value condition =
      end->op == UW_BRANCH ? uw_replay_value(r, end->a) : nothing;
  return condition.what != UW_KNOWS_NUMBER ||
         (condition.number == 0) == (k == 1);
}

bool uw_replay_calls(const uw_replay *r, uint32_t callee) {
  const uw_body *body = &r->outline->body;
  return uw_replay_inst(r)->op == UW_CALL &&
         !uw_callees_of(body, r->inst).model &&
         uw_callee_at(body->calls, (uw_site){body->entity, r->inst}) == callee;
}

static void store(uw_replay *r, bool sure) {
  uw_holder holder = uw_replay_memory(r);
  uw_known_value value = uw_replay_value(r, uw_replay_inst(r)->b);
  if ((sure && holder.low != INT32_MIN) || value.what == UW_KNOWS_UNWRITTEN)
    uw_know(&r->known, holder, value);
  else
    uw_forget_behind(&r->known, holder.base);
}

/* An instruction that may run or not is not `sure`. */
static void execute(uw_replay *r, bool sure) {
  const uw_body *body = &r->outline->body;
  const uw_inst *inst = uw_replay_inst(r);
  uw_know(&r->known, (uw_holder){.base = uw_make_ref(UW_REF_INST, r->inst)},
          sure && inst->op == UW_LOAD
              ? uw_recall(&r->known, uw_replay_memory(r))
              : nothing);
  if (inst->op == UW_STORE)
    store(r, sure);
  else if (inst->op == UW_DECLARE && sure)
    uw_know(&r->known, uw_all_behind(inst->a), nothing);
  else if (inst->op == UW_CALL || inst->op == UW_COPY || inst->op == UW_FILL)
    for (uint32_t k = 0; k < uw_operand_count(inst); k++)
      uw_forget_behind(
          &r->known,
          uw_holder_at(body, uw_operand(body->function, inst, k), 1).base);
  r->inst++;
}

void uw_replay_step(uw_replay *r) { execute(r, true); }

void uw_replay_edge(uw_replay *r, uint32_t to, bool with_constants) {
  const uw_body *body = &r->outline->body;
  uw_take_edge(&r->known, body, r->outline->shape->block_of[r->inst], to,
               with_constants);
  r->came_by = r->inst;
  r->inst = body->function->blocks[to];
  while (uw_replay_inst(r)->op == UW_PHI)
    r->inst++;
}

void uw_replay_enter(uw_replay *r, uint32_t callee) {
  uw_replay inner = uw_replay_at(r->worker, (uw_site){callee, 0});
  inner.depth = r->depth + 1;
  inner.caller = uw_copy(&r->worker->scratch, r, sizeof *r);
  inner.context = uw_replay_hash(r);
  if (uw_replay_calls(r, callee))
    inner.known = uw_known_on_entry(&r->known, &r->outline->body, r->inst);
  *r = inner;
}

bool uw_replay_leave(uw_replay *r, uw_replay caller) {
  bool followed = uw_replay_calls(&caller, r->outline->body.entity);
  if (followed) {
    followed =
        uw_know_return(&caller.known, &caller.outline->body, caller.inst,
                       &r->known, uw_replay_value(r, uw_replay_inst(r)->a));
    caller.inst++;
  } else {
    uw_replay_step(&caller);
  }
  *r = caller;
  return followed;
}

/* The block that a terminator must go to, or UW_NONE. */
static uint32_t only_way(const uw_replay *r) {
  const uw_inst *end = uw_replay_inst(r);
  uint32_t way = UW_NONE;
  for (uint32_t k = 0; k < end->list_count; k++) {
    if (!uw_replay_may_take(r, k))
      continue;
    if (way != UW_NONE)
      return UW_NONE;
    way = r->outline->body.function->lists[end->list + k];
  }
  return way;
}

/* A witness leaves out the blocks that its search had no interest in. They are
 * run as far as the way through them is known. */
void uw_replay_until(uw_replay *r, uint32_t inst) {
  const uint32_t *block_of = r->outline->shape->block_of;
  bool sure = true;
  while (r->inst < inst) {
    uint32_t to =
        sure && uw_replay_inst(r)->op >= UW_JUMP ? only_way(r) : UW_NONE;
    if (to > block_of[r->inst] && to <= block_of[inst]) {
      uw_replay_edge(r, to, true);
      continue;
    }
    if (uw_replay_inst(r)->op >= UW_JUMP) {
      sure = false;
      r->came_by = UW_NONE;
    }
    execute(r, sure || block_of[r->inst] == block_of[inst]);
  }
  r->inst = inst;
}
