/* A store is a header, the answers, the bases and the parts of those. A basis
 * comes after its parts, and is named by its place. */
#include "checker/reuse/store.h"

typedef struct header {
  uint64_t answer_count, basis_count, part_count;
} header;

typedef struct stored_answer {
  uint64_t key;
  uint32_t basis, age;
  uw_answer answer;
} stored_answer;

typedef struct stored_basis {
  uint64_t id, count;
} stored_basis;

static const char *take(const char *at, void *item, size_t size) {
  memcpy(item, at, size);
  return at + size;
}

static bool *read_bases(uw_arena *arena, header head, const char *at,
                        const uw_map *present, uw_basis *bases) {
  bool *holds = UW_NEW(arena, bool, head.basis_count);
  const uw_basis **parts = UW_NEW(arena, const uw_basis *, head.part_count);
  const char *next_part = at + head.basis_count * sizeof(stored_basis);
  for (uint64_t b = 0; b < head.basis_count; b++) {
    stored_basis stored;
    at = take(at, &stored, sizeof stored);
    bases[b] = (uw_basis){stored.id, (uint32_t)stored.count, parts};
    holds[b] = stored.count || uw_map_get(present, stored.id);
    for (uint32_t p = 0, part = 0; p < stored.count; p++) {
      next_part = take(next_part, &part, sizeof part);
      *parts++ = &bases[part];
      holds[b] &= holds[part];
    }
  }
  return holds;
}

uw_kept_answers uw_read_store(uw_arena *arena, uw_bytes store,
                              const uw_map *present) {
  uw_kept_answers answers = {0};
  header head;
  if (store.size < sizeof head)
    return answers;
  const char *at = take(store.data, &head, sizeof head);
  uw_basis *bases = UW_NEW(arena, uw_basis, head.basis_count);
  const bool *holds =
      read_bases(arena, head, at + head.answer_count * sizeof(stored_answer),
                 present, bases);
  UW_RESERVE(arena, answers, head.answer_count);
  for (uint64_t a = 0; a < head.answer_count; a++) {
    stored_answer stored;
    at = take(at, &stored, sizeof stored);
    UW_PUSH(arena, answers,
            (uw_kept_answer){stored.key, &bases[stored.basis],
                             holds[stored.basis] ? 0 : stored.age + 1,
                             stored.answer});
  }
  return answers;
}

typedef struct visit {
  const uw_basis *basis;
  uint32_t next;
} visit;

typedef struct writer {
  uw_arena *arena;
  uw_map places; /* by id: a basis's place, plus one */
  UW_VECTOR(stored_basis) bases;
  uw_ids parts;
  UW_VECTOR(visit) stack;
  uw_ids found; /* the places of the parts so far, of all on the stack */
} writer;

static void finish_basis(writer *w, const uw_basis *basis) {
  w->found.count -= basis->count;
  for (uint32_t p = 0; p < basis->count; p++)
    UW_PUSH(w->arena, w->parts, w->found.items[w->found.count + p]);
  UW_PUSH(w->arena, w->found, w->bases.count);
  UW_PUSH(w->arena, w->bases, (stored_basis){basis->id, basis->count});
  *uw_map_slot(w->arena, &w->places, basis->id) = w->bases.count;
}

static void meet(writer *w, const uw_basis *basis) {
  uint32_t place = uw_map_get(&w->places, basis->id);
  if (place)
    UW_PUSH(w->arena, w->found, place - 1);
  else
    UW_PUSH(w->arena, w->stack, (visit){basis, 0});
}

static uint32_t place_of(writer *w, const uw_basis *root) {
  meet(w, root);
  while (w->stack.count) {
    visit *top = &UW_LAST(w->stack);
    if (top->next < top->basis->count)
      meet(w, top->basis->parts[top->next++]);
    else
      finish_basis(w, UW_POP(w->stack).basis);
  }
  return UW_POP(w->found);
}

static char *put(char *at, const void *items, size_t size) {
  return size ? mempcpy(at, items, size) : at;
}

uw_bytes uw_write_store(uw_arena *arena, const uw_kept_answers *answers) {
  writer w = {.arena = arena};
  UW_RESERVE(arena, w.found, 1);
  stored_answer *stored = UW_NEW(arena, stored_answer, answers->count);
  for (uint32_t a = 0; a < answers->count; a++) {
    const uw_kept_answer *kept = &answers->items[a];
    stored[a] = (stored_answer){kept->key, place_of(&w, kept->basis), kept->age,
                                kept->answer};
  }
  header head = {answers->count, w.bases.count, w.parts.count};
  const size_t sizes[] = {answers->count * sizeof *stored,
                          w.bases.count * sizeof(stored_basis),
                          w.parts.count * sizeof(uint32_t)};
  uw_bytes store = {.size = sizeof head + sizes[0] + sizes[1] + sizes[2]};
  store.data = uw_grow(arena, NULL, 0, store.size);
  char *at = put(put(store.data, &head, sizeof head), stored, sizes[0]);
  put(put(at, w.bases.items, sizes[1]), w.parts.items, sizes[2]);
  return store;
}
