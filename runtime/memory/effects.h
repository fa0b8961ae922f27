/* The one account of side effects, after Myers: how each function ends, and
 * which members and globals it may write or name, itself or through any chain
 * of calls, indirect calls and callbacks included.
 *
 * `function` is an entity with a body, a model or neither. What code out of
 * sight does is not listed: UW_CALLS_UNKNOWN stands for it. Queries change
 * nothing, so any thread may make them. */
#ifndef UW_MEMORY_EFFECTS_H
#define UW_MEMORY_EFFECTS_H

#include "memory/calls.h"

typedef struct uw_effects uw_effects;

/* `calls` must outlive the result. */
const uw_effects *uw_find_effects(uw_arena *arena, const uw_calls *calls);

enum uw_behaviour {
  UW_DOES_NOT_RETURN = 1,
  UW_MAY_STOP = 2, /* some path through it never comes back to its caller */
  UW_MAY_LONG_JUMP = 4,
  UW_CALLS_UNKNOWN = 8, /* it hands pointers to code that is not seen */
  /* It writes no memory but its own locals, and calls nothing unknown. */
  UW_WRITES_NOTHING = 16,
};

uint32_t uw_behaviour_of(const uw_effects *effects, uint32_t function);

/* Whether it may make a store with this uw_inst.key, through a pointer that is
 * not one of the storing function's locals. Key 0 asks for the writes through
 * pointers that name no member: `*p = 0`, memcpy, a library call. */
bool uw_may_write_member(const uw_effects *effects, uint32_t function,
                         uint32_t key);

/* Whether it may write some part of the global, by name. */
bool uw_may_write_global(const uw_effects *effects, uint32_t function,
                         uint32_t global);

/* Whether it may mention the global at all. Any function may mention a string
 * literal. */
bool uw_may_name_global(const uw_effects *effects, uint32_t function,
                        uint32_t global);

/* Whether a global keeps its first value: it is constant, or nothing stores to
 * it, its address goes nowhere, and no code out of sight can name it. */
bool uw_never_changes(const uw_effects *effects, uint32_t global);

#endif
