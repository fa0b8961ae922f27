#include "paths/constraint.h"

#include <string.h>

uint32_t uw_keep_range(uw_conjunction *set, const uw_range *range) {
  uw_arena *arena = set->terms.arena;
  uint32_t *slot = uw_map_slot(arena, &set->range_index, uw_range_hash(range));
  if (!*slot || !uw_range_equals(&set->ranges.items[*slot - 1], range)) {
    UW_PUSH(arena, set->ranges, *range);
    *slot = set->ranges.count;
  }
  return *slot - 1;
}

void uw_remove_constraint(uw_conjunction *set, uint32_t index) {
  memmove(&set->items[index], &set->items[index + 1],
          (--set->count - index) * sizeof *set->items);
}

void uw_raise(uw_conjunction *set, uw_tag tag) {
  if (!uw_is_suspect(tag) || set->raised >> tag.doubt & 1)
    return;
  set->raised |= UINT32_C(1) << tag.doubt;
  set->raised_why[tag.doubt] = tag.why;
}

uw_term_id uw_core_of(uw_terms *terms, uw_term_id id, int64_t *factor,
                      int64_t *offset) {
  *factor = 1;
  *offset = 0;
  if (terms->all.items[id].op != UW_TERM_SUM)
    return id;
  uw_sum sum;
  uw_sum_of(terms, id, &sum);
  int64_t common = 0;
  for (uint32_t i = 0; i < sum.count; i++)
    common = uw_gcd(common, sum.parts[i].factor);
  common = common && sum.parts[0].factor < 0 ? -common : uw_max(common, 1);
  if (common == 1 && !sum.constant)
    return id;
  for (uint32_t i = 0; i < sum.count; i++)
    sum.parts[i].factor /= common;
  *factor = common;
  *offset = sum.constant;
  sum.constant = 0;
  return uw_term_of_sum(terms, &sum);
}
