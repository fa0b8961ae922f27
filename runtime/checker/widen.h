/* Lets one round of a loop stand for many. */
#ifndef UW_CHECKER_WIDEN_H
#define UW_CHECKER_WIDEN_H

#include "checker/walk.h"

/* The path's constraints when it was last at this header. */
typedef struct uw_last_round {
  const uw_constraint *items;
  uint32_t count;
  uint32_t rounds;   /* since it came into the loop */
  uint32_t log_from; /* what it has logged since */
} uw_last_round;

/* The reason of all that an unsafe widening is to blame for. */
#define UW_BY_WIDENING (UINT64_C(1) << 63)

/* Weakens the constraints that drift from round to round. */
bool uw_widen(uw_walk *w, const uw_last_round *last);

#endif
