#include "checker/nonnull.h"

#include "program/operands.h"

bool uw_says_null(const uw_walk *w, uw_constraint c) {
  const uw_range *range = uw_range_at(&w->set, c);
  return uw_range_is_single(range) && !uw_range_low(range) &&
         uw_get(w, c.term).high == INT64_MAX;
}

static bool is_contested(uw_walk *w, uw_ref base) {
  const uw_inst *load = uw_definition(w->function, base);
  if (!load && uw_kind_of(base) != UW_REF_PARAM)
    return false;
  for (uint32_t i = 0; i < w->set.count; i++) {
    uw_term term = uw_get(w, w->set.items[i].term);
    bool same =
        load ? (term.op == UW_TERM_VALUE && term.k == uw_index_of(base)) ||
                   (term.op == UW_TERM_MEMORY && load->op == UW_LOAD &&
                    term.key == load->key && term.bits == load->bits)
             : term.op == UW_TERM_PARAM && term.k == uw_index_of(base);
    if (same && uw_says_null(w, w->set.items[i]))
      return true;
  }
  return false;
}

/* A callee that skips its write may say so by a null result. */
static bool comes_with_fact(const uw_walk *w, uw_ref pointer) {
  const uw_inst *call = uw_definition(w->function, pointer);
  if (!call || call->op != UW_CALL || !w->track || w->question.written)
    return false;
  const uw_event *event = uw_event_at(w->track, uw_index_of(pointer));
  return event && event->kind == UW_EVENT_CALL;
}

static bool reads_string_at(const uw_model *model, uint32_t k) {
  for (const uw_effect *e = model->effects;
       e < model->effects + model->effect_count; e++)
    if (model->flags & UW_PURE && e->kind == UW_READS && e->argument == k &&
        e->size.unit == UW_SIZE_STRING && e->size.factors[0] == UW_NO_ARGUMENT)
      return true;
  return false;
}

/* Only a callee's first block is looked at, and the callees of that. */
static bool dereferences(uw_walk *w, uw_site call, uint32_t k) {
  const uw_calls *calls = w->outline->body.calls;
  uint32_t callee = uw_callee_at(calls, call);
  if (callee == UW_NONE)
    return false;
  if (calls->nodes[callee].model)
    return reads_string_at(calls->nodes[callee].model, k);
  if (!calls->program->entities[callee].function)
    return false;
  const uw_function *body = uw_outline_for(w->worker, callee)->body.function;
  uw_ref param = uw_make_ref(UW_REF_PARAM, k);
  for (uint32_t i = 0; i < body->blocks[1]; i++) {
    const uw_inst *inst = &body->insts[i];
    if ((inst->op == UW_LOAD || inst->op == UW_STORE) &&
        uw_address_base(body, inst->a) == param)
      return true;
    if (inst->op != UW_CALL ||
        calls->nodes[callee].rank >= calls->nodes[call.function].rank)
      continue;
    for (uint32_t a = 0; a < uw_pair_count(inst); a++)
      if (uw_argument(body, inst, a) == param)
        return call.function == w->question.function &&
               dereferences(w, (uw_site){callee, i}, a);
  }
  return false;
}

static bool is_dereferenced_by(uw_walk *w, uint32_t index, uw_ref pointer) {
  const uw_inst *inst = &w->function->insts[index];
  if (inst->op == UW_LOAD || inst->op == UW_STORE)
    return uw_address_base(w->function, inst->a) == pointer;
  for (uint32_t k = 0; inst->op == UW_CALL && k < uw_pair_count(inst); k++)
    if (uw_argument(w->function, inst, k) == pointer &&
        dereferences(w, (uw_site){w->question.function, index}, k))
      return true;
  return false;
}

bool uw_assume_pointer(uw_walk *w, uw_ref pointer, uint32_t index) {
  const uw_inst *made = uw_definition(w->function, pointer);
  uw_term_id value =
      made && made->bits == uw_pointer_bits(w) ? uw_value(w, pointer) : 0;
  uw_range known;
  if (!value || !uw_get(w, value).atoms)
    return true;
  uint64_t why = uw_range_of(&w->set, value, false, &known);
  if (!uw_range_is_single(&known) || uw_range_low(&known))
    return true;
  bool valid = (made->op == UW_OFFSET || made->op == UW_INDEX) &&
               uw_get(w, value).op == UW_TERM_SUM;
  for (; !valid && w->function->insts[index].op < UW_JUMP; index++)
    valid = is_dereferenced_by(w, index, pointer);
  return !valid || uw_fail_for(w, why);
}

uw_term_id uw_contested_pointer(uw_walk *w, uint32_t index) {
  const uw_inst *inst = &w->function->insts[index];
  if (inst->op == UW_LOAD || inst->op == UW_STORE) {
    uw_ref base = uw_address_base(w->function, inst->a);
    return is_contested(w, base) || comes_with_fact(w, base) ? uw_value(w, base)
                                                             : 0;
  }
  for (uint32_t k = 0; inst->op == UW_CALL && k < uw_pair_count(inst); k++) {
    uw_ref pointer = uw_argument(w->function, inst, k);
    if (uw_argument_word(w->function, inst, k) & UW_ARG_POINTER &&
        is_contested(w, pointer) &&
        dereferences(w, (uw_site){w->question.function, index}, k))
      return uw_value(w, pointer);
  }
  return 0;
}
