#include "checker/focus.h"

static uint64_t conditions_among(const uw_walk *w, const uw_constraint *items,
                                 uint32_t count) {
  uint64_t bits = 0;
  for (uint32_t i = 0; i < count; i++)
    bits |= (uint64_t)!uw_is_mark(w, items[i].term) << i;
  return bits;
}

static bool is_in_focus(const uw_focus *focus, const uw_walk *w,
                        const uw_constraint *c, uint64_t kept) {
  return c->tag.why & kept || uw_is_mark(w, c->term) ||
         uw_map_get(&focus->terms, c->term);
}

uint64_t uw_out_of_focus(const uw_focus *focus, const uw_walk *w,
                         const uw_constraint *before, uint32_t count) {
  uint64_t kept = conditions_among(w, before, count);
  uint64_t bits = 0;
  for (uint32_t i = 0; i < w->set.count; i++)
    bits |= (uint64_t)!is_in_focus(focus, w, &w->set.items[i], kept) << i;
  return bits;
}

void uw_blur(const uw_focus *focus, uw_walk *w, const uw_constraint *before,
             uint32_t count) {
  uint64_t kept = conditions_among(w, before, count);
  uint32_t left = 0;
  for (uint32_t i = 0; i < w->set.count; i++)
    if (is_in_focus(focus, w, &w->set.items[i], kept))
      w->set.items[left++] = w->set.items[i];
  w->set.count = left;
}

void uw_focus_on(uw_focus *focus, uw_arena *arena, const uw_constraint *items,
                 uint64_t bits) {
  for (; bits; bits &= bits - 1)
    *uw_map_slot(arena, &focus->terms, items[__builtin_ctzll(bits)].term) = 1;
}

uint32_t uw_guided_way(const uw_focus *focus, uint32_t block, uint32_t *joins) {
  return *joins < focus->guide.count && focus->guide.items[*joins].to == block
             ? focus->guide.items[(*joins)++].from
             : 0;
}
