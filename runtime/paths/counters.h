/* What is known of a function's phis before any path is followed. */
#ifndef UW_PATHS_COUNTERS_H
#define UW_PATHS_COUNTERS_H

#include "paths/range.h"
#include "program/loops.h"

/* A phi at a loop's header that is `first` plus `step` times the loop's rounds.
 * If it has a leader, `step` multiplies how far that phi has moved instead. */
typedef struct uw_counter_info {
  uw_ref first;
  uint32_t leader; /* or UW_NONE */
  uw_ref leader_first;
  int64_t step;
} uw_counter_info;

typedef struct uw_phi_info {
  bool counts;
  uw_counter_info counter;
} uw_phi_info;

typedef struct uw_phis {
  uw_interval *bounds; /* by instruction; empty where nothing is known */
  uint32_t *index;     /* by instruction, plus one */
  UW_VECTOR(uw_phi_info) all;
} uw_phis;

void uw_study_phis(uw_arena *arena, const uw_module *module,
                   const uw_function *function, const uw_shape *shape,
                   uw_phis *phis);

static inline const uw_phi_info *uw_phi_at(const uw_phis *phis, uint32_t inst) {
  return phis->index[inst] ? &phis->all.items[phis->index[inst] - 1] : NULL;
}

#endif
