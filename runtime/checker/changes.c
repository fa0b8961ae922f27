#include "checker/changes.h"

#include "checker/library.h"
#include "memory/params.h"
#include "program/operands.h"

typedef struct changes {
  uw_walk *w;
  uint32_t call;
  const uw_handover *h; /* NULL for unknown code */
  uw_term_id spared;    /* a local that the path keeps from the callee */
} changes;

static bool may_write_member(const changes *c, uint32_t key, uint32_t param) {
  const uw_world *world = c->w->worker->world;
  uw_callees callees = uw_callees_of(&c->w->outline->body, c->call);
  bool may = callees.open || callees.model;
  for (uint32_t k = 0; k < callees.count && !may; k++)
    may =
        uw_writes_member(c->w->worker, uw_callee_number(&callees, k), key) ||
        world->raw_writes[uw_callee_number(&callees, k)] & uw_param_bit(param);
  return may;
}

/* Whether an argument points into the memory's object, and how exactly. */
static bool is_passed(const changes *c, uw_term memory, bool *exactly) {
  uw_walk *w = c->w;
  const uw_inst *call = &w->function->insts[c->call];
  bool passed = false;
  for (uint32_t k = 0; k < uw_pair_count(call); k++) {
    uw_ref argument = uw_argument(w->function, call, k);
    uw_term_id base = uw_base_atom(&w->operands, argument);
    uw_term_id peeked = uw_peek(&w->operands, base, c->call);
    if (!base || !(uw_argument_word(w->function, call, k) & UW_ARG_POINTER) ||
        (uw_factor_of(w->terms, memory.a, base) != 1 &&
         uw_factor_of(w->terms, memory.a, peeked) != 1))
      continue;
    const uw_inst *member = uw_definition(w->function, argument);
    int64_t at = 0;
    bool confined =
        member && member->op == UW_OFFSET && member->key &&
        uw_is_number(w->terms,
                     uw_minus(w->terms, memory.a, uw_value(w, argument)), &at);
    if (confined && (at < 0 || at >= member->key))
      continue;
    passed = true;
    *exactly |=
        confined || !memory.key ||
        (uw_object_in(w->terms, base) && may_write_member(c, memory.key, k));
  }
  return passed;
}

static bool is_written_by_name(const changes *c, uw_term_id memory) {
  uw_walk *w = c->w;
  uw_term base = uw_get(w, uw_object_in(w->terms, uw_get(w, memory).a));
  if (base.op != UW_TERM_ENTITY)
    return false;
  uw_callees callees = uw_callees_of(&w->outline->body, c->call);
  for (uint32_t k = 0; k < callees.count; k++)
    if (uw_writes_global(w->worker, uw_callee_number(&callees, k),
                         (uint32_t)base.k))
      return true;
  return false;
}

static uw_term_id forget_written(void *context, uw_term_id memory) {
  const changes *c = context;
  bool exactly = false;
  if (c->h ? !uw_is_affected(c->h, memory)
           : !(is_passed(c, uw_get(c->w, memory), &exactly) && exactly) &&
                 !is_written_by_name(c, memory))
    return memory;
  return uw_unknown_for(c->w->terms, memory, UW_OWN_DATA);
}

/* Whether the callee may write anything through a pointer of unknown origin. */
static bool gets_raw_pointer(const changes *c) {
  uw_walk *w = c->w;
  const uw_inst *call = &w->function->insts[c->call];
  for (uint32_t k = 0; k < uw_pair_count(call); k++)
    if (w->worker->world->raw_writes[c->h->callee] & uw_param_bit(k) &&
        uw_kind_of(uw_address_base(
            w->function, uw_argument(w->function, call, k))) == UW_REF_INST &&
        uw_definition(
            w->function,
            uw_address_base(w->function, uw_argument(w->function, call, k)))
                ->op >= UW_SELECT)
      return true;
  return false;
}

/* Whether the callee may write a member of a local that it finds by some
 * pointer. */
static bool may_write_held(const changes *c, uint32_t key) {
  const uw_world *world = c->w->worker->world;
  uint32_t callee = c->h->callee;
  return !(uw_behaviour_of(world->effects, callee) & UW_WRITES_NOTHING) &&
         (!key || gets_raw_pointer(c) ||
          uw_writes_member(c->w->worker, callee, key));
}

/* Memory that the call may write by ways that no summary tells of. */
static uw_term_id forget_doubtful(void *context, uw_term_id memory) {
  const changes *c = context;
  uw_walk *w = c->w;
  const uw_effects *effects = w->terms->effects;
  uw_term term = uw_get(w, memory);
  uw_term base = uw_get(w, uw_object_in(w->terms, term.a));
  bool exactly = false;
  bool opaque =
      !c->h || uw_behaviour_of(effects, c->h->callee) & UW_CALLS_UNKNOWN;
  bool may = false;
  if (c->h && uw_may_change(c->h, memory))
    may = !uw_is_affected(c->h, memory);
  else if (base.op == UW_TERM_LOCAL)
    may = w->outline->held[base.k] &&
          uw_object_in(w->terms, term.a) != c->spared &&
          (!c->h || may_write_held(c, term.key));
  else if (base.op == UW_TERM_ENTITY)
    may = !uw_never_changes(effects, (uint32_t)base.k) && (opaque || !c->h) &&
          w->terms->program->entities[base.k].exported;
  else
    may = (opaque && is_passed(c, term, &exactly)) ||
          (c->h && term.key && !uw_is_reachable(c->h, memory) &&
           uw_writes_member(w->worker, c->h->callee, term.key));
  return may ? uw_unknown_for(w->terms, memory, UW_OWN_DATA) : memory;
}

/* `f(careful ? &error : NULL)` changes `error` only if it is handed that. */
static bool choose_alias(changes *c) {
  uw_walk *w = c->w;
  const uw_inst *call = &w->function->insts[c->call];
  for (uint32_t k = 0; k < uw_pair_count(call) && !w->question.written; k++) {
    uw_ref argument = uw_argument(w->function, call, k);
    const uw_inst *choice = uw_definition(w->function, argument);
    for (uint32_t n = 0;
         choice && (choice->op == UW_PHI || choice->op == UW_SELECT) &&
         n < uw_operand_count(choice);
         n++) {
      uw_ref operand = uw_operand(w->function, choice, n);
      uw_term_id local =
          uw_kind_of(operand) == UW_REF_LOCAL ? uw_value(w, operand) : 0;
      if (!local || !uw_is_constrained(&w->set, local))
        continue;
      c->spared = uw_choose(w, 2) ? 0 : local;
      return c->spared ||
             uw_assume_between(&w->set,
                               uw_minus(w->terms, uw_value(w, argument), local),
                               0, 0, (uw_tag){0});
    }
  }
  return true;
}

bool uw_pass_doubtful(uw_walk *w, uint32_t call, const uw_handover *h) {
  changes *c = &(changes){w, call, h, 0};
  if (h && !choose_alias(c))
    return false;
  uw_rewriter rewriter = {UW_KIND(UW_TERM_MEMORY), forget_doubtful, c};
  uint64_t why = 0;
  for (uint32_t i = 0; i < w->set.count; i++) {
    uw_constraint *item = &w->set.items[i];
    if (uw_rewrite(w->terms, item->term, &rewriter) == item->term)
      continue;
    item->tag.stale |= !c->h ||
                       uw_get(w, item->term).kinds & UW_KIND(UW_TERM_LOCAL) ||
                       w->question.kind == UW_ASK_SITE;
    why |= item->tag.why;
  }
  if (!why ||
      !(w->question.written || (w->question.lenient && uw_choose(w, 2))))
    return true;
  return uw_cast_doubt(w, UW_DOUBT_CHANGED, why) &&
         uw_substitute(&w->set, &rewriter, 0);
}

bool uw_forget_outcome(uw_walk *w, uint32_t inst, const uw_handover *h,
                       uw_source source) {
  changes *c = &(changes){w, inst, h, 0};
  const uw_inst *call = &w->function->insts[c->call];
  uw_term_id result = call->bits ? uw_result_of(w, c->call) : 0;
  if (!(call->flags & UW_PURE_CALL) &&
      !uw_substitute(&w->set,
                     &(uw_rewriter){UW_KIND(UW_TERM_MEMORY), forget_written, c},
                     0))
    return false;
  if (uw_get(w, result).op != UW_TERM_VALUE ||
      !uw_is_constrained(&w->set, result))
    return true;
  uint32_t callee = uw_entity_of(w->outline->body.unit, call->a);
  if (call->flags & UW_PURE_CALL && callee != UW_NONE && call->list_count)
    return uw_put_value(&w->set, result, uw_call_term(w, c->call, callee));
  return uw_eliminate(&w->set, result, source);
}
