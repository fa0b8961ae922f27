#include "checker/library.h"

#include "checker/facts.h"
#include "checker/measures.h"
#include "checker/stores.h"
#include "program/operands.h"

enum { CALL_KEYS = 1 << 16, LAST_ERRNO = 4095 };

static bool names_errno(const uw_walk *w) {
  for (uint32_t i = 0; i < w->set.count; i++)
    if (uw_get(w, w->set.items[i].term).kinds & UW_KIND(UW_TERM_ERRNO))
      return true;
  return false;
}

bool uw_forget_errno(uw_walk *w) {
  return !names_errno(w) ||
         uw_pass_write(
             w, &(uw_write){.inst = w->inst,
                            .address = uw_leaf(w->terms, UW_TERM_ERRNO, 0, 0),
                            .kind = UW_WRITES_UNKNOWN,
                            .source = UW_INPUT});
}

/* A call that fails sets errno, and one that succeeds may. */
static bool pass_errno(uw_walk *w, uint32_t call, const uw_model *model) {
  const uw_inst *inst = &w->function->insts[call];
  bool sets = model->flags & UW_SETS_ERRNO && inst->bits && names_errno(w);
  bool fails = sets && uw_choose(w, 2);
  uw_term_id value = uw_memory(w->terms, uw_leaf(w->terms, UW_TERM_ERRNO, 0, 0),
                               8U * w->outline->body.unit->module->int_size, 0);
  if ((sets && !uw_assume_result(w, call, model->failures, fails)) ||
      (fails && !uw_assume_between(&w->set, value, 1, LAST_ERRNO,
                                   (uw_tag){.incidental = true})))
    return false;
  return model->flags & UW_PURE || (!sets && !inst->list_count) ||
         uw_forget_errno(w);
}

uw_term_id uw_call_term(uw_walk *w, uint32_t call, int64_t callee) {
  const uw_inst *inst = &w->function->insts[call];
  uw_term_id id = uw_numeral(w->terms, callee);
  for (uint32_t k = 0; k < uw_pair_count(inst); k++) {
    uw_term_id argument = uw_value(w, uw_argument(w->function, inst, k));
    uw_term_id first = uw_memory(w->terms, argument, 8, 0);
    if (uw_argument_word(w->function, inst, k) & UW_ARG_POINTER &&
        uw_get(w, first).op == UW_TERM_MEMORY)
      argument = uw_opaque(w->terms, CALL_KEYS, 64, argument, first);
    id = uw_opaque(w->terms, CALL_KEYS + 1, inst->bits, id, argument);
  }
  return id;
}

static bool pass_action(uw_walk *w, uint32_t inst, const uw_action *action) {
  uw_write write = {.inst = inst,
                    .pointer = action->indirect ? 0 : action->address,
                    .address = uw_action_address(w, action),
                    .size = action->vague ? 0 : uw_action_size(w, action),
                    .kind = UW_WRITES_UNKNOWN,
                    .value = uw_value(w, action->source),
                    .source = action->string || action->beyond ? UW_OWN_DATA
                                                               : UW_INPUT};
  if (action->kind == UW_ACT_READ || action->kind == UW_ACT_RELEASE ||
      (action->kind == UW_ACT_KEEP && action->beyond))
    return true;
  if (action->kind == UW_ACT_FILL)
    write.kind = UW_WRITES_BYTES;
  if (action->kind == UW_ACT_COPY || action->kind == UW_ACT_RESIZE)
    write.kind = UW_WRITES_COPY;
  if (action->kind == UW_ACT_ALLOCATE || action->kind == UW_ACT_KEEP)
    write.size = 0;
  if (action->kind != UW_ACT_WRITE && action->kind != UW_ACT_ALLOCATE)
    write.source = UW_OWN_DATA;
  if (!write.address)
    return true;
  uw_term_id base =
      write.pointer ? uw_base_atom(&w->operands, write.pointer) : 0;
  if (action->conditional && base && uw_is_constrained(&w->set, base)) {
    bool happens = !uw_choose(w, 2);
    if (!(happens ? uw_assume_taken : uw_assume_skipped)(w, action))
      return false;
    if (!happens)
      return true;
  }
  return uw_pass_write(w, &write);
}

static bool is_compared(const uw_walk *w, uint32_t call) {
  uw_ref result = uw_make_ref(UW_REF_INST, call);
  for (const uw_inst *inst = &w->function->insts[call]; inst->op < UW_JUMP;
       inst++)
    if (uw_is_comparison(inst->op) && (inst->a == result || inst->b == result))
      return true;
  return false;
}

static bool bound_result(uw_walk *w, uint32_t call, const uw_model *model,
                         int64_t most_scanned) {
  const uw_inst *inst = &w->function->insts[call];
  uw_term_id result = uw_result_of(w, call);
  uw_tag tag = {.incidental = true};
  return (!(model->flags & UW_BOUNDED_RESULT) ||
          (model->results.negated ? uw_assume_outside : uw_assume_between)(
              &w->set, result, model->results.low, model->results.high, tag)) &&
         (!(model->flags & UW_SELDOM_FAILS) || is_compared(w, call) ||
          uw_assume_between(&w->set, result, model->success, model->success,
                            tag)) &&
         (!(model->flags & UW_RESULT_GAP) ||
          uw_assume_outside(&w->set, result, model->gap.low, model->gap.high,
                            tag)) &&
         (most_scanned < 0 ||
          uw_assume_between(&w->set, result, -1, most_scanned, tag)) &&
         (model->result_at_most >= uw_pair_count(inst) ||
          uw_assume_between(
              &w->set,
              uw_minus(w->terms, result,
                       uw_value(w, uw_argument(w->function, inst,
                                               model->result_at_most))),
              INT64_MIN, 0, tag));
}

static bool return_argument(uw_walk *w, uint32_t call, const uw_model *model) {
  uw_term_id result = uw_result_of(w, call);
  uw_term_id pointer = uw_value(
      w, uw_argument(w->function, &w->function->insts[call], model->returns));
  if (model->flags & UW_RETURNS_NULL && uw_choose(w, 2))
    return uw_put_value(&w->set, result, uw_numeral(w->terms, 0));
  if (!uw_assume_outside(&w->set, result, 0, 0, (uw_tag){.incidental = true}))
    return false;
  if (!(model->flags & UW_RETURNS_INSIDE))
    return uw_put_value(&w->set, result, pointer);
  /* The search does not choose where a string has a match. */
  for (uint32_t i = 0; i < w->set.count; i++)
    if ((w->set.items[i].tag.doubt == UW_DOUBT_UNFILLED ||
         w->set.items[i].tag.doubt == UW_DOUBT_ALIAS) &&
        uw_mentions(w->terms, w->set.items[i].term, result))
      uw_raise(&w->set, w->set.items[i].tag);
  return uw_assume_between(&w->set, uw_minus(w->terms, result, pointer), 0,
                           INT64_MAX, (uw_tag){.incidental = true}) &&
         uw_eliminate(&w->set, result,
                      uw_object_in(w->terms, pointer) ? UW_OWN_DATA : UW_INPUT);
}

/* A new block is at no address that the program had before. */
static bool pass_allocation(uw_walk *w, uw_term_id result) {
  for (uint32_t i = w->set.count; i-- > 0;) {
    uw_constraint c = w->set.items[i];
    if (c.tag.doubt != UW_DOUBT_ALIAS || c.term == result ||
        uw_magnitude(uw_factor_of(w->terms, c.term, result)) != 1)
      continue;
    const uw_range *range = uw_range_at(&w->set, c);
    if (!uw_range_has(range, UW_FAR) && !uw_range_has(range, -UW_FAR))
      return uw_fail_for(w, c.tag.why);
    uw_remove_constraint(&w->set, i);
  }
  return true;
}

/* The program's callbacks, and the strings that it copies, are its own. */
static uw_source source_of_result(const uw_model *model) {
  bool own = model->flags & UW_CALLS_BACK;
  for (uint32_t e = 0; e < model->effect_count; e++)
    own |= model->effects[e].size.unit == UW_SIZE_STRING &&
           model->effects[e].other != UW_NO_ARGUMENT;
  return own ? UW_OWN_DATA : UW_INPUT;
}

/* A block is read whole, wherever a string in it ends. So if its writes and its
 * read depend on nothing but that length, the length may be any:
 *   memcpy(block, s, n = strlen(s)); write(fd, block, round_up(n)); */
static bool alone_leaves_tail(uw_walk *w, uw_term_id length) {
  uw_fact fact;
  bool suspect = false;
  if (!uw_find_fact(w, &fact) || fact.style != UW_READ_AS_BLOCK)
    return false;
  for (uint32_t i = 0; i < w->set.count; i++) {
    uw_constraint c = w->set.items[i];
    if (!c.tag.doubt)
      continue;
    uw_term_id rest =
        uw_replace(w->terms, c.term, length, uw_numeral(w->terms, 1));
    if (!rest || uw_get(w, rest).kinds & UW_TIMED)
      return false;
    suspect |= c.tag.doubt == UW_DOUBT_UNFILLED && rest != c.term;
  }
  return suspect;
}

/* Only a linear length can be eliminated, so the shortest is tried too. */
static bool choose_length(uw_walk *w, uw_term_id length) {
  if (!uw_choose(w, 2))
    return uw_eliminate(&w->set, length, UW_INPUT);
  uw_range range;
  uint64_t why = uw_range_of(&w->set, length, true, &range);
  return range.count ? uw_put_value(&w->set, length,
                                    uw_numeral(w->terms, uw_range_low(&range)))
                     : uw_fail_for(w, why);
}

static bool pass_result(uw_walk *w, uint32_t call, uint32_t callee,
                        const uw_actions *actions) {
  const uw_inst *inst = &w->function->insts[call];
  const uw_model *model =
      callee == UW_NONE ? NULL : w->outline->body.calls->nodes[callee].model;
  uw_term_id result = uw_result_of(w, call);
  if (uw_get(w, result).op != UW_TERM_VALUE ||
      !uw_is_constrained(&w->set, result))
    return true;
  if (uw_is_fresh(&w->worker->world->atlas, &w->outline->body, call) &&
      !pass_allocation(w, result))
    return false;
  if (!model)
    return uw_eliminate(&w->set, result, UW_INPUT);
  const char *literal =
      uw_pair_count(inst) == 1 && !strcmp(model->name, "strlen")
          ? uw_literal_at(&w->outline->body, uw_argument(w->function, inst, 0))
          : NULL;
  if (literal)
    return uw_put_value(&w->set, result,
                        uw_numeral(w->terms, (int64_t)strlen(literal)));
  if (!bound_result(w, call, model, actions->most_scanned) ||
      (actions->never_zero &&
       !uw_assume_outside(&w->set, result, 0, 0,
                          (uw_tag){.incidental = true})) ||
      (model->flags & UW_COMPARES && w->question.exact &&
       !uw_assume_matched(w, call)))
    return false;
  if (model->returns < uw_pair_count(inst))
    return return_argument(w, call, model);
  if (model->flags & UW_PURE && actions->count && alone_leaves_tail(w, result))
    return choose_length(w, result);
  /* A string has its terminator, so its length is not the search's to choose.
   */
  for (uint32_t i = 0;
       model->flags & UW_PURE && actions->count && i < w->set.count; i++)
    if (w->set.items[i].tag.doubt == UW_DOUBT_UNFILLED &&
        uw_mentions(w->terms, w->set.items[i].term, result))
      uw_raise(&w->set, w->set.items[i].tag);
  if (model->flags & UW_PURE && inst->list_count)
    return uw_put_value(&w->set, result, uw_call_term(w, call, callee));
  return uw_eliminate(&w->set, result, source_of_result(model));
}

bool uw_pass_actions(uw_walk *w, uint32_t inst, uint32_t callee) {
  const uw_body *body = &w->outline->body;
  const uw_model *model =
      callee == UW_NONE ? NULL : body->calls->nodes[callee].model;
  const uw_inst *call = &w->function->insts[inst];
  uw_actions actions;
  uw_list_actions(body, inst, model, &actions);
  for (uint32_t k = uw_named_memory(w) ? actions.count : 0; k-- > 0;)
    if (!pass_action(w, inst, &actions.items[k]))
      return false;
  if (model && !pass_errno(w, inst, model))
    return false;
  if (model && model->flags & UW_EXITS_IF &&
      model->exits_if < uw_pair_count(call) &&
      !uw_assume_between(
          &w->set, uw_value(w, uw_argument(w->function, call, model->exits_if)),
          0, 0, (uw_tag){.incidental = true}))
    return false;
  return !call->bits || pass_result(w, inst, callee, &actions);
}
