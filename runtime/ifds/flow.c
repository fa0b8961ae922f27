/* Putting flow functions together, and applying them to rows of facts. */
#include "ifds/flow.h"

#include <stdlib.h>
#include <string.h>

void ifds_draft_add(uw_arena *arena, ifds_draft *draft, ifds_rule rule) {
  if (rule.count)
    UW_PUSH(arena, draft->of[rule.kind],
            (ifds_span){rule.from, rule.to, rule.count, 0});
}

static ifds_span *move_spans(ifds_span *next, ifds_spans *spans) {
  for (uint32_t i = 0; i < spans->count; i++)
    *next++ = spans->items[i];
  spans->count = 0;
  return next;
}

ifds_flow ifds_draft_finish(uw_arena *arena, ifds_draft *draft, bool keeps) {
  ifds_flow flow = {NULL, draft->of[IFDS_RULE_KILL].count,
                    draft->of[IFDS_RULE_GEN].count,
                    draft->of[IFDS_RULE_COPY].count, keeps};
  ifds_span *next =
      UW_NEW(arena, ifds_span, (size_t)flow.kills + flow.gens + flow.copies);
  flow.spans = next;
  next = move_spans(next, &draft->of[IFDS_RULE_KILL]);
  next = move_spans(next, &draft->of[IFDS_RULE_GEN]);
  move_spans(next, &draft->of[IFDS_RULE_COPY]);
  ifds_sort_copies(next, flow.copies);
  return flow;
}

static int by_source(const void *left, const void *right) {
  const ifds_span *a = left;
  const ifds_span *b = right;
  if (a->from != b->from)
    return a->from < b->from ? -1 : 1;
  return (a->to > b->to) - (a->to < b->to);
}

void ifds_sort_copies(ifds_span *copies, uint32_t count) {
  for (uint32_t i = 1; i < count; i++)
    if (copies[i - 1].from > copies[i].from) {
      qsort(copies, count, sizeof *copies, by_source);
      break;
    }
  uint32_t reach = 0;
  for (uint32_t i = 0; i < count; i++)
    copies[i].reach = reach = ifds_max(reach, copies[i].from + copies[i].count);
}

void ifds_flow_apply(const ifds_flow *flow, const uint64_t *before,
                     uint64_t *after, size_t words) {
  if (flow->keeps)
    memcpy(after, before, words * sizeof *after);
  else
    memset(after, 0, words * sizeof *after);
  const ifds_span *span = flow->spans;
  for (uint32_t i = 0; i < flow->kills; i++, span++)
    ifds_row_clear(after, span->to, span->count);
  for (uint32_t i = 0; i < flow->gens; i++, span++)
    ifds_row_set(after, span->to, span->count);
  for (uint32_t i = 0; i < flow->copies; i++, span++)
    ifds_row_add(after, span->to, before, span->from, span->count);
}
