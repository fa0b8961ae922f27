#include "checker/unused.h"

#include "program/operands.h"

enum { MOST_STATES = 2000, DEEPEST = 8 };

typedef struct chase {
  uw_arena *arena;
  UW_VECTOR(uw_replay) work;
  uw_map seen;
  bool used; /* or lost from sight */
} chase;

static bool has_unwritten(const uw_known *known) {
  for (uint32_t i = 0; i < known->count; i++)
    if (known->items[i].value.what == UW_KNOWS_UNWRITTEN)
      return true;
  return false;
}

static void go_on(chase *c, const uw_replay *r) {
  bool matters = false;
  for (const uw_replay *frame = r; frame && !matters; frame = frame->caller)
    matters = has_unwritten(&frame->known);
  c->used |= r->known.overflowed || c->seen.count > MOST_STATES;
  if (matters && !c->used &&
      !(*uw_map_slot(c->arena, &c->seen, uw_replay_hash(r)))++)
    UW_PUSH(c->arena, c->work, *r);
}

static bool is_unwritten(const uw_replay *r, uw_ref ref) {
  return uw_replay_value(r, ref).what == UW_KNOWS_UNWRITTEN;
}

static bool points_at_unwritten(const uw_replay *r, uw_ref ref) {
  uw_ref base = uw_holder_at(&r->outline->body, ref, 1).base;
  return uw_recall(&r->known, uw_all_behind(base)).what == UW_KNOWS_UNWRITTEN;
}

/* Whether the operands from `first` on hold unwritten bytes or lead to some. */
static bool touches(const uw_replay *r, uint32_t first) {
  const uw_inst *inst = uw_replay_inst(r);
  for (uint32_t k = first; k < uw_operand_count(inst); k++) {
    uw_ref ref = uw_operand(r->outline->body.function, inst, k);
    if (is_unwritten(r, ref) || points_at_unwritten(r, ref))
      return true;
  }
  return false;
}

/* Whether no other pointer than its base leads to some memory. For a parameter
 * that is asked again in the caller. */
static bool is_in_sight(const uw_replay *r, uw_ref base) {
  return uw_kind_of(base) == UW_REF_PARAM ||
         (base && !r->outline->held[uw_index_of(base)]);
}

static bool is_use(const uw_replay *r) {
  const uw_inst *inst = uw_replay_inst(r);
  if (inst->op == UW_READ || uw_is_cast(inst->op) || inst->op == UW_DECLARE)
    return false;
  if (inst->op == UW_STORE)
    return is_unwritten(r, inst->a) || points_at_unwritten(r, inst->b) ||
           (is_unwritten(r, inst->b) &&
            !is_in_sight(r, uw_replay_memory(r).base));
  if (inst->op == UW_LOAD || inst->op == UW_OFFSET || inst->op == UW_INDEX ||
      uw_is_comparison(inst->op))
    return is_unwritten(r, inst->a) || is_unwritten(r, inst->b);
  return touches(r, 0);
}

static void follow_call(chase *c, uw_replay r) {
  const uw_body *body = &r.outline->body;
  uint32_t callee = uw_callee_at(body->calls, (uw_site){body->entity, r.inst});
  const uw_function *function =
      callee == UW_NONE ? NULL
                        : body->calls->program->entities[callee].function;
  c->used |= !function || function->flags & UW_VARIADIC || r.depth >= DEEPEST ||
             !uw_replay_calls(&r, callee);
  if (c->used)
    return;
  uw_replay_enter(&r, callee);
  go_on(c, &r);
}

static void return_to(chase *c, uw_replay r, uw_replay caller) {
  c->used |= !uw_replay_leave(&r, caller);
  for (uint32_t i = 0; i < r.known.count; i++) {
    const struct uw_known_item *item = &r.known.items[i];
    c->used |= item->value.what == UW_KNOWS_UNWRITTEN &&
               item->holder.low < item->holder.high &&
               !is_in_sight(&r, item->holder.base);
  }
  go_on(c, &r);
}

static bool hands_back(const uw_replay *r) {
  bool hands = is_unwritten(r, uw_replay_inst(r)->a);
  for (uint32_t k = 0; k < r->outline->body.function->param_count; k++)
    hands |= points_at_unwritten(r, uw_make_ref(UW_REF_PARAM, k));
  return hands;
}

static bool has_unseen_callers(const uw_body *body) {
  const uw_node *node = &body->calls->nodes[body->entity];
  return !node->caller_count || node->traits & UW_ESCAPED ||
         (uw_is_entry(body->calls, body->entity) &&
          !uw_has_main(body->calls->program));
}

static void follow_return(chase *c, const uw_replay *r) {
  const uw_body *body = &r->outline->body;
  const uw_node *node = &body->calls->nodes[body->entity];
  c->used |= points_at_unwritten(r, uw_replay_inst(r)->a);
  if (r->caller) {
    return_to(c, *r, *r->caller);
  } else if (hands_back(r)) {
    c->used |= has_unseen_callers(body);
    for (uint32_t k = 0; k < node->caller_count && !c->used; k++)
      return_to(c, *r,
                uw_replay_at(r->worker,
                             body->calls->callers[node->first_caller + k]));
  }
}

/* A pointer that goes into a phi is out of sight. */
static bool merges_pointer(const uw_replay *r, uint32_t to) {
  const uw_function *function = r->outline->body.function;
  uint32_t from = r->outline->shape->block_of[r->inst];
  for (const uw_inst *phi = &function->insts[function->blocks[to]];
       phi->op == UW_PHI; phi++)
    if (points_at_unwritten(r, uw_incoming(function, phi, from)))
      return true;
  return false;
}

/* Constants that meet in phis would only multiply the states. */
static void follow_edges(chase *c, const uw_replay *r) {
  const uw_inst *end = uw_replay_inst(r);
  for (uint32_t k = 0; k < end->list_count; k++) {
    if (!uw_replay_may_take(r, k))
      continue;
    uint32_t to = r->outline->body.function->lists[end->list + k];
    uw_replay next = *r;
    c->used |= merges_pointer(r, to);
    uw_replay_edge(&next, to, false);
    go_on(c, &next);
  }
}

static void follow_block(chase *c, uw_replay r) {
  const uw_inst *inst = uw_replay_inst(&r);
  for (; inst->op != UW_RETURN && !(inst->op == UW_CALL && touches(&r, 1));
       inst++) {
    c->used |= is_use(&r);
    if (c->used || r.outline->notes[r.inst] & UW_IS_DEAD_END)
      return;
    if (inst->op >= UW_JUMP)
      break;
    uw_replay_step(&r);
  }
  if (inst->op == UW_RETURN)
    follow_return(c, &r);
  else if (inst->op == UW_CALL)
    follow_call(c, r);
  else
    follow_edges(c, &r);
}

/* Later reads of the object get no warning, so they count for this one. */
static uw_holder source_of(const uw_replay *r) {
  const uw_inst *read = uw_replay_inst(r);
  if (read->op == UW_READ)
    return (uw_holder){.base = read->a};
  uw_ref base = read->op == UW_LOAD ? uw_replay_memory(r).base : 0;
  if (uw_kind_of(base) != UW_REF_LOCAL)
    return uw_all_behind(base);
  const uw_local *local = &r->outline->body.function->locals[uw_index_of(base)];
  return (uw_holder){base, 0, (int64_t)local->size};
}

bool uw_is_unused(uw_replay witness) {
  chase c = {.arena = &witness.worker->scratch};
  uw_holder source = source_of(&witness);
  if (uw_replay_inst(&witness)->op != UW_READ &&
      !is_in_sight(&witness, source.base))
    return false;
  uw_know(&witness.known, source, (uw_known_value){UW_KNOWS_UNWRITTEN, 0});
  go_on(&c, &witness);
  bool followed = c.work.count;
  while (c.work.count && !c.used)
    follow_block(&c, UW_POP(c.work));
  return followed && !c.used;
}
