/* Each read is searched with no doubt allowed, and is a default warning if a
 * path is found. One cause gets one such warning. For --level=all, the reads
 * that are left are searched again, leniently.
 *
 * A warning is definite if no function on its chain of calls has a path that
 * brings written bits to the call or the read. */
#include "checker/verdict.h"

#include "checker/ask.h"
#include "checker/explain.h"
#include "checker/leaks.h"
#include "checker/rest/blocks.h"
#include "program/operands.h"

/* The unwritten bits that have had their warning. */
typedef struct cause {
  uint32_t object;
  uw_bits gap;      /* in that object */
  uw_bits at_birth; /* the same bits, where they were born */
  bool skips;
} cause;

typedef struct judge {
  uw_worker *worker;
  uw_verdict *verdict;
  const uw_track *track;
  UW_VECTOR(cause) causes;
  uint32_t given_up;    /* reads that are undecided */
  uint64_t spent;       /* by the searches through callees that found nothing */
  uint64_t exact_steps; /* of the exact searches that found nothing */
} judge;

static uw_question about(const uw_track *track, uint32_t read) {
  return (uw_question){.kind = UW_ASK_CANDIDATE,
                       .function = track->function,
                       .at = read,
                       .track = track->id + 1};
}

static const uw_step *last_step(const uw_answer *answer) {
  return &answer->steps[answer->step_count - 1];
}

/* The bit that a witness finds unwritten, in the object of its last event. */
static int64_t bit_read(const uw_track *track, const uw_answer *answer) {
  const uw_step *step = last_step(answer);
  const uw_access *at = &track->events.items[step->detail].at;
  return uw_shift_bit(step->number,
                      step->inner ? uw_first_bit(at) : 8 * at->first);
}

static cause cause_of(const judge *j, const uw_candidate_read *read,
                      const uw_answer *answer) {
  int64_t shift = answer->origin.step->number - bit_read(j->track, answer);
  return (cause){
      j->track->events.items[read->event].at.object,
      {read->gap_low, read->gap_high},
      {uw_shift_bit(read->gap_low, shift), uw_shift_bit(read->gap_high, shift)},
      answer->skips};
}

static bool overlap(uw_bits a, uw_bits b) {
  return a.low < b.high && b.low < a.high;
}

/* A scalar is one cause. So are the same bits with all their copies, and all
 * that a callee leaves unwritten by returning early. */
static bool is_repeat(const judge *j, const uw_candidate_read *read,
                      const uw_answer *answer) {
  uint32_t object = j->track->events.items[read->event].at.object;
  cause own = answer ? cause_of(j, read, answer) : (cause){0};
  for (const cause *c = j->causes.items;
       c && c < j->causes.items + j->causes.count; c++)
    if ((j->track->objects.items->kind == UW_OBJECT_VALUE &&
         j->track->events.items->kind == UW_EVENT_BIRTH) ||
        (c->object == object &&
         overlap(c->gap, (uw_bits){read->gap_low, read->gap_high})) ||
        (answer &&
         (overlap(c->at_birth, own.at_birth) || (c->skips && own.skips))))
      return true;
  return false;
}

/* Only a string is sure to be read from its first byte, whatever its size. */
static bool has_sure_extent(const uw_body *body, const uw_event *event) {
  if (!event->action)
    return true;
  uw_actions actions;
  uw_list_actions(body, event->inst, uw_callees_of(body, event->inst).model,
                  &actions);
  const uw_action *read = &actions.items[event->action - 1];
  return event->at.bits || (read->string && !read->limited);
}

static bool is_definite(uw_worker *worker, const uw_answer *answer) {
  while (answer) {
    const uw_track *track = uw_track_of(worker->world, &answer->question);
    const uw_step *step =
        answer->read.in == answer ? answer->read.step : last_step(answer);
    uw_body body = uw_body_for(&worker->world->calls, track->function);
    uw_callees callees =
        step->inner ? uw_callees_of(&body, step->inst) : (uw_callees){0};
    uw_question question = about(track, step->detail);
    question.kind = UW_ASK_WRITTEN;
    question.written = true;
    question.low = answer->question.low;
    question.high = answer->question.high;
    question.first = step->inner ? step->inner->question.low : step->number;
    question.end = step->inner ? step->inner->question.high : step->number + 1;
    if (step->inner && question.end - question.first <= 64) {
      question.first = step->number;
      question.end = step->number + 1;
    }
    if (callees.model || callees.count > 1 ||
        (step->kind == UW_STEP_READ &&
         track->events.items[step->detail].kind == UW_EVENT_READ &&
         !has_sure_extent(&body, &track->events.items[step->detail])) ||
        uw_ask(worker, question)->verdict != UW_REFUTED)
      return false;
    answer = step->inner;
  }
  return true;
}

/* Falling off a function's end matters only if a caller uses the result. */
static bool is_missing_result(const judge *j, bool *heeded) {
  const uw_world *world = j->worker->world;
  const uw_function *function =
      world->calls.program->entities[j->track->function].function;
  const uw_inst *birth =
      j->track->birth == UW_NONE ? NULL : &function->insts[j->track->birth];
  const uw_node *node = &world->calls.nodes[j->track->function];
  if (!birth || birth->op != UW_UNSET || birth->key == UW_NONE ||
      !(function->locals[birth->key].flags & UW_LOCAL_RESULT))
    return false;
  *heeded =
      !node->caller_count && uw_is_entry(&world->calls, j->track->function);
  for (uint32_t c = 0; c < node->caller_count && !*heeded; c++)
    *heeded =
        uw_is_heeded(j->worker, world->calls.callers[node->first_caller + c]);
  return true;
}

static void add_draft(judge *j, const uw_answer *answer, uw_level level,
                      uw_doubt doubt) {
  if (level > j->worker->world->options->level)
    return;
  uw_draft draft = uw_explain(j->worker, answer, level, doubt);
  uw_tell_library_read(j->worker, answer, &draft);
  UW_PUSH(&j->worker->results, j->verdict->drafts, draft);
}

/* The exact search is tried where the first has rounded, while it pays. */
static const uw_answer *search(judge *j, uint32_t read, bool lenient) {
  uw_question question = about(j->track, read);
  question.lenient = lenient;
  const uw_event *event =
      &j->track->events.items[j->track->reads.items[read].event];
  question.kind = event->callee ? UW_ASK_PROBE : UW_ASK_CANDIDATE;
  const uw_answer *answer = uw_ask(j->worker, question);
  question.kind = UW_ASK_CANDIDATE;
  if (event->callee && answer->verdict != UW_REFUTED) {
    j->spent += answer->burden;
    answer = uw_ask(j->worker, question);
  }
  j->spent += event->callee && answer->verdict != UW_FOUND ? answer->burden : 0;
  j->given_up += answer->verdict == UW_UNDECIDED;
  if (answer->verdict != UW_REFUTED || !answer->rounded ||
      j->exact_steps >= UW_ELEMENT_STEPS)
    return answer;
  question.exact = true;
  const uw_answer *exact = uw_ask(j->worker, question);
  if (exact->verdict == UW_FOUND)
    return exact;
  j->exact_steps += exact->burden;
  return answer;
}

static const uw_answer *search_strictly(judge *j, uint32_t read) {
  const uw_answer *answer = search(j, read, false);
  uw_doubt doubt = answer->verdict == UW_REFUTED
                       ? uw_void_doubt(j->worker->world, j->track,
                                       &j->track->reads.items[read])
                       : UW_NO_DOUBT;
  if (!doubt)
    return answer;
  const uw_answer *lenient = search(j, read, true);
  return uw_has_only_doubt(j->worker, lenient, doubt) ? lenient : answer;
}

static bool is_spent(const judge *j, const uw_candidate_read *read) {
  uint64_t steps = j->worker->world->options->budget;
  steps = steps ? steps : UW_STEPS;
  return j->given_up >= UW_MOST_GIVEN_UP ||
         (j->track->events.items[read->event].callee &&
          j->spent > steps * UW_SEARCHES_A_CANDIDATE);
}

static bool is_earlier(const uw_answer *a, const uw_answer *b) {
  while (last_step(a)->inner && last_step(b)->inner &&
         last_step(a)->inst == last_step(b)->inst) {
    a = last_step(a)->inner;
    b = last_step(b)->inner;
  }
  return last_step(a)->inst < last_step(b)->inst;
}

/* Of the cells of one gap, the callee may read a later one first. */
static const uw_answer *first_in_gap(const judge *j, uint32_t r,
                                     const uw_answer *best) {
  const uw_candidate_read *reads = j->track->reads.items;
  for (uint32_t k = r + 1;
       k < j->track->reads.count && last_step(best)->inner &&
       reads[k].event == reads[r].event && reads[k].gap_low == reads[r].gap_low;
       k++) {
    const uw_answer *other = uw_ask(j->worker, about(j->track, k));
    if (other->verdict == UW_FOUND && is_earlier(other, best))
      best = other;
  }
  return best;
}

static void judge_strictly(judge *j, bool *settled, bool may_be_definite) {
  for (uint32_t r = 0; r < j->track->reads.count; r++) {
    const uw_candidate_read *read = &j->track->reads.items[r];
    if (is_repeat(j, read, NULL))
      continue;
    const uw_answer *answer = is_spent(j, read) ? NULL : search_strictly(j, r);
    if ((!answer || answer->verdict == UW_UNDECIDED) &&
        !j->verdict->undecided) {
      j->verdict->undecided = settled[r] = true;
      if (j->worker->world->options->level == UW_UNPROVEN)
        UW_PUSH(&j->worker->results, j->verdict->drafts,
                uw_explain_undecided(j->worker, j->track, read));
    }
    if (!answer || answer->verdict != UW_FOUND || is_repeat(j, read, answer))
      continue;
    settled[r] = true;
    if (!j->worker->world->options->padding &&
        uw_reads_padding(j->worker->world, answer)) {
      add_draft(j, answer, UW_UNPROVEN, UW_DOUBT_PADDING);
      continue;
    }
    UW_PUSH(&j->worker->scratch, j->causes, cause_of(j, read, answer));
    answer = first_in_gap(j, r, answer);
    add_draft(j, answer,
              may_be_definite && is_definite(j->worker, answer) ? UW_DEFINITE
                                                                : UW_MAYBE,
              UW_NO_DOUBT);
  }
  j->verdict->undecided &= !j->causes.count;
}

static uint32_t final_read(const uw_answer *answer) {
  while (last_step(answer)->inner)
    answer = last_step(answer)->inner;
  return uw_read_key(answer->question.function, last_step(answer)->inst);
}

/* A call may lead to several reads of one cell. Returns whether any is found.
 */
static bool show_unproven(judge *j, uint32_t r) {
  const uw_candidate_read *read = &j->track->reads.items[r];
  const uw_answer *answer = search(j, r, true);
  bool found = answer->verdict == UW_FOUND;
  for (int n = 0; answer->verdict == UW_FOUND; n++) {
    uw_doubt doubt = answer->doubt.step ? (uw_doubt)answer->doubt.step->detail
                                        : UW_DOUBT_BUDGET;
    add_draft(j, answer, UW_UNPROVEN,
              is_repeat(j, read, answer)                   ? UW_DOUBT_SAME_CAUSE
              : uw_reads_padding(j->worker->world, answer) ? UW_DOUBT_PADDING
                                                           : doubt);
    if (n == UW_MOST_SHOWN || !last_step(answer)->inner)
      break;
    uw_question question = answer->question;
    question.shown[n] = final_read(answer);
    answer = uw_ask(j->worker, question);
    j->spent += answer->burden;
  }
  return found;
}

static void judge_leniently(judge *j, const bool *settled) {
  uint32_t shown = UW_NONE;
  j->exact_steps = 0;
  for (uint32_t r = 0; r < j->track->reads.count; r++) {
    const uw_candidate_read *read = &j->track->reads.items[r];
    bool is_call = j->track->events.items[read->event].callee;
    shown = settled[r] && !is_call ? read->event : shown;
    if (read->event != shown && !is_spent(j, read) && show_unproven(j, r) &&
        !is_call)
      shown = read->event;
  }
}

void uw_judge(uw_worker *worker, uw_verdict *verdict) {
  judge j = {.worker = worker, .verdict = verdict, .track = verdict->track};
  bool heeded = true;
  bool is_result = is_missing_result(&j, &heeded);
  bool *settled = UW_NEW(&worker->scratch, bool, j.track->reads.count);
  if (!heeded)
    return;
  judge_strictly(&j, settled, !is_result);
  if (worker->world->options->level == UW_UNPROVEN)
    judge_leniently(&j, settled);
}
