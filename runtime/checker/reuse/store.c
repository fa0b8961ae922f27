/* A store is the number of bases, the bases, and then the answers. A basis
 * comes after its parts, and is named by its place. */
#include "checker/reuse/store.h"

#include "support/hash.h"

#include <string.h>

/* It is followed by its inquiry, or by the places of its parts. */
typedef struct stored_basis {
  uint64_t id;
  uint32_t count, has_inquiry;
} stored_basis;

/* It is followed by its frozen bytes. */
typedef struct stored_answer {
  uint64_t key, size;
  uint32_t basis, age;
} stored_answer;

typedef struct reader {
  uw_arena *arena;
  char *at;
  uw_basis *bases;
  bool *holds;
} reader;

static void *take(reader *r, void *item, size_t size) {
  r->at += size;
  return memcpy(item, r->at - size, size);
}

static void read_basis(reader *r, uint64_t place) {
  stored_basis stored;
  take(r, &stored, sizeof stored);
  uw_basis *basis = &r->bases[place];
  *basis = (uw_basis){.id = stored.id, .count = stored.count};
  if (stored.has_inquiry)
    basis->inquiry =
        take(r, UW_NEW(r->arena, uw_inquiry, 1), sizeof(uw_inquiry));
  if (stored.count)
    basis->parts = UW_NEW(r->arena, const uw_basis *, stored.count);
  r->holds[place] = true;
  for (uint32_t p = 0, part = 0; p < stored.count; p++) {
    take(r, &part, sizeof part);
    basis->parts[p] = &r->bases[part];
    r->holds[place] &= r->holds[part];
  }
}

uw_kept_answers uw_read_store(uw_arena *arena, uw_bytes store,
                              uw_basis_test *test, const void *context) {
  uw_kept_answers answers = {0};
  reader r = {.arena = arena, .at = store.data};
  uint64_t count = 0;
  if (!store.size)
    return answers;
  take(&r, &count, sizeof count);
  r.bases = UW_NEW(arena, uw_basis, count);
  r.holds = UW_NEW(arena, bool, count);
  for (uint64_t b = 0; b < count; b++) {
    read_basis(&r, b);
    r.holds[b] &= r.bases[b].count || test(context, &r.bases[b]);
  }
  for (stored_answer stored; r.at < store.data + store.size;
       r.at += stored.size) {
    take(&r, &stored, sizeof stored);
    UW_PUSH(arena, answers,
            (uw_kept_answer){stored.key,
                             &r.bases[stored.basis],
                             r.holds[stored.basis] ? 0 : stored.age + 1,
                             {r.at, stored.size}});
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
  UW_VECTOR(char) bytes;
  UW_VECTOR(visit) stack;
  uw_ids found; /* the places of the parts so far, of all on the stack */
} writer;

static void put(writer *w, const void *item, size_t size) {
  UW_RESERVE(w->arena, w->bytes, size);
  memcpy(w->bytes.items + w->bytes.count, item, size);
  w->bytes.count += (uint32_t)size;
}

static void finish_basis(writer *w, const uw_basis *basis) {
  stored_basis stored = {basis->id, basis->count,
                         !basis->count && basis->inquiry};
  put(w, &stored, sizeof stored);
  w->found.count -= basis->count;
  if (stored.has_inquiry)
    put(w, basis->inquiry, sizeof(uw_inquiry));
  else
    put(w, w->found.items + w->found.count, basis->count * sizeof(uint32_t));
  uint32_t place = w->places.count;
  UW_PUSH(w->arena, w->found, place);
  *uw_map_slot(w->arena, &w->places, basis->id) = place + 1;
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

uw_bytes uw_write_store(uw_arena *arena, const uw_kept_answers *answers) {
  writer w = {.arena = arena};
  UW_RESERVE(arena, w.found, 1);
  uint64_t count = 0;
  put(&w, &count, sizeof count);
  for (uint32_t a = 0; a < answers->count; a++)
    place_of(&w, answers->items[a].basis);
  count = w.places.count;
  memcpy(w.bytes.items, &count, sizeof count);
  for (uint32_t a = 0; a < answers->count; a++) {
    const uw_kept_answer *kept = &answers->items[a];
    stored_answer stored = {kept->key, kept->frozen.size,
                            place_of(&w, kept->basis), kept->age};
    put(&w, &stored, sizeof stored);
    put(&w, kept->frozen.data, kept->frozen.size);
  }
  return (uw_bytes){w.bytes.items, w.bytes.count};
}
