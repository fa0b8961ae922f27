/* Which pointer parameters a function may write through without naming a
 * member: by `*p = 0`, by memset or by unknown code, at any depth of calls. */
#ifndef UW_MEMORY_PARAMS_H
#define UW_MEMORY_PARAMS_H

#include "memory/calls.h"

/* By entity, a bit for each parameter. The last bit stands for the rest. */
const uint32_t *uw_find_raw_writes(uw_arena *arena, const uw_calls *calls);

static inline uint32_t uw_param_bit(uint32_t param) {
  return UINT32_C(1) << (param < 31 ? param : 31);
}

#endif
