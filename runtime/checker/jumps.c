#include "checker/jumps.h"

#include "checker/changes.h"
#include "checker/facts.h"

static bool may_jump(const uw_walk *w, const uw_body *body, uint32_t call) {
  const uw_inst *inst = &body->function->insts[call];
  if (inst->op != UW_CALL || inst->flags & UW_RETURNS_TWICE)
    return false;
  uw_callees callees = uw_callees_of(body, call);
  bool may = callees.open && inst->list_count;
  for (uint32_t k = 0; k < callees.count || (callees.model && !k); k++)
    may |= uw_behaviour_of(w->terms->effects, uw_callee_number(&callees, k)) &
           UW_MAY_LONG_JUMP;
  return may;
}

/* A callee leaves the fact alone if it may jump before it first touches it. */
static bool writes_before_jump(uw_walk *w, uint32_t call, const uw_fact *fact) {
  const uw_track *track = w->track;
  for (uint32_t e = uw_first_event(track, call);
       e < track->events.count && track->events.items[e].inst == call; e++) {
    const uw_track *callee = track->events.items[e].callee;
    if (!uw_may_write(w, &track->events.items[e], fact))
      continue;
    if (!callee)
      return true;
    uw_body body = uw_body_for(w->outline->body.calls, callee->function);
    uint32_t first = 0;
    while (first < callee->events.items->inst && !may_jump(w, &body, first))
      first++;
    if (first == callee->events.items->inst)
      return true;
  }
  return false;
}

bool uw_pass_setjmp(uw_walk *w, uint32_t call) {
  const uw_body *body = &w->outline->body;
  uw_ids jumps = {0};
  for (uint32_t i = call + 1; i < w->function->inst_count; i++)
    if (may_jump(w, body, i))
      UW_PUSH(w->arena, jumps, i);
  uw_term_id result = uw_result_of(w, call);
  uint32_t way = jumps.count && uw_find_flag(w, UW_FLAG_JUMPED, NULL) == UW_NONE
                     ? uw_choose(w, jumps.count + 1)
                     : 0;
  if (!way)
    return uw_put_value(&w->set, result, uw_numeral(w->terms, 0));
  uint32_t jump = jumps.items[way - 1];
  uw_fact fact;
  if (!uw_assume_outside(&w->set, result, 0, 0, (uw_tag){0}) ||
      !uw_eliminate(&w->set, result, UW_INPUT) ||
      (uw_find_fact(w, &fact) && writes_before_jump(w, jump, &fact) &&
       !uw_meet_write(w, &fact)))
    return false;
  uw_set_flag(w, UW_FLAG_JUMPED, 0, 0);
  w->inst = jump;
  w->block = w->outline->shape->block_of[jump];
  uw_record(w, (uw_step){UW_STEP_JUMP, jump, 0, 0, NULL});
  return uw_forget_outcome(w, jump, NULL, UW_OWN_DATA);
}
