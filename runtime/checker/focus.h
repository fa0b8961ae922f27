/* Most conditions on a path have nothing to do with its fact, yet each would be
 * carried along and put to every callee. So a search first sketches: it keeps
 * only the conditions that have been to blame before. If no sketch gets
 * through, no path does. One that does is then checked along the same edges
 * with all its conditions, and those that refute it come into focus for the
 * next sketch. */
#ifndef UW_CHECKER_FOCUS_H
#define UW_CHECKER_FOCUS_H

#include "checker/walk.h"

typedef struct uw_focus {
  uw_map terms;             /* of the conditions that a sketch keeps */
  UW_VECTOR(uw_edge) guide; /* the last sketch: a way back from each join */
} uw_focus;

/* A bit for each constraint that is out of focus: the last step has made it,
 * and not from one of the `count` constraints `before` that step. */
uint64_t uw_out_of_focus(const uw_focus *focus, const uw_walk *w,
                         const uw_constraint *before, uint32_t count);

/* Removes those constraints. */
void uw_blur(const uw_focus *focus, uw_walk *w, const uw_constraint *before,
             uint32_t count);

/* Brings the items with these bits into focus. */
void uw_focus_on(uw_focus *focus, uw_arena *arena, const uw_constraint *items,
                 uint64_t bits);

/* The way that the sketch took back from a block, if that is its join number
 * `*joins`, which is then counted. Else 0. */
uint32_t uw_guided_way(const uw_focus *focus, uint32_t block, uint32_t *joins);

#endif
