#include "checker/draft.h"

#include <stdlib.h>
#include <string.h>

static int compare_numbers(uint32_t a, uint32_t b) { return (a > b) - (a < b); }

static int compare_locations(const uw_location *a, const uw_location *b) {
  int order = strcmp(a->file.name, b->file.name);
  if (!order && a->file.name[0] != '/')
    order = strcmp(a->file.directory, b->file.directory);
  if (!order)
    order = compare_numbers(a->line, b->line);
  return order ? order : compare_numbers(a->column, b->column);
}

/* With no line to go by, reads differ by function and instruction. */
static int compare_reads(const uw_draft *a, const uw_draft *b) {
  int order = compare_locations(&a->finding.location, &b->finding.location);
  if (order || a->finding.location.line)
    return order;
  order = strcmp(a->finding.location.function, b->finding.location.function);
  return order ? order
               : compare_numbers(a->phrases->name.source,
                                 b->phrases->name.source);
}

/* The first note that has an origin names the object where no line does. */
static const char *origin_of(const uw_draft *draft) {
  for (uint32_t n = 0; n < draft->finding.note_count; n++)
    if (draft->finding.notes[n].kind == UW_NOTE_ORIGIN)
      return draft->phrases[n + 1].otherwise;
  return "";
}

/* 0 for the same object at the same read. */
static int compare_findings(const uw_draft *a, const uw_draft *b) {
  int order = compare_reads(a, b);
  if (!order)
    order = compare_locations(&a->finding.origin, &b->finding.origin);
  if (order || a->finding.origin.line)
    return order;
  order = strcmp(a->finding.origin.function, b->finding.origin.function);
  return order ? order : strcmp(origin_of(a), origin_of(b));
}

/* The best is the most certain, then the one whose bytes matter, and then the
 * shortest to tell. */
static int compare_drafts(const void *left, const void *right) {
  const uw_draft *a = *(const uw_draft *const *)left;
  const uw_draft *b = *(const uw_draft *const *)right;
  int order = compare_findings(a, b);
  if (!order)
    order = compare_numbers(a->finding.level, b->finding.level);
  if (!order)
    order = compare_numbers(a->finding.kind == UW_KIND_UNUSED,
                            b->finding.kind == UW_KIND_UNUSED);
  if (!order)
    order = compare_numbers(a->finding.note_count, b->finding.note_count);
  return order ? order : (a > b) - (a < b);
}

static int compare_modules(const void *left, const void *right) {
  uintptr_t a = (uintptr_t)(*(const uw_phrase *const *)left)->module;
  uintptr_t b = (uintptr_t)(*(const uw_phrase *const *)right)->module;
  return (a > b) - (a < b);
}

static void spell_names(uw_arena *scratch, uw_draft *const *drafts,
                        uint32_t count) {
  UW_VECTOR(uw_phrase *) wanted = {0};
  for (uint32_t d = 0; d < count; d++)
    for (uint32_t p = 0; p <= drafts[d]->finding.note_count; p++)
      for (uw_phrase *phrase = &drafts[d]->phrases[p]; phrase;
           phrase = phrase->more)
        if (phrase->module && phrase->module->spell && !phrase->name.text)
          UW_PUSH(scratch, wanted, phrase);
  if (!wanted.count)
    return;
  qsort(wanted.items, wanted.count, sizeof *wanted.items, compare_modules);
  uw_spelling *requests = UW_NEW(scratch, uw_spelling, wanted.count);
  for (uint32_t first = 0, end = 0; first < wanted.count; first = end) {
    const uw_module *module = wanted.items[first]->module;
    for (; end < wanted.count && wanted.items[end]->module == module; end++)
      requests[end] = wanted.items[end]->name;
    module->spell(module, requests + first, end - first, scratch);
  }
  for (uint32_t i = 0; i < wanted.count; i++)
    wanted.items[i]->name.text = requests[i].text;
}

static const char *text_of(uw_arena *arena, const uw_phrase *phrase) {
  const char *text = "";
  for (; phrase; phrase = phrase->more) {
    const char *quote = phrase->unquoted ? "" : "'";
    text = phrase->name.text
               ? uw_format(arena, "%s%s%s%s%s%s", text, phrase->before, quote,
                           phrase->name.text, quote, phrase->after)
               : uw_format(arena, "%s%s", text, phrase->otherwise);
  }
  return text;
}

static void copy_location(uw_arena *arena, uw_location *location) {
  location->file.name = uw_strdup(arena, location->file.name);
  location->file.directory = uw_strdup(arena, location->file.directory);
  location->function = uw_strdup(arena, location->function);
}

static uw_finding copy_finding(uw_arena *arena, const uw_draft *draft) {
  uw_finding finding = draft->finding;
  const char *name = draft->phrases->name.text;
  copy_location(arena, &finding.location);
  copy_location(arena, &finding.origin);
  if (finding.fix.line)
    copy_location(arena, &finding.fix);
  finding.name = name ? uw_strdup(arena, name) : NULL;
  finding.message = text_of(arena, draft->phrases);
  finding.notes =
      uw_copy(arena, finding.notes, finding.note_count * sizeof(uw_note));
  for (uint32_t n = 0; n < finding.note_count; n++) {
    copy_location(arena, &finding.notes[n].location);
    finding.notes[n].message = text_of(arena, &draft->phrases[n + 1]);
  }
  return finding;
}

void uw_publish(uw_arena *scratch, uw_drafts *drafts, uw_findings *findings) {
  uw_draft **best = UW_NEW(scratch, uw_draft *, drafts->count);
  for (uint32_t d = 0; d < drafts->count; d++)
    best[d] = &drafts->items[d];
  qsort(best, drafts->count, sizeof *best, compare_drafts);
  uint32_t count = 0;
  for (uint32_t d = 0; d < drafts->count; d++)
    if (!count || compare_findings(best[count - 1], best[d]))
      best[count++] = best[d];
  spell_names(scratch, best, count);
  for (uint32_t d = 0; d < count; d++)
    UW_PUSH(&findings->arena, findings->list,
            copy_finding(&findings->arena, best[d]));
}
