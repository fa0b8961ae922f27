#include "checker/reuse/reuse.h"

#include "checker/reuse/frozen.h"
#include "checker/reuse/store.h"

#include <stdlib.h>

/* An answer that no longer holds is kept for so many checks, since an edit may
 * be undone, and --since goes back and forth. */
enum { MOST_AGE = 4 };

/* It sets only speed. */
enum { RECENT = 8 };

typedef struct uw_reuse {
  uw_stamps stamps;
  uw_basis *bodies, *callers, *tracks; /* one for each stamp */
  uw_map present; /* all the stamps of bodies and callers */
  uw_kept_answers earlier;
  uw_map holding; /* by key: the place of an earlier answer, plus one */
} uw_reuse;

/* What one worker has looked at, and has found out. */
typedef struct uw_trace {
  UW_VECTOR(const uw_basis *) parts;
  uw_ids marks; /* where the parts of each search begin */
  uw_map by_id; /* the place of an inquiry, plus one */
  UW_VECTOR(const uw_basis *) inquiries;
  UW_VECTOR(const uw_answer *) fresh;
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

static uint64_t id_of(const uw_inquiry *inquiry, bool may) {
  return UW_FOLD(inquiry->function, inquiry->target, inquiry->of_global, may);
}

static bool is_true(const void *context, const uw_basis *basis) {
  const uw_reuse *reuse = context;
  const uw_stamps *stamps = &reuse->stamps;
  const uw_inquiry *asked = basis->inquiry;
  if (!asked)
    return uw_map_get(&reuse->present, basis->id) ||
           uw_map_get(&stamps->track_ids, basis->id);
  uint32_t function = uw_map_get(&stamps->entities, asked->function);
  uint32_t global =
      asked->of_global ? uw_map_get(&stamps->entities, asked->target) : 0;
  if (!function || (asked->of_global && !global))
    return false;
  const uw_effects *effects = stamps->world->effects;
  bool may = global ? uw_may_write_global(effects, function - 1, global - 1)
                    : uw_may_write_member(effects, function - 1,
                                          (uint32_t)asked->target);
  return id_of(asked, may) == basis->id;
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
  uw_map *present = store->size ? &reuse->present : NULL;
  uint32_t count = world->calls.program->entity_count;
  reuse->bodies = make_bases(arena, stamps->bodies, count, present);
  reuse->callers = make_bases(arena, stamps->callers, count, present);
  reuse->tracks = make_bases(arena, stamps->tracks, stamps->track_count, NULL);
  reuse->earlier = uw_read_store(
      arena, (uw_bytes){(char *)store->earlier, store->size}, is_true, reuse);
  for (uint32_t a = 0; a < reuse->earlier.count; a++)
    if (!reuse->earlier.items[a].age)
      *uw_map_slot(arena, &reuse->holding, reuse->earlier.items[a].key) = a + 1;
  world->reuse = reuse;
}

/* 0 if the question has ids that no stamp stands for. */
static uint64_t key_of(const uw_reuse *reuse, const uw_question *question) {
  uint64_t track = reuse ? uw_track_stamp(&reuse->stamps, question) : 0;
  if (!track || question->target || question->shown[0])
    return 0;
  uw_question plain;
  memcpy(&plain, question, sizeof plain);
  plain.function = plain.track = 0;
  return UW_FOLD(track, uw_hash_bytes(&plain, sizeof plain)) | 1;
}

static void add_fresh(uw_arena *arena, const uw_worker *worker, uw_map *keys,
                      uw_kept_answers *all) {
  const uw_reuse *reuse = worker->world->reuse;
  for (uint32_t a = 0; a < worker->trace->fresh.count; a++) {
    const uw_answer *answer = worker->trace->fresh.items[a];
    uint64_t key = key_of(reuse, &answer->question);
    if (key && !(*uw_map_slot(arena, keys, key))++)
      UW_PUSH(arena, *all,
              (uw_kept_answer){key, answer->basis, 0,
                               uw_freeze(arena, &reuse->stamps, answer)});
  }
}

void uw_end_reuse(uw_arena *arena, const uw_worker *workers, unsigned count) {
  const uw_reuse *reuse = workers->world->reuse;
  uw_check_store *store = workers->world->options->store;
  uw_kept_answers all = {0};
  uw_map keys = {0};
  for (unsigned w = 0; w < count; w++)
    if (workers[w].trace) {
      add_fresh(arena, &workers[w], &keys, &all);
      store->recalled += workers[w].trace->recalled;
    }
  if (!all.count)
    return;
  for (uint32_t a = 0; a < reuse->earlier.count; a++)
    if (reuse->earlier.items[a].age <= MOST_AGE)
      UW_PUSH(arena, all, reuse->earlier.items[a]);
  uw_bytes contents = uw_write_store(arena, &all);
  store->keep(store, arena, contents.data, contents.size);
}

/* NULL if nothing is reused. */
static uw_trace *trace_of(uw_worker *worker) {
  if (!worker->trace && worker->world->reuse)
    worker->trace = UW_NEW(&worker->results, uw_trace, 1);
  return worker->trace;
}

const uw_answer *uw_earlier_answer(uw_worker *worker,
                                   const uw_question *question) {
  const uw_reuse *reuse = worker->world->reuse;
  uint64_t key = key_of(reuse, question);
  uint32_t place = key ? uw_map_get(&reuse->holding, key) : 0;
  if (!place)
    return NULL;
  const uw_kept_answer *kept = &reuse->earlier.items[place - 1];
  uw_answer *answer = uw_thaw(&worker->results, &reuse->stamps, kept->frozen);
  memcpy(&answer->question, question, sizeof *question);
  answer->basis = kept->basis;
  trace_of(worker)->recalled++;
  uw_rest_on_answer(worker, answer);
  return answer;
}

void uw_keep_answer(uw_worker *worker, const uw_answer *answer) {
  uw_trace *trace = trace_of(worker);
  if (trace)
    UW_PUSH(&worker->results, trace->fresh, answer);
  uw_rest_on_answer(worker, answer);
}

static void rest_on(uw_worker *worker, const uw_basis *basis) {
  uw_trace *trace = worker->trace;
  if (!trace || !trace->marks.count)
    return;
  /* A search takes many steps at one call, and each looks at the same. */
  for (uint32_t p = trace->parts.count;
       p-- > UW_LAST(trace->marks) && p + RECENT >= trace->parts.count;)
    if (trace->parts.items[p] == basis)
      return;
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

void uw_rest_on_write(uw_worker *worker, uint32_t function, bool of_global,
                      uint32_t target, bool may) {
  uw_trace *trace = worker->trace;
  if (!trace)
    return;
  uw_arena *arena = &worker->results;
  const uint64_t *names = worker->world->reuse->stamps.names;
  uw_inquiry inquiry = {names[function], of_global ? names[target] : target,
                        of_global};
  uw_basis basis = {.id = id_of(&inquiry, may)};
  uint32_t *place = uw_map_slot(arena, &trace->by_id, basis.id);
  if (!*place) {
    basis.inquiry = uw_copy(arena, &inquiry, sizeof inquiry);
    UW_PUSH(arena, trace->inquiries, uw_copy(arena, &basis, sizeof basis));
    *place = trace->inquiries.count;
  }
  rest_on(worker, trace->inquiries.items[*place - 1]);
}

void uw_begin_basis(uw_worker *worker) {
  uw_trace *trace = trace_of(worker);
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
    rest_on(worker, uw_track_stamp(&reuse->stamps, question)
                        ? &reuse->tracks[question->track - 1]
                        : NULL);
  if (question->kind == UW_ASK_CALLERS)
    uw_rest_on_callers(worker, question->function);
  uint32_t first = UW_POP(trace->marks), count = trace->parts.count - first;
  trace->parts.count = first;
  return unite(&worker->results, trace->parts.items + first, count);
}
