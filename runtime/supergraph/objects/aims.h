/* Where each pointer value of a function lies, relative to the value that it is
 * derived from by offsets, indexes and choices. */
#ifndef UW_SUPERGRAPH_OBJECTS_AIMS_H
#define UW_SUPERGRAPH_OBJECTS_AIMS_H

#include "supergraph/objects/actions.h"
#include "support/numbers.h"

/* The offsets that a pointer may have, in bytes: `first`, and every `stride`
 * bytes up to `last`. It stays within the member from `start` to `end`. */
typedef struct uw_spot {
  int64_t first, last, stride, start, end;
} uw_spot;

#define UW_AT_BASE ((uw_spot){0, 0, 0, -UW_FAR, UW_FAR})

typedef struct uw_aim {
  uw_ref base; /* UW_REF_UNKNOWN for null, or no pointer */
  uw_spot at;
} uw_aim;

typedef struct uw_aims {
  uint32_t *index; /* by instruction, plus one; 0 if it is its own base */
  UW_VECTOR(uw_aim) all;
} uw_aims;

void uw_find_aims(uw_arena *arena, const uw_body *body, uw_aims *aims);
uw_aim uw_aim_of(const uw_body *body, const uw_aims *aims, uw_ref ref);

/* Where `inner` lies, if its base lies at `outer`. */
uw_spot uw_spot_within(uw_spot outer, uw_spot inner);

/* Widens `spot` to include `other`, in few steps. Returns whether it changed.
 */
bool uw_widen_spot(uw_spot *spot, uw_spot other);

static inline bool uw_is_fixed(uw_spot spot) { return spot.first == spot.last; }

static inline uw_spot uw_spot_at(int64_t offset) {
  return (uw_spot){offset, offset, 0, -UW_FAR, UW_FAR};
}

#endif
