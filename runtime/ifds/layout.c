/* Finds the nodes that control reaches, by depth-first search. That settles the
 * zero fact for good, so no solver spends a bit on it. */
#include "ifds/plan.h"

typedef struct walker {
  uw_arena *arena;
  const ifds_plan *plan;
  ifds_layout layout;
  ifds_link *stack; /* nodes, and how many of their edges are left */
} walker;

static walker walker_for(uw_arena *arena, const ifds_plan *plan) {
  walker w = {arena,
              plan,
              {.position = ifds_nones(arena, plan->owners.count)},
              UW_NEW(arena, ifds_link, plan->owners.count)};
  UW_RESERVE(arena, w.layout.nodes, (size_t)plan->owners.count + 1);
  return w;
}

/* Appends the new nodes below `root` in postorder. Edges are taken last first,
 * so that the reversed order follows the client's where it can. */
static void walk(walker *w, ifds_node root, bool local_only) {
  const ifds_lists out = w->plan->out;
  uint32_t *position = w->layout.position;
  uint32_t depth = 0;
  if (position[root] != IFDS_NONE)
    return;
  position[root] = 0;
  w->stack[depth++] = (ifds_link){root, out.first[root + 1]};
  while (depth) {
    ifds_link *top = &w->stack[depth - 1];
    if (top->item == out.first[top->key]) {
      w->layout.nodes.items[w->layout.nodes.count++] = top->key;
      depth--;
      continue;
    }
    const ifds_plan_edge *edge = &w->plan->edges.items[out.items[--top->item]];
    if (position[edge->to] == IFDS_NONE &&
        (!local_only || ifds_is_local(edge->kind))) {
      position[edge->to] = 0;
      w->stack[depth++] = (ifds_link){edge->to, out.first[edge->to + 1]};
    }
  }
}

static void reverse_from(ifds_layout *layout, uint32_t begin) {
  uint32_t *nodes = layout->nodes.items;
  for (uint32_t low = begin, high = layout->nodes.count; low < high; low++) {
    ifds_node last = nodes[--high];
    nodes[high] = nodes[low];
    layout->position[nodes[high]] = high;
    nodes[low] = last;
    layout->position[last] = low;
  }
}

ifds_layout ifds_lay_out_supergraph(uw_arena *arena, const ifds_plan *plan) {
  walker w = walker_for(arena, plan);
  for (uint32_t p = 0; p < plan->procedures.count; p++)
    if (plan->procedures.items[p].seeds)
      walk(&w, plan->procedures.items[p].start, false);
  reverse_from(&w.layout, 0);
  return w.layout;
}

static void place_procedure(walker *w, ifds_procedure p) {
  if (w->layout.end[p])
    return;
  w->layout.begin[p] = w->layout.nodes.count;
  walk(w, w->plan->procedures.items[p].start, true);
  reverse_from(&w->layout, w->layout.begin[p]);
  w->layout.end[p] = w->layout.nodes.count;
}

ifds_layout ifds_lay_out_procedures(uw_arena *arena, const ifds_plan *plan) {
  uint32_t procedures = plan->procedures.count;
  walker w = walker_for(arena, plan);
  w.layout.begin = UW_NEW(arena, uint32_t, procedures);
  w.layout.end = UW_NEW(arena, uint32_t, procedures);
  for (uint32_t p = 0; p < procedures; p++)
    if (plan->procedures.items[p].seeds)
      place_procedure(&w, p);
  for (uint32_t i = 0; i < w.layout.nodes.count; i++)
    IFDS_EACH (e, plan->out, w.layout.nodes.items[i]) {
      const ifds_plan_edge *edge = &plan->edges.items[*e];
      if (edge->kind != IFDS_CALL_TO_START)
        continue;
      ifds_link call = {plan->owners.items[edge->from],
                        plan->owners.items[edge->to]};
      UW_PUSH(arena, w.layout.call_graph, call);
      place_procedure(&w, call.item);
    }
  w.layout.calls = ifds_find_components(
      arena, ifds_group(arena, &w.layout.call_graph, procedures), procedures);
  return w.layout;
}
