#include "checker/start.h"

#include "checker/call.h"
#include "checker/facts.h"
#include "checker/measures.h"
#include "checker/nonnull.h"
#include "program/operands.h"
#include "supergraph/objects/cells.h"

static void stand_at(uw_walk *w, uint32_t inst) {
  w->inst = inst;
  w->block = w->outline->shape->block_of[inst];
}

static bool assume_formula(uw_walk *w, const uw_rewriter *leaves) {
  uw_constraint items[UW_CONSTRAINT_ROOM];
  const int64_t *cursor = w->formula;
  for (uint32_t i = 0, count = uw_read_formula(&w->set, &cursor, leaves, items);
       i < count; i++) {
    items[i].tag.why = UINT64_C(1) << i;
    if (!uw_assume(&w->set, items[i].term, uw_range_at(&w->set, items[i]),
                   items[i].tag))
      return false;
  }
  return uw_eliminate_unknowns(&w->set);
}

static bool start_in_library(uw_walk *w, const uw_event *event, uw_fact *fact,
                             const uw_candidate_read *read) {
  const uw_access *at = &event->at;
  uw_action action = uw_action_at(w, event);
  uw_term_id start = uw_plus(w->terms, uw_access_offset(w, at), at->skip / 8);
  uw_access extent = *at;
  extent.bits = 0;
  extent.low = read->low;
  extent.high = uw_min(at->high, 8 * w->track->objects.items[at->object].size);
  fact->style = action.vague ? UW_READ_AS_BYTE : UW_READ_AS_BLOCK;
  if (!at->fixed)
    fact->offset = start;
  if (!action.vague && (!at->bits || read->high - read->low > 8) &&
      uw_choose(w, 2))
    fact->offset = 0;
  bool anywhere = !fact->offset;
  if (anywhere) {
    extent.high = read->high;
    fact->offset = uw_leaf(w->terms, UW_TERM_RESULT, 0, 64);
  }
  if (!uw_place_fact(w, *fact, &extent, event->inst) ||
      !uw_eliminate(&w->set, uw_leaf(w->terms, UW_TERM_RESULT, 0, 64),
                    UW_INPUT))
    return false;
  uw_find_fact(w, fact);
  uw_term_id distance = at->fixed || anywhere
                            ? uw_minus(w->terms, fact->offset, start)
                            : uw_numeral(w->terms, 0);
  return uw_assume_read(w, &action, distance, anywhere);
}

static bool start_at_read(uw_walk *w, const uw_candidate_read *read) {
  const uw_event *event = &w->track->events.items[read->event];
  const uw_access *at = event->from ? event->from : &event->at;
  int64_t bit = read->low;
  if (w->question.kind == UW_ASK_READ && !at->object)
    bit = uw_max(bit, w->question.low);
  /* Of a copy, it is not known which part comes from the bits in question. */
  else if (w->question.kind == UW_ASK_READ &&
           (w->question.low > 0 || w->question.avoided) && at->fixed &&
           read->high - read->low > 8 && read->high - read->low <= 64 &&
           uw_choose(w, 2))
    bit = read->high - 8;
  uw_record(w, (uw_step){UW_STEP_READ, event->inst, read->event,
                         at->fixed ? bit - 8 * at->first : at->skip, NULL});
  bit = at->fixed ? bit : at->skip;
  uw_fact fact = {at->object, (uint32_t)(bit - 8 * uw_floor_div(bit, 8)),
                  at->bits == 8 ? UW_READ_AS_BYTE : UW_READ_AS_WORD,
                  uw_numeral(w->terms, uw_floor_div(bit, 8)), 0};
  if (w->question.written && !at->home && uw_choose(w, 2))
    return uw_assume_aim(w, at, false, 0);
  if (!uw_assume_aim(w, at, true, 0))
    return false;
  if (event->action && !event->from)
    return start_in_library(w, event, &fact, read);
  if (!at->fixed)
    fact.offset =
        uw_add_scaled(w->terms, fact.offset, 1, uw_access_offset(w, at));
  return uw_place_fact(w, fact, at, event->inst);
}

/* A sort or a search calls back only if the array has elements to compare, and
 * one of the call's numbers says how many it has. */
static bool has_elements(uw_handover *h) {
  uw_walk *w = h->w;
  const uw_effect *callback = h->callees.callback;
  const uw_inst *call = &w->function->insts[h->call];
  for (uint32_t k = 0;
       callback && callback->size.factors[0] != UW_NO_ARGUMENT &&
       k < uw_pair_count(call);
       k++)
    if (k != callback->size.factors[0] &&
        !(uw_argument_word(w->function, call, k) & UW_ARG_POINTER) &&
        !uw_assume_between(&w->set,
                           uw_value(w, uw_argument(w->function, call, k)), 2,
                           INT64_MAX, uw_suspect(w, UW_DOUBT_LENGTH, 0)))
      return false;
  return true;
}

/* To be definite, all of a callee's cell must be unwritten at the call. */
static bool start_before_call(uw_walk *w, const uw_candidate_read *read) {
  const uw_event *event = &w->track->events.items[read->event];
  int64_t bit = read->low;
  /* The callee's cell may begin with bits that are written. */
  if (w->question.kind == UW_ASK_PROBE && event->at.fixed)
    bit = uw_max(
        bit, uw_min(read->high - 1,
                    uw_shift_bit(read->gap_low, -uw_first_bit(&event->at))));
  int64_t first = uw_floor_div(bit, 8);
  uw_fact fact = {.bit = (uint32_t)(bit - 8 * first),
                  .offset = uw_numeral(w->terms, first)};
  if (read->high - read->low > 64)
    fact.offset = uw_bounded_leaf(w->terms, UW_TERM_SYMBOL, 0, first,
                                  uw_floor_div(read->high - 1, 8));
  if (w->question.written && !event->at.home && uw_choose(w, 2))
    return uw_assume_aim(w, &event->at, false, 0);
  return uw_assume_aim(w, &event->at, true, 0) &&
         uw_take_back_fact(w, &event->at, fact, event->inst);
}

static bool is_read_by_all(const uw_walk *w, const uw_candidate_read *read,
                           const uw_callees *callees) {
  const uw_event *events = w->track->events.items;
  uint32_t readers = 0;
  for (uint32_t r = 0; callees->count > 1 && r < w->track->reads.count; r++) {
    const uw_candidate_read *other = &w->track->reads.items[r];
    readers += events[other->event].inst == events[read->event].inst &&
               other->low == read->low && other->high == read->high;
  }
  return readers >= callees->count;
}

/* A thread may wait, as for a lock, until its creator has filled its job. */
static bool outruns_creator(const uw_handover *h) {
  uw_walk *w = h->w;
  const uw_track *track = w->track;
  uw_fact fact;
  if (!h->callees.model || !(h->callees.model->flags & UW_STARTS_THREAD) ||
      !uw_find_fact(w, &fact))
    return true;
  for (uint32_t e = uw_first_event(track, h->call + 1); e < track->events.count;
       e++)
    if (track->events.items[e].kind != UW_EVENT_LOSE &&
        uw_may_write(w, &track->events.items[e], &fact))
      return uw_cast_doubt(w, UW_DOUBT_RACE, 0);
  return true;
}

static bool start_in_callee(uw_walk *w, const uw_candidate_read *read) {
  const uw_event *event = &w->track->events.items[read->event];
  uw_question question = {.kind = UW_ASK_READ,
                          .on_heap = w->question.on_heap || w->track->on_heap,
                          .track = event->callee->id + 1,
                          .low = read->low,
                          .high = read->high};
  memcpy(question.shown, w->question.shown, sizeof question.shown);
  int64_t shift = -uw_first_bit(&event->at);
  if (event->at.fixed) {
    bool narrows = w->question.kind == UW_ASK_READ && !event->at.object;
    int64_t low =
        narrows ? uw_max(read->gap_low, w->question.low) : read->gap_low;
    int64_t high =
        narrows ? uw_min(read->gap_high, w->question.high) : read->gap_high;
    question.low = uw_max(read->low, uw_shift_bit(low, shift));
    question.high = uw_min(read->high, uw_shift_bit(high, shift));
  }
  uw_handover h;
  uw_fact fact;
  uw_begin_handover(&h, w, event->inst, event->target);
  if (question.low >= question.high ||
      !uw_try_case(&h, question,
                   (uw_step){UW_STEP_CALL, event->inst, read->event, 0, NULL},
                   &fact))
    return question.low >= question.high ? uw_fail_for(w, 0) : false;
  ((uw_trail *)w->trail)->step.number = fact.offset ? uw_fact_bit(w, &fact) : 0;
  return (fact.offset || uw_fail_for(w, 0)) && has_elements(&h) &&
         uw_assume_callee(w, event->inst, event->target,
                          is_read_by_all(w, read, &h.callees), 0) &&
         uw_assume_aim(w, &event->at, true, 0) &&
         uw_take_back_fact(w, &event->at, fact, event->inst) &&
         outruns_creator(&h);
}

static bool is_asked_about(const uw_walk *w, const uw_candidate_read *read) {
  const uw_event *event = &w->track->events.items[read->event];
  uw_bits bits = {read->low, read->high};
  for (int i = 0; !event->callee && i < UW_MOST_SHOWN; i++)
    if (w->question.shown[i] == uw_read_key(w->question.function, event->inst))
      return false;
  if (event->callee)
    bits = uw_bits_at_call(&event->at, bits);
  return event->at.object ||
         (bits.low < w->question.high && w->question.low < bits.high);
}

static bool start_at_candidate(uw_walk *w) {
  const uw_candidate_read *read = w->track->reads.items + w->question.at;
  if (w->question.kind == UW_ASK_READ) {
    uint32_t count = w->track->reads.count;
    uint32_t at = uw_choose(w, count);
    while (at < count && !is_asked_about(w, read + at))
      at++;
    if (count > 1)
      w->choices->taken[0] = (uint32_t)uw_min(at, count - 1);
    if (at == count)
      return uw_fail_for(w, 0);
    read += at;
  }
  const uw_event *event = &w->track->events.items[read->event];
  stand_at(w, event->inst);
  w->start = w->block;
  /* Data says how much there is of a block whose size is not known. */
  if (w->track->open_array)
    uw_set_flag(w, UW_FLAG_PARTLY, 0, 0);
  if (!event->at.anchored && !uw_miss_narrowly(w, 0))
    return false;
  if (!event->callee)
    return start_at_read(w, read);
  return w->question.kind == UW_ASK_PROBE ? start_before_call(w, read)
                                          : start_in_callee(w, read);
}

/* What is definite is the first load of the bits, wherever they are used. */
static bool start_at_event(uw_walk *w) {
  const uw_event *event = &w->track->events.items[w->question.at];
  const uw_access *at = event->from ? event->from : &event->at;
  uw_candidate_read read = {w->question.at, w->question.first, w->question.end,
                            0, 0};
  bool of_value = w->track->objects.items[at->object].kind == UW_OBJECT_VALUE;
  stand_at(w,
           of_value && event->read != UW_NONE ? event->read + 1 : event->inst);
  if (event->callee)
    return start_before_call(w, &read);
  read.low = uw_shift_bit(read.low, 8 * at->first);
  read.high = read.low + 1;
  return start_at_read(w, &read);
}

static uw_term_id returned(void *context, uw_term_id id) {
  uw_walk *w = context;
  uw_term_id value = uw_value(w, w->function->insts[w->inst].a);
  return value ? value : uw_unknown_for(w->terms, id, UW_OWN_DATA);
}

/* An object that the callee brings must be the one that its door leads to. */
static bool leave_by_door(uw_walk *w, const uw_fact *fact) {
  const uw_track *track = w->track;
  const uw_object *object = &track->objects.items[fact->object];
  const uw_door *door = track->exits.items;
  if (!track->born && !fact->object)
    return !track->if_null.count ||
           uw_assume_outside(&w->set, uw_object_address(w, 0), 0, 0,
                             (uw_tag){.why = fact->why, .incidental = true});
  if (object->kind != UW_OBJECT_BLOCK)
    return true;
  while (door->object != fact->object)
    door++;
  uw_access access = {.object = fact->object,
                      .path = door->path,
                      .anchored = uw_is_fixed(door->at),
                      .delta = door->at.first};
  if (door->path.result)
    access.path.ref = w->function->insts[w->inst].a;
  if (w->question.written && uw_choose(w, 2))
    return uw_assume_aim(w, &access, false, fact->why) &&
           uw_meet_write(w, fact);
  return uw_assume_aim(w, &access, true, fact->why);
}

static bool start_at_exit(uw_walk *w) {
  const uw_ids *returns = &w->outline->shape->returns;
  if (!returns->count)
    return uw_fail_for(w, 0);
  uint32_t block = returns->items[uw_choose(w, returns->count)];
  stand_at(w, w->function->blocks[block + 1] - 1);
  if (w->track)
    uw_record(w, (uw_step){UW_STEP_RETURN, w->inst, 0, 0, NULL});
  uw_fact fact;
  return assume_formula(w,
                        &(uw_rewriter){UW_KIND(UW_TERM_RESULT), returned, w}) &&
         uw_assume_pointer(w, w->function->insts[w->inst].a, w->inst) &&
         (!uw_find_fact(w, &fact) ||
          (leave_by_door(w, &fact) &&
           uw_pass_events(w, w->inst, UW_REF_UNKNOWN, UW_NONE)));
}

static bool start_at_site(uw_walk *w) {
  uw_handover h;
  stand_at(w, w->question.at);
  uw_begin_handover(&h, w, w->question.at, w->question.target);
  h.shared_count = 0;
  return uw_assume_entry(&h, w->formula);
}

static bool ask_caller(uw_walk *w) {
  const uw_calls *calls = w->outline->body.calls;
  const uw_node *node = &calls->nodes[w->question.function];
  uw_site site =
      calls->callers[node->first_caller + uw_choose(w, node->caller_count)];
  uw_question question = {.kind = UW_ASK_SITE,
                          .lenient = w->question.lenient,
                          .depth = uw_depth_at(w, site.function, true),
                          .function = site.function,
                          .at = site.inst,
                          .target = w->question.function};
  if (question.depth > UW_MOST_ITERATIONS) {
    uw_count(w, UW_COUNT_RECURSION);
    return uw_fail_for(w, UW_OWN_REASONS);
  }
  uw_constraint items[UW_CONSTRAINT_ROOM];
  const int64_t *end = w->formula;
  uw_read_formula(&w->set, &end, NULL, items);
  uw_words key = uw_begin_question(w, question);
  for (const int64_t *word = w->formula; word < end; word++)
    UW_PUSH(w->arena, key, *word);
  const uw_answer *answer = uw_look_up(w, &key);
  if (!answer)
    return false;
  w->undecided |= answer->verdict == UW_UNDECIDED;
  w->found = answer->verdict == UW_FOUND;
  uw_record(w, (uw_step){UW_STEP_CALL, UW_NONE, UW_NONE, 0, answer});
  return w->found || uw_fail_for(w, answer->core);
}

bool uw_start_path(uw_walk *w) {
  switch (w->question.kind) {
  case UW_ASK_EXIT:
    return start_at_exit(w);
  case UW_ASK_WRITTEN:
    return start_at_event(w) && uw_eliminate_unknowns(&w->set);

  case UW_ASK_SITE:
    return start_at_site(w);
  case UW_ASK_CALLERS:
    return ask_caller(w);
  default:
    return start_at_candidate(w) && uw_eliminate_unknowns(&w->set);
  }
}
