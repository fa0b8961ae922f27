/* The order in which findings are shown: by their reads, except that those with
 * one fix stand together where the first of them would, and that unused values
 * come last. */
#include "report/internal.h"

#include <inttypes.h>
#include <stdlib.h>

typedef struct group {
  uint32_t first, size, shown;
  bool matters; /* it has more than unused values */
} group;

typedef struct member {
  const uw_entry *entry;
  group *group;
} member;

static bool is_unused(const uw_entry *entry) {
  return entry->kind == UW_KIND_UNUSED;
}

static int compare_members(const void *first, const void *second) {
  const member *a = first, *b = second;
  if (a->group->matters != b->group->matters)
    return a->group->matters ? -1 : 1;
  if (a->group != b->group)
    return a->group->first < b->group->first ? -1 : 1;
  if (is_unused(a->entry) != is_unused(b->entry))
    return is_unused(a->entry) ? 1 : -1;
  return (a->entry > b->entry) - (a->entry < b->entry);
}

static member *gather(uw_report *report) {
  uw_arena *arena = &report->arena;
  group *groups = UW_NEW(arena, group, report->entries.count);
  member *members = UW_NEW(arena, member, report->entries.count);
  uw_map by_fix = {0};
  for (uint32_t i = 0; i < report->entries.count; i++) {
    const uw_entry *entry = &report->entries.items[i];
    uint32_t first = i;
    if (entry->fix.source) {
      uint32_t *slot =
          uw_map_slot(arena, &by_fix,
                      (uint64_t)entry->fix.source->id << 32 | entry->fix.line);
      *slot = *slot ? *slot : i + 1;
      first = *slot - 1;
    }
    members[i] = (member){entry, &groups[first]};
    groups[first].first = first;
    groups[first].size++;
    groups[first].matters |= !is_unused(entry);
  }
  return members;
}

uw_entries uw_arrange(uw_report *report) {
  uw_entries arranged = {0};
  member *members = gather(report);
  if (report->entries.count)
    qsort(members, report->entries.count, sizeof *members, compare_members);
  for (uint32_t i = 0; i < report->entries.count; i++) {
    uw_entry entry = *members[i].entry;
    entry.group_size = members[i].group->size;
    entry.in_group = ++members[i].group->shown;
    UW_PUSH(&report->arena, arranged, entry);
  }
  return arranged;
}

const char *uw_group_name(uw_report *report, const uw_entry *entry) {
  return uw_format(&report->arena, "%s:%" PRIu32,
                   uw_stored_path(report, entry->fix.source), entry->fix.line);
}
