#include "checker/recursion.h"

static void set_trips(uw_words *key, uint8_t trips) {
  memcpy((char *)key->items + offsetof(uw_question, trips), &trips, 1);
}

/* The same for a question whatever its trips, and never 0. */
static uint64_t identify(const uw_words *key) {
  int64_t head[UW_QUESTION_WORDS];
  memcpy(head, key->items, sizeof head);
  set_trips(&(uw_words){.items = head}, 0);
  uint64_t hash = 0;
  for (uint32_t i = 0; i < key->count; i++)
    hash =
        uw_mix(hash, (uint64_t)(i < UW_QUESTION_WORDS ? head : key->items)[i]);
  return hash | 1;
}

static void presume(uw_presumed *presumed, uint64_t question) {
  uint32_t at = 0;
  while (at < UW_MOST_PRESUMED && presumed->questions[at] &&
         presumed->questions[at] != question)
    at++;
  if (at < UW_MOST_PRESUMED)
    presumed->questions[at] = question;
  else
    presumed->others = true;
}

static bool presumes(const uw_answer *answer) {
  return answer->verdict == UW_REFUTED &&
         (answer->presumed.others || answer->presumed.questions[0]);
}

const uw_answer *uw_look_up_fixed_point(uw_walk *w, uw_words *key) {
  static const uw_answer refuted = {.verdict = UW_REFUTED,
                                    .core = UW_OWN_REASONS};
  uw_question question;
  memcpy(&question, key->items, sizeof question);
  const uw_track *callee = uw_track_of(w->worker->world, &question);
  bool within = callee->cycle == w->track->cycle;
  int most = within ? w->question.trips - (callee->rank >= w->track->rank)
                    : (int)uw_max(1, UW_MOST_TRIPS / callee->cycle_size);
  if (most < 0) {
    presume(&w->presumed, identify(key));
    return &refuted;
  }
  const uw_answer *answer = uw_look_up(w, key);
  for (int trips = 1; answer && presumes(answer) && trips <= most; trips++) {
    set_trips(key, (uint8_t)trips);
    answer = uw_look_up(w, key);
  }
  if (!answer || !presumes(answer))
    return answer;
  if (!within) {
    uw_count(w, UW_COUNT_RECURSION);
    w->undecided |= question.written;
    return answer;
  }
  w->presumed.others |= answer->presumed.others;
  for (int i = 0; i < UW_MOST_PRESUMED && answer->presumed.questions[i]; i++)
    presume(&w->presumed, answer->presumed.questions[i]);
  return answer;
}

uw_presumed uw_presumed_by(const uw_walk *w, const uw_words *key) {
  uw_presumed rest = {.others = w->presumed.others};
  uint64_t own = w->presumed.questions[0] ? identify(key) : 0;
  for (int i = 0; i < UW_MOST_PRESUMED && w->presumed.questions[i]; i++)
    if (w->presumed.questions[i] != own)
      presume(&rest, w->presumed.questions[i]);
  return rest;
}
