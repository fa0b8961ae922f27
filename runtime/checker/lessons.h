/* When all the ways back from a place have failed, the constraints that were to
 * blame are its core. No path leads to that place with those true, so any other
 * path that comes there with them ends at once. That is why branches that have
 * nothing to do with a failure do not multiply. */
#ifndef UW_CHECKER_LESSONS_H
#define UW_CHECKER_LESSONS_H

#include "checker/walk.h"

typedef struct uw_lesson {
  uint32_t place, next, first, count;
} uw_lesson;

typedef struct uw_lessons {
  UW_VECTOR(uw_lesson) all;
  UW_VECTOR(uw_constraint) cores;
  uw_map by_place; /* the last lesson, plus one */
} uw_lessons;

/* Whether one of a set's constraints says as much. Adds its reasons to `why`.
 */
bool uw_holds(const uw_conjunction *set, uw_constraint learnt, uint64_t *why);

/* `core` has a bit for each of the items that is to blame. */
void uw_add_lesson(uw_lessons *l, uw_arena *arena, uint32_t place,
                   const uw_constraint *items, uint64_t core);

/* Keeps only the first lessons. */
void uw_keep_lessons(uw_lessons *l, uw_arena *arena, uint32_t count);

/* If a lesson ends the path, that is its conflict. */
bool uw_is_known_to_fail(const uw_lessons *l, uw_walk *w, uint32_t place);

#endif
