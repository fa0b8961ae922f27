/* Groups the reached nodes into stations, and lists the hops between them. */
#include "ifds/hops.h"

/* For each node that repeats another, that other one; otherwise IFDS_NONE. */
static uint32_t *find_repeats(uw_arena *arena, const ifds_plan *plan) {
  uint32_t *repeats = ifds_nones(arena, plan->owners.count);
  bool *entered = UW_NEW(arena, bool, plan->owners.count);
  for (uint32_t p = 0; p < plan->procedures.count; p++)
    entered[plan->procedures.items[p].start] = true;
  for (ifds_edge e = 0; e < plan->edges.count; e++) {
    const ifds_plan_edge *edge = &plan->edges.items[e];
    bool same = !entered[edge->to] && ifds_flow_is_identity(&edge->flow);
    repeats[edge->to] = same ? edge->from : IFDS_NONE;
    entered[edge->to] = true;
  }
  return repeats;
}

/* In reverse postorder a node comes after its only predecessor. */
static void number_stations(ifds_hops *hops, const ifds_plan *plan,
                            const ifds_layout *layout,
                            const uint32_t *repeats) {
  for (uint32_t p = 0; p < plan->procedures.count; p++) {
    hops->begin[p] = hops->stations;
    for (uint32_t at = layout->begin[p]; at < layout->end[p]; at++) {
      ifds_node node = layout->nodes.items[at];
      hops->station[node] = repeats[node] == IFDS_NONE
                                ? hops->stations++
                                : hops->station[repeats[node]];
    }
    hops->end[p] = hops->stations;
  }
}

static bool is_hop(const ifds_hops *hops, const ifds_plan_edge *edge,
                   const uint32_t *repeats) {
  return edge->kind != IFDS_EXIT_TO_RETURN && repeats[edge->to] == IFDS_NONE &&
         hops->station[edge->from] != IFDS_NONE;
}

ifds_hops ifds_find_hops(uw_arena *arena, const ifds_plan *plan,
                         const ifds_layout *layout) {
  const ifds_plan_edge *edges = plan->edges.items;
  const uint32_t *repeats = find_repeats(arena, plan);
  ifds_hops hops = {.station = ifds_nones(arena, plan->owners.count),
                    .begin = UW_NEW(arena, uint32_t, plan->procedures.count),
                    .end = UW_NEW(arena, uint32_t, plan->procedures.count)};
  number_stations(&hops, plan, layout, repeats);
  hops.first = UW_NEW(arena, uint32_t, (size_t)hops.stations + 1);
  for (ifds_edge e = 0; e < plan->edges.count; e++)
    if (is_hop(&hops, &edges[e], repeats))
      hops.first[hops.station[edges[e].from]]++;
  for (uint32_t s = 0; s < hops.stations; s++)
    hops.first[s + 1] += hops.first[s];
  hops.count = hops.first[hops.stations];
  hops.items = UW_NEW(arena, ifds_hop, hops.count);
  for (ifds_edge e = plan->edges.count; e--;) {
    if (!is_hop(&hops, &edges[e], repeats))
      continue;
    uint32_t from = hops.station[edges[e].from];
    ifds_edge last = ifds_is_local(edges[e].kind) ? e : edges[e].partner;
    hops.items[--hops.first[from]] =
        (ifds_hop){&edges[e], from, hops.station[edges[last].to]};
  }
  return hops;
}

ifds_lists ifds_find_callers(uw_arena *arena, const ifds_plan *plan,
                             const ifds_hops *hops) {
  ifds_links links = {0};
  for (uint32_t hop = 0; hop < hops->count; hop++) {
    const ifds_plan_edge *edge = hops->items[hop].edge;
    if (edge->kind == IFDS_CALL_TO_START)
      UW_PUSH(arena, links, (ifds_link){plan->owners.items[edge->to], hop});
  }
  return ifds_group(arena, &links, plan->procedures.count);
}
