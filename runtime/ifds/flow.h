/* Flow functions of union problems, in the form that solvers apply. */
#ifndef IFDS_FLOW_H
#define IFDS_FLOW_H

#include "ifds/ifds.h"
#include "ifds/row.h"
#include "support/vector.h"

/* A range of facts at `to`, and for a copy its sources at `from`. */
typedef struct ifds_span {
  uint32_t from, to, count;
  uint32_t reach; /* the end of the sources of this copy and all before it */
} ifds_span;

typedef UW_VECTOR(ifds_span) ifds_spans;

/* The spans are the kills, then the gens, then the copies sorted by source. */
typedef struct ifds_flow {
  const ifds_span *spans;
  uint32_t kills, gens, copies;
  bool keeps; /* whether a fact that is not killed is its own source */
} ifds_flow;

static inline const ifds_span *ifds_gens(const ifds_flow *flow) {
  return flow->spans + flow->kills;
}

static inline const ifds_span *ifds_copies(const ifds_flow *flow) {
  return ifds_gens(flow) + flow->gens;
}

static inline bool ifds_flow_is_identity(const ifds_flow *flow) {
  return flow->keeps && !(flow->kills | flow->gens | flow->copies);
}

/* The spans of a flow function that is being put together. */
typedef struct ifds_draft {
  ifds_spans of[3]; /* by ifds_rule_kind */
} ifds_draft;

void ifds_draft_add(uw_arena *arena, ifds_draft *draft, ifds_rule rule);

/* Returns the flow function, and empties the draft. */
ifds_flow ifds_draft_finish(uw_arena *arena, ifds_draft *draft, bool keeps);

/* Sorts copies by source and sets their `reach`. */
void ifds_sort_copies(ifds_span *copies, uint32_t count);

/* The index of the first sorted copy that can read `fact` or a later one. */
static inline uint32_t ifds_first_reader(const ifds_span *copies,
                                         uint32_t count, ifds_fact fact) {
  uint32_t low = 0;
  while (low < count) {
    uint32_t middle = low + (count - low) / 2;
    if (copies[middle].reach <= fact)
      low = middle + 1;
    else
      count = middle;
  }
  return low;
}

/* The part of a copy that reads facts from `first` to `end`; it may be empty.
 */
static inline ifds_span ifds_clip(ifds_span copy, uint32_t first,
                                  uint32_t end) {
  first = ifds_max(first, copy.from);
  end = ifds_min(end, copy.from + copy.count);
  return (ifds_span){first, copy.to + (first - copy.from),
                     end > first ? end - first : 0, 0};
}

/* Overwrites the `words` of `after` with the function's value. */
void ifds_flow_apply(const ifds_flow *flow, const uint64_t *before,
                     uint64_t *after, size_t words);

#endif
