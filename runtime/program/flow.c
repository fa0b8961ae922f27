/* Dominators are found by Cooper, Harvey and Kennedy's iteration. */
#include "program/flow.h"

#include <string.h>

/* Successors are visited last to first, which keeps the ranks close to the
 * order of the source. */
static void rank_blocks(uw_arena *arena, const uw_function *function,
                        uw_flow *flow) {
  uint32_t total = function->block_count;
  uint32_t *stack = UW_NEW(arena, uint32_t, total);
  uint32_t *visited = UW_NEW(arena, uint32_t, total); /* successors, plus one */
  uint32_t depth = 1;
  uint32_t next = total;
  visited[0] = 1;
  while (depth) {
    uint32_t block = stack[depth - 1];
    const uw_inst *end = uw_terminator(function, block);
    if (visited[block] > end->list_count) {
      flow->block[--next] = block;
      depth--;
      continue;
    }
    uint32_t to = function->lists[end->list + end->list_count - visited[block]];
    visited[block]++;
    if (!visited[to]) {
      visited[to] = 1;
      stack[depth++] = to;
    }
  }
  flow->block += next;
  flow->count = total - next;
  memset(flow->rank, 0xff, total * sizeof *flow->rank);
  for (uint32_t r = 0; r < flow->count; r++)
    flow->rank[flow->block[r]] = r;
}

static void list_predecessors(uw_arena *arena, const uw_function *function,
                              uw_flow *flow) {
  uint32_t count = flow->count;
  uint32_t *first = UW_NEW(arena, uint32_t, count + 2);
  uint32_t *latest = UW_NEW(arena, uint32_t, count);
  /* The first pass counts, two places up; the second fills, one place up. */
  for (uint32_t pass = 0; pass < 2; pass++) {
    for (uint32_t r = 0; r < count; r++) {
      const uw_inst *end = uw_terminator(function, flow->block[r]);
      uint32_t stamp = pass * count + r + 1;
      for (uint32_t k = 0; k < end->list_count; k++) {
        uint32_t to = flow->rank[function->lists[end->list + k]];
        if (latest[to] == stamp)
          continue;
        latest[to] = stamp;
        if (pass)
          flow->preds[first[to + 1]++] = r;
        else
          first[to + 2]++;
      }
    }
    if (pass)
      break;
    for (uint32_t r = 0; r < count; r++)
      first[r + 2] += first[r + 1];
    flow->preds = UW_NEW(arena, uint32_t, first[count + 1]);
  }
  flow->first_pred = first;
}

static uint32_t common_dominator(const uint32_t *dominator, uint32_t a,
                                 uint32_t b) {
  while (a != b)
    if (a > b)
      a = dominator[a];
    else
      b = dominator[b];
  return a;
}

static void find_dominators(uw_flow *flow) {
  uint32_t *dominator = flow->dominator;
  memset(dominator, 0xff, flow->count * sizeof *dominator);
  dominator[0] = 0;
  for (bool again = true; again;) {
    bool changed = false;
    bool cyclic = false;
    for (uint32_t r = 1; r < flow->count; r++) {
      uint32_t found = UW_NONE;
      /* Deepest first, so that a ladder of jumps to one label is climbed once.
       */
      for (uint32_t p = flow->first_pred[r + 1]; p-- > flow->first_pred[r];) {
        uint32_t pred = flow->preds[p];
        cyclic |= pred >= r;
        if (dominator[pred] != UW_NONE)
          found = found == UW_NONE ? pred
                                   : common_dominator(dominator, found, pred);
      }
      changed |= dominator[r] != found;
      dominator[r] = found;
    }
    again = changed && cyclic;
  }
}

static void number_tree(uw_arena *arena, uw_flow *flow) {
  uint32_t *size = UW_NEW(arena, uint32_t, flow->count);
  for (uint32_t r = flow->count; r-- > 1;)
    size[flow->dominator[r]] += ++size[r];
  /* `leave` counts up as each child takes its share of the numbers. */
  flow->leave[0] = 1;
  for (uint32_t r = 1; r < flow->count; r++) {
    flow->enter[r] = flow->leave[flow->dominator[r]];
    flow->leave[flow->dominator[r]] += size[r];
    flow->leave[r] = flow->enter[r] + 1;
  }
}

void uw_flow_build(uw_arena *arena, const uw_function *function, bool ordered,
                   uw_flow *flow) {
  size_t total = function->block_count;
  uint32_t *room = UW_NEW(arena, uint32_t, 5 * total);
  *flow = (uw_flow){.count = function->block_count,
                    .block = room,
                    .rank = room + total,
                    .dominator = room + 2 * total,
                    .enter = room + 3 * total,
                    .leave = room + 4 * total};
  if (ordered)
    for (uint32_t r = 0; r < flow->count; r++)
      flow->block[r] = flow->rank[r] = r;
  else
    rank_blocks(arena, function, flow);
  list_predecessors(arena, function, flow);
  find_dominators(flow);
  number_tree(arena, flow);
}
