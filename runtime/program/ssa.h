/* SSA form for a function's scalar locals, as a plan that changes nothing.
 *
 * The plan names values by refs to instructions. Those past the function's own
 * are its additions: the phis, and each local's unwritten value on entry. */
#ifndef UW_PROGRAM_SSA_H
#define UW_PROGRAM_SSA_H

#include "program/flow.h"
#include "support/vector.h"

typedef struct uw_addition {
  uint32_t local, rank;
  uint32_t next;    /* another addition to that block, plus one */
  uw_ref *incoming; /* by predecessor; NULL for the value on entry */
} uw_addition;

typedef struct uw_ssa {
  uw_flow flow;
  uint16_t *width; /* by local: its bits if it is promoted, else 0 */
  uw_ref *loaded;  /* by instruction: what a load of a promoted local gets */
  uint32_t *first_addition; /* by rank, plus one */
  UW_VECTOR(uw_addition) additions;
} uw_ssa;

void uw_ssa_plan(uw_arena *arena, const uw_function *function, uw_ssa *ssa);

/* The promoted local that `inst` declares, loads or stores, or UW_NONE. */
static inline uint32_t uw_ssa_local(const uw_ssa *ssa, const uw_inst *inst) {
  return inst->op <= UW_STORE && uw_kind_of(inst->a) == UW_REF_LOCAL &&
                 ssa->width[uw_index_of(inst->a)]
             ? uw_index_of(inst->a)
             : UW_NONE;
}

#endif
