/* What every search through a function needs, worked out once. */
#ifndef UW_PATHS_OUTLINE_H
#define UW_PATHS_OUTLINE_H

#include "memory/effects.h"
#include "paths/counters.h"
#include "supergraph/objects/actions.h"

/* The blocks between one and a dominator, if every path from that leads to it.
 * A search that cares for nothing in them can step over them. */
typedef struct uw_region {
  uint32_t top;    /* the dominator, or UW_NONE */
  uint32_t last;   /* the highest block in it */
  uint64_t writes; /* uw_memory_class of all that it may write */
} uw_region;

typedef struct uw_case {
  uint32_t inst, block;
  int64_t value;
} uw_case;

enum uw_inst_note {
  UW_IS_USED = 1,
  UW_IS_ATOM = 2,     /* its value is not spelled out in its operands' terms */
  UW_IS_DEAD_END = 4, /* a call that never returns */
};

typedef struct uw_outline {
  uw_body body;
  const uw_shape *shape;
  uw_phis phis;
  uint8_t *notes;           /* by instruction */
  uw_region *regions;       /* by block */
  UW_VECTOR(uw_case) cases; /* of all switches, by instruction and block */
  /* By local: 0 if its address is only offset and passed, the one store of that
   * address plus one, or else UW_NONE. */
  uint32_t *held;
} uw_outline;

/* `shape` may be NULL. */
uw_outline *uw_outline_of(uw_arena *arena, uw_arena *scratch, uw_body body,
                          const uw_effects *effects, const uw_shape *shape);

/* The first case of a switch that leads to `block` or a later one. */
const uw_case *uw_first_case(const uw_outline *outline, uint32_t inst,
                             uint32_t block);

/* One bit, which memory that may be the same shares: a local's if its address
 * is not held, or else a member's. A call may write UW_WRITTEN_BY_CALLS. */
#define UW_WRITTEN_BY_CALLS UINT64_C(1)
uint64_t uw_memory_class(const uw_outline *outline, uint32_t local,
                         uint32_t key);

#endif
