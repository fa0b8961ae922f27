#include "checker/focus.h"

static uint64_t conditions_among(const uw_walk *w, const uw_constraint *items,
                                 uint32_t count) {
  uint64_t bits = 0;
  for (uint32_t i = 0; i < count; i++)
    bits |= (uint64_t)!uw_is_mark(w, items[i].term) << i;
  return bits;
}

/* Whether a test may show that a suspect constraint holds. Without it, a sketch
 * would end at a doubt that the path does not have. */
static bool may_vouch(const uw_walk *w, const uw_constraint *test,
                      uint64_t kept) {
  uw_term own = uw_get(w, test->term);
  const uw_inst *load = own.latest ? &w->function->insts[own.latest - 1] : NULL;
  uint32_t key = load && load->op == UW_LOAD ? load->key : 0;
  for (uint32_t i = 0; !test->tag.doubt && i < w->set.count; i++) {
    const uw_constraint *c = &w->set.items[i];
    if (uw_is_suspect(c->tag) && c->tag.why & kept &&
        (uw_mentions(w->terms, c->term, test->term) ||
         (key && uw_get(w, c->term).op == UW_TERM_MEMORY &&
          uw_get(w, c->term).key == key)))
      return true;
  }
  return false;
}

static bool is_in_focus(const uw_focus *focus, const uw_walk *w,
                        const uw_constraint *c, uint64_t kept) {
  return c->tag.why & kept || uw_is_mark(w, c->term) ||
         uw_map_get(&focus->terms, c->term) || may_vouch(w, c, kept);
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
  bool stays[UW_CONSTRAINT_ROOM];
  uint32_t count_now = w->set.count;
  uint32_t left = 0;
  for (uint32_t i = 0; i < count_now; i++)
    stays[i] = is_in_focus(focus, w, &w->set.items[i], kept);
  for (uint32_t i = 0; i < count_now; i++)
    if (stays[i])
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
