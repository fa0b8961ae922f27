/* Runs a program forward with the little that is known of its values: along a
 * witness, or a step at a time along any path. */
#ifndef UW_CHECKER_REPLAY_H
#define UW_CHECKER_REPLAY_H

#include "checker/known.h"
#include "checker/world.h"

/* A place on a path: just before `inst`, or for a caller, at its call. A copy
 * goes its own way. Callers live in the worker's scratch. */
typedef struct uw_replay {
  uw_worker *worker;
  const uw_outline *outline;
  uint32_t inst, depth;
  uint32_t came_by; /* the terminator that led to its block, or UW_NONE */
  const struct uw_replay *caller;
  uint64_t context; /* a hash of the callers */
  uw_known known;
} uw_replay;

uw_replay uw_replay_at(uw_worker *worker, uw_site site);

static inline const uw_inst *uw_replay_inst(const uw_replay *r) {
  return &r->outline->body.function->insts[r->inst];
}

static inline uw_known_value uw_replay_value(const uw_replay *r, uw_ref ref) {
  return uw_evaluate(&r->known, &r->outline->body, ref);
}

/* The memory of the load or store that it stands at. */
uw_holder uw_replay_memory(const uw_replay *r);

uint64_t uw_replay_hash(const uw_replay *r);

/* Whether the terminator that it stands at may go to its successor `k`. */
bool uw_replay_may_take(const uw_replay *r, uint32_t k);

/* Whether it stands at a plain call of `callee`, and of nothing else. */
bool uw_replay_calls(const uw_replay *r, uint32_t callee);

/* Each of these passes the instruction that it stands at. */

void uw_replay_step(uw_replay *r);
void uw_replay_edge(uw_replay *r, uint32_t to, bool with_constants);
void uw_replay_enter(uw_replay *r, uint32_t callee);
/* False if unwritten bytes go where they cannot be followed. */
bool uw_replay_leave(uw_replay *r, uw_replay caller);

/* Goes to a witness's next step in the same function. */
void uw_replay_until(uw_replay *r, uint32_t inst);

#endif
