/* The bytes are a record for each answer, inner ones first, with its steps
 * after it. An answer is named by its place, plus one. */
#include "checker/reuse/frozen.h"

enum { LANDMARKS = 3 };

typedef struct record {
  uw_answer answer; /* with no pointer and no id */
  uint64_t function, target, track;
  struct {
    uint32_t in, step;
  } landmarks[LANDMARKS];
} record;

typedef struct step_record {
  uw_step step;
  uint64_t inner;
} step_record;

static uw_landmark *landmark(uw_answer *answer, int which) {
  return which == 0   ? &answer->origin
         : which == 1 ? &answer->read
                      : &answer->doubt;
}

typedef struct visit {
  const uw_answer *answer;
  uint32_t next;
} visit;

typedef struct freezer {
  uw_arena *arena;
  const uw_stamps *stamps;
  uw_map places;
  UW_VECTOR(char) bytes;
} freezer;

static uint32_t place_of(const freezer *f, const uw_answer *answer) {
  return uw_map_get(&f->places, (uintptr_t)answer);
}

static void put(freezer *f, const void *item, size_t size) {
  UW_RESERVE(f->arena, f->bytes, size);
  memcpy(f->bytes.items + f->bytes.count, item, size);
  f->bytes.count += (uint32_t)size;
}

static void put_stamps_for_ids(const uw_stamps *stamps, record *r) {
  uw_question *question = &r->answer.question;
  r->function = stamps->names[question->function];
  r->target = question->target ? stamps->names[question->target] : 0;
  r->track = uw_track_stamp(stamps, question);
  question->function = question->target = question->track = 0;
}

/* `place` is its own, which the map does not have yet. */
static void put_answer(freezer *f, const uw_answer *answer, uint32_t place) {
  record r = {.answer = *answer};
  put_stamps_for_ids(f->stamps, &r);
  for (int k = 0; k < LANDMARKS; k++) {
    uw_landmark *mark = landmark(&r.answer, k);
    if (mark->step) {
      r.landmarks[k].in = mark->in == answer ? place : place_of(f, mark->in);
      r.landmarks[k].step = (uint32_t)(mark->step - mark->in->steps);
    }
    *mark = (uw_landmark){0};
  }
  r.answer.formula = r.answer.key = NULL;
  r.answer.steps = NULL;
  r.answer.basis = NULL;
  r.answer.next = NULL;
  put(f, &r, sizeof r);
  for (uint32_t s = 0; s < answer->step_count; s++) {
    step_record step = {answer->steps[s], place_of(f, answer->steps[s].inner)};
    step.step.inner = NULL;
    put(f, &step, sizeof step);
  }
}

static void put_inner_answers(freezer *f, const uw_answer *root) {
  UW_VECTOR(visit) stack = {0};
  UW_PUSH(f->arena, stack, (visit){root, 0});
  while (stack.count > 1 || stack.items->next < root->step_count) {
    visit *top = &UW_LAST(stack);
    if (top->next < top->answer->step_count) {
      const uw_answer *inner = top->answer->steps[top->next++].inner;
      if (inner && !place_of(f, inner))
        UW_PUSH(f->arena, stack, (visit){inner, 0});
      continue;
    }
    uint32_t place = f->places.count + 1;
    put_answer(f, top->answer, place);
    *uw_map_slot(f->arena, &f->places, (uintptr_t)top->answer) = place;
    stack.count--;
  }
}

uw_bytes uw_freeze(uw_arena *arena, const uw_stamps *stamps,
                   const uw_answer *answer) {
  freezer f = {.arena = arena, .stamps = stamps};
  if (answer->step_count)
    put_inner_answers(&f, answer);
  put_answer(&f, answer, f.places.count + 1);
  return (uw_bytes){f.bytes.items, f.bytes.count};
}

static void put_ids_for_stamps(const uw_stamps *stamps, const record *r,
                               uw_question *question) {
  question->function = uw_map_get(&stamps->entities, r->function) - 1;
  if (r->target)
    question->target = uw_map_get(&stamps->entities, r->target) - 1;
  if (r->track)
    question->track = uw_map_get(&stamps->track_ids, r->track);
}

typedef UW_VECTOR(uw_answer *) answers;

static const char *take_answer(uw_arena *arena, const uw_stamps *stamps,
                               const char *at, answers *all) {
  record r;
  memcpy(&r, at, sizeof r);
  at += sizeof r;
  uw_answer *answer = uw_copy(arena, &r.answer, sizeof r.answer);
  UW_PUSH(arena, *all, answer);
  put_ids_for_stamps(stamps, &r, &answer->question);
  uw_step *steps = UW_NEW(arena, uw_step, answer->step_count);
  answer->steps = steps;
  for (uint32_t s = 0; s < answer->step_count; s++, at += sizeof(step_record)) {
    step_record step;
    memcpy(&step, at, sizeof step);
    steps[s] = step.step;
    steps[s].inner = step.inner ? all->items[step.inner - 1] : NULL;
  }
  for (int k = 0; k < LANDMARKS; k++)
    if (r.landmarks[k].in) {
      const uw_answer *in = all->items[r.landmarks[k].in - 1];
      *landmark(answer, k) = (uw_landmark){in, in->steps + r.landmarks[k].step};
    }
  return at;
}

uw_answer *uw_thaw(uw_arena *arena, const uw_stamps *stamps, uw_bytes frozen) {
  answers all = {0};
  const char *at = frozen.data;
  do
    at = take_answer(arena, stamps, at, &all);
  while (at < frozen.data + frozen.size);
  return UW_LAST(all);
}
