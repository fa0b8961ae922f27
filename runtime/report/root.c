/* Chooses the folder that stored paths are relative to. Code scanning services
 * want the top of the repository, and a build runs the compiler from many
 * folders, so the working folder is only the last resort. */
#include "report/internal.h"

#include "support/file.h"

#include <string.h>
#include <unistd.h>

static bool is_top(const char *folder) { return strcmp(folder, "/") == 0; }

bool uw_is_within(const char *folder, const char *path) {
  size_t length = strlen(folder);
  return is_top(folder) || (strncmp(folder, path, length) == 0 &&
                            (path[length] == '/' || path[length] == '\0'));
}

/* The nearest folder at or above `folder` that has a .git, or NULL. */
static const char *checkout_of(uw_arena *arena, const char *folder) {
  for (; !is_top(folder); folder = uw_path_folder(arena, folder))
    if (access(uw_path_join(arena, folder, ".git"), F_OK) == 0)
      return folder;
  return NULL;
}

/* The nearest folder at or above `folder` that holds `path` too. If only "/"
 * does, they have nothing to do with each other, and `folder` stays. */
static const char *widen(uw_arena *arena, const char *folder,
                         const char *path) {
  const char *wider = folder;
  while (!uw_is_within(wider, path))
    wider = uw_path_folder(arena, wider);
  return is_top(wider) ? folder : wider;
}

static bool holds_a_read(const uw_report *report, const char *folder) {
  for (uint32_t i = 0; i < report->entries.count; i++)
    if (uw_is_within(folder, report->entries.items[i].read.source->path))
      return true;
  return false;
}

/* A build outside the checkout finds it through its sources. */
static void follow_the_reads(uw_report *report) {
  uw_arena *arena = &report->arena;
  const uw_entries *entries = &report->entries;
  if (entries->count && !holds_a_read(report, report->root.path)) {
    const char *checkout =
        checkout_of(arena, entries->items[0].read.source->path);
    if (checkout)
      report->root = (uw_root){checkout, true};
  }
  for (uint32_t i = 0; i < entries->count && !report->root.marked; i++)
    report->root.path =
        widen(arena, report->root.path, entries->items[i].read.source->path);
}

void uw_choose_root(uw_report *report, const char *project) {
  uw_arena *arena = &report->arena;
  const char *start =
      project ? uw_real_path(arena, project) : report->sources.here;
  const char *checkout = checkout_of(arena, start);
  report->root = (uw_root){checkout ? checkout : start, checkout || project};
  follow_the_reads(report);
}

uw_root uw_join_roots(uw_arena *arena, uw_root first, uw_root second) {
  if (first.marked != second.marked)
    return first.marked ? first : second;
  bool in_order = strcmp(first.path, second.path) < 0;
  first.path = in_order ? widen(arena, first.path, second.path)
                        : widen(arena, second.path, first.path);
  return first;
}

const char *uw_stored_path(uw_report *report, uw_source *source) {
  const char *root = report->root.path;
  if (!source->stored) {
    /* A link in the checkout to a file outside it goes by the link's name. */
    const char *path =
        uw_is_within(root, source->path) ? source->path : source->spelled;
    source->stored = uw_is_within(root, path)
                         ? uw_path_relative(&report->arena, root, path)
                         : source->path;
  }
  return source->stored;
}

void uw_show_stored_paths(uw_report *report) {
  for (uint32_t i = 0; i < report->sources.list.count; i++) {
    uw_source *source = report->sources.list.items[i];
    source->shown = uw_stored_path(report, source);
  }
}
