#include "checker/origin.h"

#include "checker/facts.h"
#include "checker/handover.h"
#include "checker/reuse/reuse.h"

/* A shortcut is not charged to the search, even if it stays undecided. */
static const uw_answer *look_ahead(uw_walk *w, const uw_words *key) {
  const uw_answer *answer = uw_find_answer(&w->worker->world->summaries, key);
  if (answer)
    uw_rest_on_answer(w->worker, answer);
  else
    w->wanted = *key;
  w->rounded |= answer && answer->verdict == UW_REFUTED && answer->rounded;
  return answer;
}

/* The one event that brings unwritten bits to the subject, if that is the yield
 * of a product. */
static const uw_event *only_origin(const uw_track *track) {
  const uw_event *origin = NULL;
  for (const uw_event *e = track->events.items;
       e < track->events.items + track->events.count; e++) {
    if (e->at.object || e->kind > UW_EVENT_BIRTH)
      continue;
    if (!e->product)
      return NULL;
    origin = e;
  }
  return origin && origin->at.fixed ? origin : NULL;
}

static const uw_answer *ask_producer(uw_walk *w, uw_producer from,
                                     uw_fact fact) {
  uw_question question = {.kind = UW_ASK_EXIT,
                          .lenient = w->question.lenient,
                          .exact = w->question.exact,
                          .depth = uw_depth_at(w, from.track->function, false),
                          .function = from.track->function,
                          .track = from.track->id + 1};
  uw_range yes;
  uw_range_set(&yes, 1, 1);
  fact.object = from.object;
  uw_constraint asked[] = {
      {uw_fact_term(w, &fact), uw_keep_range(&w->set, &yes), {0}},
      {uw_flag_term(w, UW_FLAG_GROWN, 0), uw_keep_range(&w->set, &yes), {0}}};
  uw_words key = uw_begin_question(w, question);
  uw_write_formula(&w->set, asked, w->track->moves_bits ? 2 : 1, &key);
  return look_ahead(w, &key);
}

bool uw_may_have_origin(uw_walk *w) {
  uw_fact fact;
  if (!w->track || !w->track->born || w->question.written ||
      !uw_find_fact(w, &fact) || fact.object ||
      uw_get(w, fact.offset).op != UW_TERM_NUMBER ||
      uw_fact_term(w, &fact) == w->born_fact)
    return true;
  uw_term_id known = uw_fact_term(w, &fact);
  const uw_event *origin = only_origin(w->track);
  const uw_product *product = origin ? origin->product : NULL;
  bool may =
      !product || uw_depth_at(w, product->function, false) > UW_MOST_ITERATIONS;
  fact.offset = may ? 0 : uw_plus(w->terms, fact.offset, -origin->at.first);
  for (uint32_t p = 0; !may && p < product->producers.count; p++) {
    const uw_answer *answer =
        ask_producer(w, product->producers.items[p], fact);
    if (!answer)
      return false;
    may = answer->verdict != UW_REFUTED;
  }
  w->born_fact = may ? known : w->born_fact;
  return may || uw_fail_for(w, fact.why);
}
