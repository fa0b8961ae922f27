/* A search that needs another function's answer waits on a stack, and takes its
 * step again once that is in the table. No question waits on itself, since it
 * counts the times that a cycle of calls is gone round. */
#include "checker/ask.h"

#include "checker/recursion.h"
#include "checker/reuse/reuse.h"
#include "checker/search.h"
#include "checker/skips.h"

static void note_landmark(uw_landmark *first, uw_landmark found) {
  if (!first->step)
    *first = found;
}

static void note_landmarks(const uw_world *world, uw_answer *answer) {
  const uw_track *track = uw_track_of(world, &answer->question);
  for (const uw_step *step = answer->steps;
       step < answer->steps + answer->step_count; step++) {
    uw_landmark here = {answer, step};
    if (step->inner) {
      note_landmark(&answer->origin, step->inner->origin);
      note_landmark(&answer->read, step->inner->read);
      note_landmark(&answer->doubt, step->inner->doubt);
      answer->skips |= step->inner->skips || uw_call_skips_write(track, step);
    } else if (step->kind == UW_STEP_FAILURE) {
      answer->skips = true;
    } else if (step->kind == UW_STEP_ORIGIN) {
      note_landmark(&answer->origin, here);
    } else if (step->kind == UW_STEP_DOUBT) {
      note_landmark(&answer->doubt, here);
    } else if (step->kind == UW_STEP_READ &&
               (track->events.items[step->detail].read != UW_NONE ||
                step + 1 == answer->steps + answer->step_count)) {
      note_landmark(&answer->read, here);
    }
  }
}

/* A path that is about no object needs no witness but its doubts. */
static bool is_kept(const uw_walk *w, const uw_step *step) {
  if (w->question.written || w->question.kind == UW_ASK_PROBE)
    return false;
  return step->inner ? step->detail != UW_NONE || step->inner->doubt.step
                     : w->track || step->kind == UW_STEP_DOUBT;
}

static void keep_case(uw_worker *worker, uw_walk *w, uw_answer *answer) {
  uw_words words = {0};
  uw_write_formula(&w->set, w->set.items, w->set.count, &words);
  answer->formula =
      uw_copy(&worker->results, words.items, words.count * sizeof *words.items);
  for (const uw_trail *t = w->trail; t; t = t->later)
    answer->step_count += is_kept(w, &t->step);
  uw_step *steps = UW_NEW(&worker->results, uw_step, answer->step_count);
  answer->steps = steps;
  for (const uw_trail *t = w->trail; t; t = t->later)
    if (is_kept(w, &t->step))
      *steps++ = t->step;
  note_landmarks(worker->world, answer);
}

static const uw_answer *keep(uw_worker *worker, uw_search *search,
                             const uw_words *key) {
  uw_answer *answer = UW_NEW(&worker->results, uw_answer, 1);
  *answer = uw_search_outcome(search);
  answer->presumed = uw_presumed_by(uw_search_walk(search), key);
  answer->key =
      uw_copy(&worker->results, key->items, key->count * sizeof *key->items);
  answer->key_length = key->count;
  if (answer->verdict == UW_FOUND)
    keep_case(worker, uw_search_walk(search), answer);
  answer->basis = uw_end_basis(worker, &answer->question);
  const uw_answer *kept = uw_add_answer(&worker->world->summaries, answer);
  if (!kept)
    uw_out_of_memory(&worker->results);
  return kept;
}

typedef struct waiting {
  uw_search *search;
  const uw_words *key;
} waiting;

static waiting begin(uw_worker *worker, uint32_t level, const uw_words *key) {
  if (level == worker->levels.count)
    UW_PUSH(&worker->results, worker->levels,
            UW_NEW(&worker->results, uw_arena, 1));
  uw_arena *arena = worker->levels.items[level];
  arena->escape = worker->results.escape;
  uw_arena_reset(arena);
  uw_begin_basis(worker);
  return (waiting){uw_search_new(worker, arena, key), key};
}

static const uw_answer *search_for(uw_worker *worker, uw_question question) {
  int64_t words[UW_QUESTION_WORDS + 1] = {0};
  memcpy(words, &question, sizeof question);
  uw_words key = {words, UW_COUNT(words), UW_COUNT(words)};
  const uw_answer *answer = uw_find_answer(&worker->world->summaries, &key);
  UW_VECTOR(waiting) stack = {0};
  if (!answer)
    UW_PUSH(&worker->scratch, stack, begin(worker, 0, &key));
  while (stack.count) {
    waiting top = UW_LAST(stack);
    const uw_words *wanted = uw_search_run(top.search);
    if (wanted) {
      UW_PUSH(&worker->scratch, stack, begin(worker, stack.count, wanted));
    } else {
      answer = keep(worker, top.search, top.key);
      stack.count--;
    }
  }
  return answer;
}

const uw_answer *uw_ask(uw_worker *worker, uw_question question) {
  const uw_answer *answer = uw_earlier_answer(worker, &question);
  if (!answer)
    uw_keep_answer(worker, answer = search_for(worker, question));
  return answer;
}
