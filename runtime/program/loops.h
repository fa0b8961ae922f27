/* The loops of a promoted function, their counters, and how long values live.
 */
#ifndef UW_PROGRAM_LOOPS_H
#define UW_PROGRAM_LOOPS_H

#include "program/flow.h"

/* A phi at a loop's header that the loop does arithmetic on. */
typedef struct uw_counter_info {
  uint32_t phi;
  int8_t direction; /* 1 if it only grows, -1 if it only shrinks, else 0 */
  int64_t step;     /* what every round adds; 0 if rounds differ */
  int64_t landmark; /* the largest small number that it is compared with */
  /* The comparison that ends the loop, or UW_NONE. The loop goes on while
   * `test` comes out as `stays`. */
  uint32_t test;
  bool stays;
  bool on_left;    /* the counter is the test's first operand */
  bool tests_next; /* the test sees the counter after its step */
  bool tests_last; /* the test is at the bottom of the loop */
} uw_counter_info;

typedef struct uw_loop {
  uint32_t header, last;
  const struct uw_loop *parent;
  uint32_t exit_count;
  uint32_t first_exit; /* the first block that can leave it, or UW_NONE */
  uint32_t latch;      /* the nearest block that dominates all its back edges */
  bool steers;         /* a branch that stays in it tests a counter */
  uint32_t counter_count;
  uw_counter_info *counters;
} uw_loop;

typedef struct uw_shape {
  uw_flow flow;
  uw_loop **loop;     /* by block: the innermost one, or NULL */
  uint32_t *floor;    /* by block: the first block that it may lead to */
  uint32_t *block_of; /* by instruction */
  /* By instruction: the last one that uses its value, or 0. */
  uint32_t *last_use;
} uw_shape;

uw_shape *uw_shape_of(uw_arena *arena, const uw_module *module,
                      const uw_function *function);

static inline bool uw_in_loop(const uw_shape *shape, uint32_t block,
                              const uw_loop *loop) {
  const uw_loop *at = shape->loop[block];
  while (at && at->header > loop->header)
    at = at->parent;
  return at == loop;
}

/* Whether the value of instruction `value` may be needed from `inst` on. */
static inline bool uw_is_live(const uw_shape *shape, uint32_t value,
                              uint32_t inst) {
  uint32_t home = shape->block_of[value];
  uint32_t block = shape->block_of[inst];
  uint32_t last = shape->last_use[value];
  /* A loop that the definition is outside of leads back to earlier uses. */
  bool used = last >= inst;
  for (const uw_loop *loop = shape->loop[block];
       !used && loop && loop->header > home; loop = loop->parent)
    used = shape->block_of[last] >= loop->header;
  return used && uw_dominates(&shape->flow, home, block);
}

/* Fills in the counters of a loop whose blocks are known. */
void uw_find_counters(uw_arena *arena, const uw_module *module,
                      const uw_function *function, const uw_shape *shape,
                      uw_loop *loop);

#endif
