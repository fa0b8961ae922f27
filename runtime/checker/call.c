/* A callee is asked only about what the path cares for: its fact, and the
 * constraints on the result or on memory that the callee may write. */
#include "checker/call.h"

#include "checker/changes.h"
#include "checker/facts.h"
#include "checker/jumps.h"
#include "checker/library.h"
#include "checker/stores.h"
#include "checker/variadic.h"
#include "program/operands.h"

enum { HABIT = 10, SAMPLED_CALLERS = 64 };

/* A way for the fact to come out of a callee. */
typedef struct route {
  const uw_event *event;
  const uw_track *track;
  uint32_t object;
} route;

static bool pass_unknown(uw_walk *w, uint32_t call, uint32_t target) {
  const uw_inst *inst = &w->function->insts[call];
  bool known = false;
  if (!uw_pass_events(w, call, UW_REF_UNKNOWN, target) ||
      (inst->flags & UW_STARTS_LIST && !uw_pass_va_start(w, call, &known)))
    return false;
  if (known)
    return true;
  return uw_forget_outcome(w, call, NULL,
                           inst->list_count ? UW_OWN_DATA : UW_INPUT) &&
         (inst->flags & UW_PURE_CALL ||
          ((!inst->list_count || uw_forget_errno(w)) &&
           uw_pass_doubtful(w, call, NULL)));
}

bool uw_assume_callee(uw_walk *w, uint32_t call, uint32_t callee, bool meant,
                      uint64_t why) {
  uw_callees callees = uw_callees_of(&w->outline->body, call);
  const uw_inst *inst = &w->function->insts[call];
  uw_ref pointer =
      callees.callback && callees.callback->argument < uw_pair_count(inst)
          ? uw_argument(w->function, inst, callees.callback->argument)
          : inst->a;
  uw_tag tag = uw_suspect(w, meant ? UW_NO_DOUBT : UW_DOUBT_TARGET, why);
  uw_term_id address = uw_leaf(w->terms, UW_TERM_ENTITY, callee, 0);
  return callees.count < 2 ||
         uw_assume_between(&w->set,
                           uw_minus(w->terms, uw_value(w, pointer), address), 0,
                           0, tag);
}

static void add_route(route way, uint32_t *count, route *chosen,
                      uint32_t wanted) {
  if ((*count)++ == wanted)
    *chosen = way;
}

/* Counts the routes, and finds number `wanted`. The last has no event if the
 * call may also leave the fact alone. */
static uint32_t find_route(uw_walk *w, const uw_handover *h,
                           const uw_fact *fact, uint32_t wanted,
                           route *chosen) {
  const uw_track *track = w->track;
  uint32_t count = 0;
  bool touched = false;
  for (uint32_t e = uw_first_event(track, h->call);
       e < track->events.count && track->events.items[e].inst == h->call; e++) {
    const uw_event *event = &track->events.items[e];
    if (event->target != h->callee || event->at.object != fact->object)
      continue;
    if (event->kind == UW_EVENT_CALL && uw_may_write(w, event, fact) &&
        !(w->question.written && count)) {
      add_route((route){event, event->callee, 0}, &count, chosen, wanted);
      touched = true;
    }
    if (event->kind != UW_EVENT_YIELD)
      continue;
    touched |= w->question.written || event->at.path.length ||
               track->objects.items[fact->object].home ==
                   uw_make_ref(UW_REF_INST, h->call) ||
               event->at.path.ref == uw_make_ref(UW_REF_INST, h->call);
    for (uint32_t p = 0; event->product && p < event->product->producers.count;
         p++) {
      uw_producer from = event->product->producers.items[p];
      add_route((route){event, from.track, from.object}, &count, chosen,
                wanted);
    }
    if (event->callee)
      add_route((route){event, event->callee, event->callee_object}, &count,
                chosen, wanted);
  }
  if (!touched)
    add_route((route){0}, &count, chosen, wanted);
  return count;
}

static bool is_habitually_ignored(uw_walk *w, uint32_t callee) {
  const uw_calls *calls = w->outline->body.calls;
  const uw_node *node = uw_callers_for(w->worker, callee);
  uint32_t sampled = (uint32_t)uw_min(node->caller_count, SAMPLED_CALLERS);
  uint32_t heeded = 0;
  for (uint64_t c = 0; sampled >= HABIT && c < sampled && 4 * heeded <= sampled;
       c++)
    heeded += uw_is_heeded(
        w->worker,
        calls->callers[node->first_caller + c * node->caller_count / sampled]);
  return sampled >= HABIT && 4 * heeded <= sampled;
}

static void ask_flag(uw_handover *h, uw_flag flag, uint32_t detail,
                     uint64_t why) {
  uw_range yes;
  uw_range_set(&yes, 1, 1);
  uw_ask_for(h, uw_flag_term(h->w, flag, detail),
             uw_keep_range(&h->w->set, &yes), (uw_tag){.why = why});
}

/* Says which guesses the callee may not make to skip its write. */
static void ask_warily(uw_handover *h, const uw_fact *fact) {
  uw_walk *w = h->w;
  uint32_t at = uw_find_flag(w, UW_FLAG_WARY, NULL);
  if (at != UW_NONE)
    uw_ask_for(h, w->set.items[at].term, w->set.items[at].range,
               w->set.items[at].tag);
  else if ((at = uw_find_flag(w, UW_FLAG_NO_ROUND, NULL)) != UW_NONE)
    ask_flag(h, UW_FLAG_WARY, UW_DOUBT_EMPTY_LOOP, w->set.items[at].tag.why);
  else if (w->track->open_array && !w->question.written)
    ask_flag(h, UW_FLAG_WARY, UW_DOUBT_UNFILLED, fact->why);
  else if (h->result && !(w->outline->notes[h->call] & UW_IS_USED) &&
           !w->question.written && is_habitually_ignored(w, h->callee))
    ask_flag(h, UW_FLAG_WARY, UW_DOUBT_IGNORED, fact->why);
}

/* A caller's test of a status presumably knows what that can be. */
static void ask_outcome(uw_handover *h, uint64_t skipping) {
  uw_walk *w = h->w;
  uint32_t kept = 0;
  uw_constraint asked[UW_CONSTRAINT_ROOM];
  uint32_t count = 0;
  for (uint32_t i = 0; i < w->set.count; i++)
    if (uw_is_outcome(h, w->set.items[i].term))
      asked[count++] = w->set.items[i];
    else
      w->set.items[kept++] = w->set.items[i];
  h->owns_status = skipping;
  for (uw_constraint *c = asked; c < asked + count; c++) {
    h->owns_status &= c->tag.doubt != UW_DOUBT_STATUS;
    /* The fact and a flag need room too. */
    if (h->count + 2 >= UW_MOST_IN_CASE) {
      uw_raise(&w->set, w->track && !c->tag.incidental
                            ? uw_suspect(w, UW_DOUBT_BUDGET, c->tag.why)
                            : c->tag);
      w->set.dropped = true;
      continue;
    }
    if (skipping && !uw_is_suspect(c->tag) && !w->question.written &&
        !c->tag.incidental)
      c->tag = uw_join_tags(c->tag, uw_suspect(w, UW_DOUBT_STATUS, skipping));
    uw_ask_for(h, uw_to_callee(h, c->term), c->range, c->tag);
  }
  w->set.count = kept;
}

bool uw_take_back_fact(uw_walk *w, const uw_access *at, uw_fact fact,
                       uint32_t call) {
  int64_t bit = fact.bit + at->skip;
  fact.object = at->object;
  fact.bit = (uint32_t)(bit - 8 * uw_floor_div(bit, 8));
  fact.offset = uw_add_scaled(
      w->terms, uw_plus(w->terms, fact.offset, uw_floor_div(bit, 8)), 1,
      uw_access_offset(w, at));
  uw_access extent = *at;
  extent.bits = 0;
  return uw_place_fact(w, fact, &extent, call) &&
         uw_eliminate_unknowns(&w->set);
}

static bool take_route(uw_handover *h, const route *way, uw_fact fact) {
  uw_walk *w = h->w;
  const uw_event *event = way->event;
  const uw_access *at = &event->at;
  bool passes = event->kind == UW_EVENT_CALL;
  uw_fact inner = fact;
  inner.object = way->object;
  inner.offset = uw_offset_to_callee(
      h, uw_minus(w->terms, fact.offset, uw_access_offset(w, at)));
  if (!inner.offset ||
      (w->question.written && passes && !way->track->moves_bits))
    return uw_meet_write(w, &fact) &&
           uw_forget_outcome(w, h->call, h, UW_OWN_DATA);

  if (passes && !at->fixed && !w->question.written &&
      uw_get(w, inner.offset).op != UW_TERM_NUMBER &&
      !uw_miss_narrowly(w, fact.why))
    return false;
  if (passes && !w->question.written && !way->track->moves_bits &&
      uw_get(w, inner.offset).op == UW_TERM_NUMBER &&
      !uw_has_cell(way->track, 0, uw_fact_bit(w, &inner),
                   uw_fact_bit(w, &inner) + 1, UW_CELL_SURVIVES))
    return uw_fail_for(w, fact.why);
  ask_outcome(h, passes ? fact.why : 0);
  uw_range yes;
  uw_range_set(&yes, 1, 1);
  uw_ask_for(h, uw_fact_term(w, &inner), uw_keep_range(&w->set, &yes),
             (uw_tag){.why = fact.why});
  uint32_t grown = uw_find_flag(w, UW_FLAG_GROWN, NULL);
  if (passes)
    ask_warily(h, &fact);
  else if (grown != UW_NONE)
    ask_flag(h, UW_FLAG_GROWN, 0, w->set.items[grown].tag.why);
  uw_drop_fact(w);
  h->may_guess = passes && !way->track->moves_bits;
  uw_step step = {UW_STEP_CALL, h->call,
                  (uint32_t)(event - w->track->events.items),
                  uw_fact_bit(w, &inner), NULL};
  if (!uw_try_case(
          h, (uw_question){.kind = UW_ASK_EXIT, .track = way->track->id + 1},
          step, &inner))
    return false;
  if (!inner.offset)
    return true;
  if (passes && !way->track->moves_bits) {
    uw_put_fact(w, &fact);
    return true;
  }
  const uw_access *from = passes ? at : event->from;
  return uw_assume_aim(w, from, true, inner.why) &&
         uw_take_back_fact(w, from, inner, h->call);
}

static bool shares_with_primary(const uw_handover *h, bool numbers_only) {
  uw_walk *w = h->w;
  const uw_inst *call = &w->function->insts[h->call];
  uint64_t atoms = 0;
  for (uint32_t k = 0; k < uw_pair_count(call); k++)
    if (!numbers_only ||
        !(uw_argument_word(w->function, call, k) & UW_ARG_POINTER))
      atoms |= UINT64_C(1) << k % 64;
  for (uint32_t a = 0; a < h->alias_count; a++)
    for (uint32_t i = 0;
         h->aliases[a].param != UW_NONE &&
         atoms >> h->aliases[a].param % 64 & 1 && i < w->set.count;
         i++) {
      uw_term_id term = w->set.items[i].term;
      if (uw_is_primary(w, w->set.items[i]) &&
          (term == h->aliases[a].outer ||
           (!numbers_only && uw_get(w, term).op != UW_TERM_MEMORY &&
            uw_mentions(w->terms, term, h->aliases[a].outer))))
        return true;
    }
  return false;
}

/* Whether a number may decide if the callee returns, as in `report(FATAL)`. */
static bool is_told_how(const uw_handover *h) {
  uw_walk *w = h->w;
  const uw_inst *call = &w->function->insts[h->call];
  uw_fact fact;
  bool passes_on = w->question.kind == UW_ASK_EXIT && !w->track;
  if (!passes_on && !uw_find_fact(w, &fact))
    return false;
  for (uint32_t k = 0; k < uw_pair_count(call); k++)
    if (!(uw_argument_word(w->function, call, k) & UW_ARG_POINTER) &&
        uw_kind_of(uw_argument(w->function, call, k)) ==
            (passes_on ? UW_REF_PARAM : UW_REF_SMALL))
      return true;
  return false;
}

static bool is_too_deep(const uw_handover *h) {
  return !h->w->track &&
         uw_depth_at(h->w, h->callee, false) > UW_MOST_ITERATIONS / 2;
}

/* A check of arguments, as in `if (!valid(kind)) return;`, can rule a path out
 * though nothing else depends on its result. */
static bool is_worth_asking(const uw_handover *h) {
  uw_walk *w = h->w;
  uint32_t behaviour = uw_behaviour_of(w->terms->effects, h->callee);
  bool incidental = false;

  for (uint32_t i = 0; i < w->set.count; i++) {
    if (!uw_is_outcome(h, w->set.items[i].term))
      continue;
    if (!w->set.items[i].tag.incidental)
      return true;
    incidental |=
        h->result && uw_mentions(w->terms, w->set.items[i].term, h->result);
  }
  if (incidental)
    return behaviour & UW_WRITES_NOTHING || shares_with_primary(h, false);
  return !(w->outline->notes[h->call] & UW_IS_USED) &&
         behaviour & UW_MAY_STOP &&
         (shares_with_primary(h, true) || is_told_how(h));
}

/* Whether any of a call's targets may write the fact. */
static bool may_be_written(uw_walk *w, uint32_t call, const uw_fact *fact) {
  const uw_track *track = w->track;
  for (uint32_t e = uw_first_event(track, call);
       e < track->events.count && track->events.items[e].inst == call; e++)
    if (uw_may_write(w, &track->events.items[e], fact))
      return true;
  return false;
}

static bool is_function(const uw_body *body, uw_ref ref) {
  uint32_t entity = uw_entity_of(body->unit, ref);
  return entity != UW_NONE &&
         body->calls->program->entities[entity].is_function;
}

/* What a callee makes of the data behind a pointer is the program's own data,
 * even if one of its paths has the suspect value in it. */
static void doubt_outcome(const uw_handover *h) {
  uw_walk *w = h->w;
  const uw_inst *call = &w->function->insts[h->call];
  bool has_data = w->set.distrusts_input;
  for (uint32_t k = 0; k < uw_pair_count(call); k++)
    has_data |=
        uw_argument_word(w->function, call, k) & UW_ARG_POINTER &&
        !is_function(&w->outline->body, uw_argument(w->function, call, k));
  has_data &=
      !uw_is_fresh(&w->worker->world->atlas, &w->outline->body, h->call);
  for (uint32_t i = 0; has_data && h->result && i < w->set.count; i++) {
    uw_constraint c = w->set.items[i];
    if ((w->set.distrusts_input || c.tag.doubt == UW_DOUBT_EMPTY_LOOP ||
         c.tag.doubt == UW_DOUBT_UNFILLED) &&
        uw_mentions(w->terms, c.term, h->result))
      uw_raise(&w->set, c.tag);
  }
}

static bool pass_values(uw_handover *h) {
  doubt_outcome(h);
  if (!uw_settle(h->w))
    return false;
  for (uint32_t i = 0; is_too_deep(h) && i < h->w->set.count; i++) {
    uw_constraint c = h->w->set.items[i];
    if (!c.tag.incidental && uw_is_outcome(h, c.term))
      uw_raise(&h->w->set, uw_suspect(h->w, UW_DOUBT_BUDGET, c.tag.why));
  }
  if (is_too_deep(h) || !is_worth_asking(h))
    return uw_forget_outcome(h->w, h->call, h, UW_OWN_DATA);
  uw_fact none;
  ask_outcome(h, 0);
  return uw_try_case(h, (uw_question){.kind = UW_ASK_EXIT},
                     (uw_step){UW_STEP_CALL, h->call, UW_NONE, 0, NULL},
                     &none) &&
         uw_eliminate_unknowns(&h->w->set);
}

static bool is_output(const route *way) {
  return way->event && way->event->kind == UW_EVENT_YIELD;
}

/* The callee may write over its copy through another argument. */
static bool has_other_doors(const uw_walk *w, const uw_event *yield) {
  const uw_event *end = w->track->events.items + w->track->events.count;
  for (const uw_event *e = yield; e < end && e->inst == yield->inst; e++)
    if (e->kind == UW_EVENT_CALL && e->at.object == yield->at.object &&
        e->callee->entries.count > 1 && e->callee != yield->callee)
      return true;
  return false;
}

static bool pass_body(uw_walk *w, uint32_t call, uint32_t callee) {
  uw_handover h;
  uw_begin_handover(&h, w, call, callee);
  uw_fact fact;
  route way = {0};
  bool has_fact = uw_find_fact(w, &fact);
  if (has_fact) {
    uint32_t count = find_route(w, &h, &fact, UW_NONE, &way);
    find_route(w, &h, &fact, uw_choose(w, count), &way);
  }
  const uw_access *at = way.event ? &way.event->at : NULL;

  bool meant = !has_fact || at || !may_be_written(w, call, &fact);
  if (is_output(&way) && has_other_doors(w, way.event))
    return uw_meet_write(w, &fact) && pass_values(&h);
  if (at && !is_output(&way) && !at->sure && at->anchored && uw_choose(w, 2)) {
    if (!uw_assume_aim(w, at, false, fact.why))
      return false;
    way.event = NULL;
  }
  /* In a cycle of calls, nearly anything may be written somewhere. */
  h.shallow = !way.event &&
              (w->outline->body.calls->nodes[callee].traits & UW_RECURSIVE ||
               w->question.kind == UW_ASK_SITE);
  uw_term_id home =
      is_output(&way) && at->path.ref ? uw_path_term(w, &at->path) : 0;
  if ((home &&
       !uw_assume_outside(&w->set, home, 0, 0, (uw_tag){.why = fact.why})) ||
      (!is_output(&way) && !uw_pass_events(w, call, UW_REF_UNKNOWN, callee)) ||
      !uw_pass_doubtful(w, call, &h))
    return false;
  if (!(h.result && uw_is_constrained(&w->set, h.result)) &&
      !(uw_behaviour_of(w->terms->effects, callee) & UW_WRITES_NOTHING) &&
      !uw_forget_errno(w))
    return false;
  if (!(way.event && uw_find_fact(w, &fact) ? take_route(&h, &way, fact)
                                            : pass_values(&h)))
    return false;
  return uw_assume_callee(w, call, callee, meant, fact.why);
}

/* Whether the choice among a call's targets can matter to the path. */
static bool depends_on_target(uw_walk *w, uint32_t call,
                              const uw_callees *callees) {
  uw_fact fact;
  const uw_track *track = w->track;
  for (uint32_t e = uw_find_fact(w, &fact) ? uw_first_event(track, call)
                                           : UW_NONE;
       e != UW_NONE && e < track->events.count &&
       track->events.items[e].inst == call;
       e++)
    if (track->events.items[e].at.object == fact.object &&
        track->events.items[e].kind <= UW_EVENT_CALL)
      return true;
  uw_term_id result = w->function->insts[call].bits ? uw_result_of(w, call) : 0;
  for (uint32_t i = 0; result && !callees->open && i < w->set.count; i++)
    if (!w->set.items[i].tag.incidental &&
        uw_mentions(w->terms, w->set.items[i].term, result))
      return true;
  return callees->count == 1 && !callees->open;
}

bool uw_pass_call(uw_walk *w, uint32_t call) {
  const uw_calls *calls = w->outline->body.calls;
  const uw_inst *inst = &w->function->insts[call];
  uw_callees callees = uw_callees_of(&w->outline->body, call);
  if (inst->flags & UW_RETURNS_TWICE && callees.only != UW_NONE && inst->bits &&
      strstr(calls->program->entities[callees.only].name, "setjmp"))
    return uw_pass_events(w, call, UW_REF_UNKNOWN, UW_NONE) &&
           uw_pass_setjmp(w, call);
  bool chooses = callees.count && depends_on_target(w, call, &callees);
  uint32_t callee =
      chooses ? uw_callee_number(&callees, uw_choose(w, callees.count))
              : UW_NONE;
  bool has_body =
      chooses && uw_body_to_run(calls->program, calls->nodes, callee);
  if (callees.model)
    return (has_body ? pass_body(w, call, callee)
                     : uw_pass_events(w, call, UW_REF_UNKNOWN, callees.only)) &&
           uw_pass_actions(w, call, callees.only) &&
           (!callees.open || uw_pass_doubtful(w, call, NULL));
  if (has_body)
    return pass_body(w, call, callee);
  if (chooses && calls->nodes[callee].model)
    return uw_pass_events(w, call, UW_REF_UNKNOWN, callee) &&
           uw_pass_actions(w, call, callee) &&
           uw_assume_callee(w, call, callee, true, 0);
  return pass_unknown(w, call, callee);
}
