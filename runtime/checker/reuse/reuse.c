#include "checker/reuse/reuse.h"

#include "checker/reuse/stamps.h"
#include "checker/reuse/store.h"

#include <stdlib.h>

/* An answer that no longer holds is kept for so many checks, since an edit may
 * be undone, and --since goes back and forth. */
enum { MOST_AGE = 4 };

typedef struct uw_reuse {
  uw_stamps stamps;
  uw_basis *bodies, *callers, *tracks; /* one for each stamp */
  uw_kept_answers earlier;
  uw_map holding; /* by key: the place of an earlier answer, plus one */
} uw_reuse;

/* What one worker has looked at, and has found out. */
typedef struct uw_trace {
  UW_VECTOR(const uw_basis *) parts;
  uw_ids marks; /* where the parts of each search begin */
  uw_kept_answers fresh;
  uint64_t recalled;
} uw_trace;

/* It holds in no program. */
static const uw_basis unstamped = {0};

static uw_basis *make_bases(uw_arena *arena, const uint64_t *stamps,
                            uint32_t count, uw_map *present) {
  uw_basis *bases = UW_NEW(arena, uw_basis, count);
  for (uint32_t i = 0; i < count; i++) {
    bases[i].id = stamps[i];
    if (stamps[i] && present)
      *uw_map_slot(arena, present, stamps[i]) = 1;
  }
  return bases;
}

void uw_begin_reuse(uw_arena *arena, uw_world *world) {
  const uw_check_store *store = world->options->store;
  if (!store)
    return;
  uw_reuse *reuse = UW_NEW(arena, uw_reuse, 1);
  uw_stamps *stamps = &reuse->stamps;
  stamps->world = world;
  uw_stamp_faces(arena, stamps);
  uw_stamp_bodies(arena, stamps);
  uw_stamp_tracks(arena, stamps);
  uw_map all = {0}, *present = store->size ? &all : NULL;
  uint32_t count = world->calls.program->entity_count;
  reuse->bodies = make_bases(arena, stamps->bodies, count, present);
  reuse->callers = make_bases(arena, stamps->callers, count, present);
  reuse->tracks =
      make_bases(arena, stamps->tracks, stamps->track_count, present);
  reuse->earlier = uw_read_store(
      arena, (uw_bytes){(char *)store->earlier, store->size}, &all);
  for (uint32_t a = 0; a < reuse->earlier.count; a++)
    if (!reuse->earlier.items[a].age)
      *uw_map_slot(arena, &reuse->holding, reuse->earlier.items[a].key) = a + 1;
  world->reuse = reuse;
}

void uw_end_reuse(uw_arena *arena, const uw_worker *workers, unsigned count) {
  const uw_reuse *reuse = workers->world->reuse;
  uw_check_store *store = workers->world->options->store;
  uw_kept_answers all = {0};
  uw_map keys = {0};
  for (unsigned w = 0; w < count; w++) {
    const uw_trace *trace = workers[w].trace;
    for (uint32_t a = 0; trace && a < trace->fresh.count; a++)
      if (!(*uw_map_slot(arena, &keys, trace->fresh.items[a].key))++)
        UW_PUSH(arena, all, trace->fresh.items[a]);
    if (trace)
      store->recalled += trace->recalled;
  }
  if (!all.count)
    return;
  for (uint32_t a = 0; a < reuse->earlier.count; a++)
    if (reuse->earlier.items[a].age <= MOST_AGE)
      UW_PUSH(arena, all, reuse->earlier.items[a]);
  uw_bytes contents = uw_write_store(arena, &all);
  store->keep(store, arena, contents.data, contents.size);
}

static uw_trace *trace_of(uw_worker *worker) {
  if (!worker->trace)
    worker->trace = UW_NEW(&worker->results, uw_trace, 1);
  return worker->trace;
}

static const uw_basis *track_basis(const uw_reuse *reuse,
                                   const uw_question *question) {
  return question->track && question->track <= reuse->stamps.track_count
             ? &reuse->tracks[question->track - 1]
             : &unstamped;
}

/* 0 if the question has ids that no stamp stands for. */
static uint64_t key_of(const uw_world *world, const uw_question *question) {
  uint64_t track = world->reuse ? track_basis(world->reuse, question)->id : 0;
  if (!track || question->target || question->shown[0])
    return 0;
  uw_question plain;
  memcpy(&plain, question, sizeof plain);
  plain.function = plain.track = 0;
  return UW_FOLD(track, uw_hash_bytes(&plain, sizeof plain)) | 1;
}

const uw_answer *uw_earlier_answer(uw_worker *worker,
                                   const uw_question *question) {
  static const int64_t no_condition[] = {0};
  const uw_reuse *reuse = worker->world->reuse;
  uint64_t key = key_of(worker->world, question);
  uint32_t place = key ? uw_map_get(&reuse->holding, key) : 0;
  if (!place)
    return NULL;
  const uw_kept_answer *kept = &reuse->earlier.items[place - 1];
  uw_answer *answer =
      uw_copy(&worker->results, &kept->answer, sizeof kept->answer);
  memcpy(&answer->question, question, sizeof *question);
  answer->formula = no_condition;
  answer->basis = kept->basis;
  trace_of(worker)->recalled++;
  uw_rest_on_answer(worker, answer);
  return answer;
}

static bool has_witness(const uw_answer *answer) {
  return answer->step_count ||
         (answer->verdict == UW_FOUND && !answer->question.written &&
          answer->question.kind != UW_ASK_PROBE);
}

void uw_keep_answer(uw_worker *worker, const uw_answer *answer) {
  uw_rest_on_answer(worker, answer);
  uw_kept_answer kept = {key_of(worker->world, &answer->question),
                         answer->basis, 0, *answer};
  if (!kept.key || has_witness(answer))
    return;
  kept.answer.question = (uw_question){0};
  kept.answer.formula = kept.answer.key = NULL;
  kept.answer.steps = NULL;
  kept.answer.basis = NULL;
  kept.answer.next = NULL;
  uw_trace *trace = trace_of(worker);
  UW_PUSH(&worker->results, trace->fresh, kept);
}

static void rest_on(uw_worker *worker, const uw_basis *basis) {
  uw_trace *trace = worker->trace;
  if (trace && trace->marks.count)
    UW_PUSH(&worker->results, trace->parts, basis ? basis : &unstamped);
}

void uw_rest_on_answer(uw_worker *worker, const uw_answer *answer) {
  rest_on(worker, answer->basis);
}

void uw_rest_on_body(uw_worker *worker, uint32_t function) {
  if (worker->world->reuse)
    rest_on(worker, &worker->world->reuse->bodies[function]);
}

void uw_rest_on_callers(uw_worker *worker, uint32_t function) {
  if (worker->world->reuse)
    rest_on(worker, &worker->world->reuse->callers[function]);
}

void uw_begin_basis(uw_worker *worker) {
  uw_trace *trace = worker->world->reuse ? trace_of(worker) : NULL;
  if (trace)
    UW_PUSH(&worker->results, trace->marks, trace->parts.count);
}

static int by_id(const void *left, const void *right) {
  uint64_t a = (*(const uw_basis *const *)left)->id;
  uint64_t b = (*(const uw_basis *const *)right)->id;
  return (a > b) - (a < b);
}

static const uw_basis *unite(uw_arena *arena, const uw_basis **parts,
                             uint32_t count) {
  qsort((void *)parts, count, sizeof *parts, by_id);
  uw_basis all = {.id = 1};
  for (uint32_t p = 0; p < count; p++)
    if (!all.count || parts[all.count - 1]->id != parts[p]->id) {
      all.id = uw_mix(all.id, parts[p]->id);
      parts[all.count++] = parts[p];
    }
  if (all.count == 1)
    return parts[0];
  all.parts = uw_copy(arena, (void *)parts, all.count * sizeof *parts);
  return uw_copy(arena, &all, sizeof all);
}

const uw_basis *uw_end_basis(uw_worker *worker, const uw_question *question) {
  const uw_reuse *reuse = worker->world->reuse;
  uw_trace *trace = worker->trace;
  if (!reuse)
    return NULL;
  uw_rest_on_body(worker, question->function);
  if (question->track)
    rest_on(worker, track_basis(reuse, question));
  if (question->kind == UW_ASK_CALLERS)
    uw_rest_on_callers(worker, question->function);
  uint32_t first = UW_POP(trace->marks), count = trace->parts.count - first;
  trace->parts.count = first;
  return unite(&worker->results, trace->parts.items + first, count);
}
