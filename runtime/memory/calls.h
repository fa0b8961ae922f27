/* The call graph of a promoted program, and what is known of each entity from
 * one look at all the code. It is only read once built, by any thread. */
#ifndef UW_MEMORY_CALLS_H
#define UW_MEMORY_CALLS_H

#include "memory/entities.h"
#include "support/hash.h"
#include "support/vector.h"

typedef struct uw_calls {
  const uw_program *program;
  uw_node *nodes; /* by entity */
  /* An edge is a direct call, a target of an indirect one, or a callback of a
   * library model. Callers are in order of function and instruction. */
  uw_site *callers;
  uint32_t *callees;
  uw_ids order;               /* the functions with bodies, callees first */
  uw_map indirect, callbacks; /* by site: an index into `targets`, plus one */
  UW_VECTOR(uw_targets) targets;
  uw_strings complaints; /* of the user's models that do not fit the program */
} uw_calls;

void uw_calls_build(uw_arena *arena, const uw_program *program,
                    const uw_library *library, uw_calls *calls);

/* The targets of an indirect call, or NULL if none is known. */
const uw_targets *uw_targets_at(const uw_calls *calls, uw_site site);

/* The functions that the library models of a call's callees call back, or NULL
 * if none is known. */
const uw_targets *uw_callbacks_at(const uw_calls *calls, uw_site site);

/* The one function that a call can reach, or UW_NONE. */
uint32_t uw_callee_at(const uw_calls *calls, uw_site site);

/* Whether code that the analysis does not see may call the function. */
static inline bool uw_is_entry(const uw_calls *calls, uint32_t entity) {
  return calls->program->entities[entity].exported ||
         calls->nodes[entity].traits & UW_ESCAPED;
}

#endif
