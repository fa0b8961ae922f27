/* The part of a plan that path edges are extended over.
 *
 * A node whose only way in is an identity edge has the same path edges as the
 * node before it, and about half of a program's nodes are such. So path edges
 * are kept by station: a node, and those that merely repeat it. */
#ifndef IFDS_HOPS_H
#define IFDS_HOPS_H

#include "ifds/plan.h"

/* An edge between stations of one procedure. A call-to-start edge stands for
 * its summary edges, and so leads to the return site. */
typedef struct ifds_hop {
  const ifds_plan_edge *edge;
  uint32_t from, to;
} ifds_hop;

/* Stations are in the order of the layout, and hops in that of their `from`. */
typedef struct ifds_hops {
  ifds_hop *items;
  uint32_t count, stations;
  uint32_t *station;     /* each node's, or IFDS_NONE if it is not reached */
  uint32_t *first;       /* each station's first hop, and then `count` */
  uint32_t *begin, *end; /* each procedure's stations */
} ifds_hops;

ifds_hops ifds_find_hops(uw_arena *arena, const ifds_plan *plan,
                         const ifds_layout *layout);

/* By procedure: the hops that call it. */
ifds_lists ifds_find_callers(uw_arena *arena, const ifds_plan *plan,
                             const ifds_hops *hops);

#endif
