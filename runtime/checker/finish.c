/* What a callee's path still needs at the entry is a case of its summary. What
 * a candidate's path needs is put to the callers, unless anyone may call. */
#include "checker/finish.h"

#include "checker/facts.h"
#include "checker/stores.h"
#include "checker/variadic.h"

static bool is_for_caller(const uw_walk *w) {
  return w->question.kind == UW_ASK_EXIT || w->question.kind == UW_ASK_READ;
}

bool uw_is_settled(const uw_walk *w) {
  if (is_for_caller(w))
    return false;
  for (uint32_t i = 0; i < w->set.count; i++)
    if (uw_is_primary(w, w->set.items[i]))
      return false;
  return true;
}

static bool pass_entry(uw_walk *w, const uw_fact *fact) {
  const uw_track *track = w->track;
  if (fact->object)
    return uw_meet_write(w, fact);
  if (track->born)
    return track->objects.items->kind == UW_OBJECT_LOCAL &&
                   (track->birth == UW_NONE ||
                    w->function->insts[track->birth].op == UW_DECLARE)
               ? uw_meet_birth(w, fact, track->birth)
               : uw_meet_write(w, fact);
  if (w->question.kind == UW_ASK_EXIT)
    return true;
  int64_t low = uw_ceil_div(w->question.low - fact->bit, 8);
  int64_t high = uw_floor_div(w->question.high - 1 - fact->bit, 8);
  uw_tag tag = {.why = fact->why, .incidental = true};
  if (!w->question.written)
    return uw_assume_between(&w->set, fact->offset, low, high, tag);
  uw_drop_fact(w);
  return uw_assume_outside(&w->set, fact->offset, low, high, tag);
}

static uw_term_id at_entry(void *context, uw_term_id id) {
  uw_walk *w = context;
  uw_term term = uw_get(w, id);
  uw_term_id argument = term.op == UW_TERM_MEMORY ? uw_variadic_at(w, term) : 0;
  if (argument)
    return argument;
  if (term.op == UW_TERM_MEMORY)
    return uw_local_at(w, term.a) == UW_NONE
               ? id
               : uw_unknown_for(w->terms, id, UW_INPUT);
  if (term.op != UW_TERM_OBJECT)
    return uw_unknown_for(w->terms, id, UW_OWN_DATA);
  return term.k || w->track->born
             ? id
             : uw_path_term(w, &w->track->entries.items->path);
}

/* Nothing from outside points at an object that does not exist yet. */
static bool forget_own_objects(uw_walk *w) {
  for (uint32_t i = w->set.count; i-- > 0;) {
    uw_constraint c = w->set.items[i];
    uw_term_id own = uw_find_kind(
        w->terms, c.term, UW_KIND(UW_TERM_OBJECT) | UW_KIND(UW_TERM_LOCAL));
    const uw_range *range = uw_range_at(&w->set, c);
    if (!own)
      continue;
    if (uw_factor_of(w->terms, c.term, own) && !uw_range_has(range, UW_FAR) &&
        !uw_range_has(range, -UW_FAR))
      return uw_fail_for(w, c.tag.why);
    if (uw_factor_of(w->terms, c.term, own) &&
        uw_get(w, c.term).kinds & UW_KIND(UW_TERM_SYMBOL))
      uw_raise(&w->set, c.tag);
    uw_remove_constraint(&w->set, i);
  }
  return true;
}

static bool matches(uw_walk *w, uw_constraint avoided, uint64_t *why) {
  uw_fact fact;
  if (uw_get(w, avoided.term).op == UW_TERM_MARKED) {
    uw_fact other = uw_fact_in(w, avoided);
    uw_find_fact(w, &fact);
    *why |= fact.why;
    return fact.offset &&
           (uw_fact_term(w, &fact) == avoided.term ||
            (!w->question.exact && fact.offset == other.offset &&
             fact.bit == other.bit) ||
            (uw_get(w, fact.offset).atoms && uw_get(w, other.offset).atoms));
  }
  bool suspect = !uw_is_suspect(avoided.tag);
  for (uint32_t i = 0; i < w->set.count && !suspect; i++) {
    uw_constraint c = w->set.items[i];
    suspect = uw_is_suspect(c.tag) &&
              uw_get(w, c.term).atoms & uw_get(w, avoided.term).atoms;
    *why |= suspect ? c.tag.why : 0;
  }
  return suspect && uw_implies(&w->set, avoided.term,
                               uw_range_at(&w->set, avoided), false, why);
}

static bool avoids_tried_cases(uw_walk *w) {
  uw_constraint items[UW_CONSTRAINT_ROOM];
  const int64_t *cursor = w->formula;
  uw_read_formula(&w->set, &cursor, NULL, items);
  for (uint32_t n = 0; n < w->question.avoided; n++) {
    uint32_t count = uw_read_formula(&w->set, &cursor, NULL, items);
    uint32_t matched = 0;
    uint64_t why = 0;
    while (matched < count && matches(w, items[matched], &why))
      matched++;
    if (matched == count)
      return uw_fail_for(w, why);
  }
  return true;
}

static bool is_local_flag(const uw_walk *w, uw_term_id id) {
  return uw_get(w, id).op == UW_TERM_FLAG && uw_flag_in(w, id) >= UW_FLAG_WARY;
}

static bool make_case(uw_walk *w) {
  for (uint32_t i = w->set.count; i-- > 0;) {
    uw_constraint c = w->set.items[i];
    if (is_local_flag(w, c.term))
      uw_remove_constraint(&w->set, i);
  }
  if (!avoids_tried_cases(w))
    return false;
  for (uint32_t i = w->set.count; w->set.count > UW_MOST_IN_CASE && i-- > 0;)
    if (uw_get(w, w->set.items[i].term).kinds & UW_TIMED) {
      uw_raise(&w->set, w->set.items[i].tag);
      uw_remove_constraint(&w->set, i);
      w->set.dropped = true;
    }
  w->set.count = (uint32_t)uw_min(w->set.count, UW_MOST_IN_CASE);
  return uw_settle(w);
}

/* A global that the program only declares is as free as input. */
static uw_term_id from_outside(void *context, uw_term_id id) {
  uw_walk *w = context;
  uw_term term = uw_get(w, id);
  uw_term base = uw_get(w, term.a ? uw_object_in(w->terms, term.a) : 0);
  bool is_main = uw_is_main(w->terms->program, w->question.function);
  bool global = base.op == UW_TERM_ENTITY;
  uw_term_id first =
      is_main && global ? uw_value_at_start(w->terms, term.a, term.bits) : 0;
  bool input = global ? !w->terms->program->entities[base.k].global
                      : is_main || base.op == UW_TERM_ERRNO;
  return first ? first
               : uw_unknown_for(w->terms, id, input ? UW_INPUT : UW_OWN_DATA);
}

static bool ask_callers(uw_walk *w) {
  uw_constraint asked[UW_CONSTRAINT_ROOM];
  uint32_t count = 0;
  for (uint32_t i = 0; i < w->set.count && count < UW_MOST_IN_CASE; i++)
    if (w->set.items[i].tag.stale && w->question.kind == UW_ASK_SITE)
      uw_raise(&w->set, w->set.items[i].tag);
    else if (!is_local_flag(w, w->set.items[i].term) &&
             !w->set.items[i].tag.incidental)
      asked[count++] = w->set.items[i];
  if (!uw_settle(w))
    return false;
  uw_words key = uw_begin_question(
      w, (uw_question){.kind = UW_ASK_CALLERS,
                       .lenient = w->question.lenient,
                       .depth = w->question.depth +
                                2 * uw_is_entry(w->outline->body.calls,
                                                w->question.function),
                       .function = w->question.function});
  uw_write_formula(&w->set, asked, count, &key);
  const uw_answer *answer = uw_look_up(w, &key);
  if (!answer)
    return false;
  w->undecided |= answer->verdict == UW_UNDECIDED;
  uint64_t why = 0;
  for (uint32_t i = 0; i < count; i++)
    why |= answer->core >> i & 1 ? asked[i].tag.why : 0;
  uw_record(w, (uw_step){UW_STEP_CALL, UW_NONE, UW_NONE, 0, answer});
  return answer->verdict == UW_FOUND || uw_fail_for(w, why);
}

static bool has_suspect(const uw_walk *w) {
  for (uint32_t i = 0; i < w->set.count; i++)
    if (uw_is_suspect(w->set.items[i].tag))
      return true;
  return false;
}

/* Anyone may call an entry point, but a caller in sight may still show that a
 * suspect argument does occur. That is sought only nearby. */
static bool may_lift_doubt(const uw_walk *w) {
  for (uint32_t i = 0; i < w->set.count; i++)
    if (uw_is_suspect(w->set.items[i].tag) &&
        uw_get(w, w->set.items[i].term).kinds & UW_KIND(UW_TERM_MEMORY))
      return false;
  return has_suspect(w) && w->question.depth < UW_MOST_ITERATIONS / 2;
}

static bool enter_from_outside(uw_walk *w) {
  const uw_calls *calls = w->outline->body.calls;
  bool called = calls->nodes[w->question.function].caller_count;
  if (called && (!uw_is_entry(calls, w->question.function) ||
                 (may_lift_doubt(w) && uw_choose(w, 2))))
    return ask_callers(w);
  return uw_substitute(&w->set,
                       &(uw_rewriter){UW_KIND(UW_TERM_MEMORY), from_outside, w},
                       0) &&
         uw_substitute(&w->set,
                       &(uw_rewriter){UW_KIND(UW_TERM_PARAM), from_outside, w},
                       0) &&
         uw_settle(w);
}

static bool doubt_flag(uw_walk *w, uw_flag flag, uw_doubt doubt) {
  uint32_t at = uw_find_flag(w, flag, NULL);
  if (at == UW_NONE)
    return true;
  uint64_t why = w->set.items[at].tag.why;
  uw_remove_constraint(&w->set, at);
  return uw_cast_doubt(w, doubt, why);
}

bool uw_finish_path(uw_walk *w) {
  uw_fact fact;
  uint32_t kinds = UW_KIND(UW_TERM_OBJECT) | UW_KIND(UW_TERM_MEMORY) |
                   UW_KIND(UW_TERM_VALUE) | UW_KIND(UW_TERM_ROUND);
  if (!uw_is_settled(w) &&
      ((uw_find_fact(w, &fact) && !pass_entry(w, &fact)) ||
       !uw_substitute(&w->set, &(uw_rewriter){kinds, at_entry, w}, 0) ||
       !forget_own_objects(w) || !uw_settle(w)))
    return false;
  if (is_for_caller(w))
    return w->found = make_case(w);

  if (!w->sketching && !doubt_flag(w, UW_FLAG_WIDENED, UW_DOUBT_NO_MATCH))
    return false;
  uint32_t guessed = uw_find_flag(w, UW_FLAG_GUESSED, NULL);
  uint64_t why = guessed == UW_NONE ? 0 : w->set.items[guessed].tag.why;
  if (guessed != UW_NONE)
    uw_remove_constraint(&w->set, guessed);
  if (w->question.kind == UW_ASK_PROBE && !has_suspect(w))
    return w->found = true;
  if (!w->question.written && !uw_is_settled(w) && !enter_from_outside(w))
    return false;
  /* A guess leaves the question undecided only if nothing else refutes it. */
  return w->found = guessed == UW_NONE || w->sketching ||
                    w->question.kind == UW_ASK_PROBE ||
                    uw_cast_doubt(w, UW_DOUBT_BUDGET, why);
}
