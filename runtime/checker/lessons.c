#include "checker/lessons.h"

bool uw_holds(const uw_conjunction *set, uw_constraint learnt, uint64_t *why) {
  for (uint32_t i = 0; i < set->count; i++) {
    const uw_constraint *c = &set->items[i];
    if (c->term == learnt.term &&
        (!uw_is_suspect(learnt.tag) || uw_is_suspect(c->tag)) &&
        (c->range == learnt.range ||
         uw_range_includes(uw_range_at(set, learnt), uw_range_at(set, *c))) &&
        learnt.tag.stale >= c->tag.stale) {
      *why |= c->tag.why;
      return true;
    }
  }
  return false;
}

void uw_add_lesson(uw_lessons *l, uw_arena *arena, uint32_t place,
                   const uw_constraint *items, uint64_t core) {
  uint32_t *head = uw_map_slot(arena, &l->by_place, place);
  uw_lesson lesson = {place, *head, l->cores.count, 0};
  *head = l->all.count + 1;
  for (; core; core &= core - 1, lesson.count++)
    UW_PUSH(arena, l->cores, items[__builtin_ctzll(core)]);
  UW_PUSH(arena, l->all, lesson);
}

void uw_keep_lessons(uw_lessons *l, uw_arena *arena, uint32_t count) {
  while (l->all.count > count) {
    uw_lesson lesson = UW_POP(l->all);
    *uw_map_slot(arena, &l->by_place, lesson.place) = lesson.next;
    l->cores.count = lesson.first;
  }
}

bool uw_is_known_to_fail(const uw_lessons *l, uw_walk *w, uint32_t place) {
  for (uint32_t n = uw_map_get(&l->by_place, place); n;
       n = l->all.items[n - 1].next) {
    const uw_lesson *lesson = &l->all.items[n - 1];
    uint64_t why = 0;
    uint32_t held = 0;
    while (held < lesson->count &&
           uw_holds(&w->set, l->cores.items[lesson->first + held], &why))
      held++;
    if (held == lesson->count)
      return !uw_fail_for(w, why);
  }
  return false;
}
