/* One report for a whole build, which every compile and link updates.
 *
 * No format but JSON can be read back, so the findings are kept beside the
 * report in a file of parts, one for each owner that has something to say. A
 * process locks that file, replaces its own part, and renders the report from
 * all of them. Most compiles have no findings and had none, and write nothing.
 * Once the report is large, merge_quick.c spares most of them the reading too.
 *
 * Paths in the file are relative to its folder, so a build tree can move. */
#include "report/merge.h"

#include "support/file.h"
#include "support/try.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

static const uw_document_kind parts_kind = {
    "unwritten-report-parts", 1, "list of report parts",
    "delete the report beside it, and build everything again"};

/* The file is replaced by renaming, so the one that a process has waited for
 * may no longer be the one with that name. */
static bool take_lock(uw_merger *merge, uw_error *error) {
  for (;;) {
    merge->lock = open(merge->parts_path, O_RDWR | O_CREAT | O_CLOEXEC, 0666);
    if (merge->lock < 0)
      return uw_fail(error, "cannot write '%s': %m", merge->parts_path);
    while (flock(merge->lock, LOCK_EX) != 0)
      if (errno != EINTR)
        return uw_fail(error, "cannot lock '%s': %m", merge->parts_path);
    struct stat held, named;
    if (fstat(merge->lock, &held) != 0)
      return uw_fail(error, "cannot lock '%s': %m", merge->parts_path);
    if (stat(merge->parts_path, &named) == 0 && named.st_dev == held.st_dev &&
        named.st_ino == held.st_ino)
      return true;
    close(merge->lock);
  }
}

static bool damaged(const uw_merger *merge, uw_error *error) {
  return uw_fail_damaged(error, merge->parts_path, &parts_kind,
                         "a member is missing or of the wrong type");
}

/* Loads the earlier parts, and joins their root with this process's. */
static bool load_parts(uw_merger *merge, uw_error *error) {
  uw_report *whole = merge->whole;
  whole->root = merge->report->root;
  struct stat status;
  if (access(merge->path, F_OK) != 0 ||
      (fstat(merge->lock, &status) == 0 && status.st_size == 0))
    return true;
  merge->before =
      uw_load_document(whole, merge->parts_path, &parts_kind, error);
  if (!merge->before)
    return false;
  const char *root = NULL;
  int marked = 0;
  if (json_unpack(merge->before, "{ss sb s{}}", "root", &root, "marked",
                  &marked, "parts") != 0)
    return damaged(merge, error);
  uw_root earlier = {uw_decode_path(whole, root, merge->base), marked};
  whole->root = uw_join_roots(&whole->arena, earlier, whole->root);
  return true;
}

static json_t *own_part(uw_merger *merge) {
  uw_report *report = merge->report;
  json_t *findings = json_array(), *editions = json_object();
  for (uint32_t i = 0; i < report->entries.count; i++) {
    const uw_entry *entry = &report->entries.items[i];
    uw_json_append(report, findings,
                   uw_entry_to_json(report, entry, merge->base));
    const char *file =
        uw_encode_path(report, entry->read.source->path, merge->base);
    if (!json_object_get(editions, file))
      uw_json_set(
          report, editions, file,
          json_integer(uw_edition_of(&report->sources, entry->read.source)));
  }
  return json_pack("{so so so}", "failures",
                   uw_json_texts(report, report->failures), "findings",
                   findings, "editions", editions);
}

/* A program's part has findings in its sources too. When one of those, `own`,
 * is compiled after an edit, they are out of date until the next link. Returns
 * a new reference to the part without them. */
static json_t *without_outdated(uw_merger *merge, json_t *part,
                                const char *own) {
  uw_report *report = merge->report;
  const json_t *edition =
      json_object_get(json_object_get(part, "editions"), own);
  if (!edition)
    return json_incref(part);
  uw_file file = {.name = uw_decode_path(report, own, merge->base)};
  if (json_integer_value(edition) ==
      uw_edition_of(&report->sources, uw_source_of(&report->sources, file)))
    return json_incref(part);
  json_t *copy = json_deep_copy(part);
  json_t *findings = json_object_get(copy, "findings");
  for (size_t i = json_array_size(findings); i-- > 0;) {
    const char *name =
        json_string_value(json_object_get(json_array_get(findings, i), "file"));
    if (name && strcmp(name, own) == 0)
      json_array_remove(findings, i);
  }
  return copy;
}

/* Owners that no longer exist are deleted sources and configure's probes. */
static void update_parts(uw_merger *merge) {
  uw_report *report = merge->report;
  uw_arena *arena = &report->arena;
  merge->after = json_pack(
      "{ss si si ss sb s{}}", "format", parts_kind.format, "version",
      parts_kind.version, "rendered", (int)merge->style.format, "root",
      uw_encode_path(report, merge->whole->root.path, merge->base), "marked",
      merge->whole->root.marked, "parts");
  json_t *parts = json_object_get(merge->after, "parts");
  if (!parts)
    uw_out_of_memory(arena);
  const char *own = merge->owner;
  const char *key = NULL;
  json_t *part = NULL;
  json_object_foreach(json_object_get(merge->before, "parts"), key, part) {
    if (strcmp(key, own) != 0 &&
        access(uw_decode_path(report, key, merge->base), F_OK) == 0 &&
        json_object_set_new(parts, key, without_outdated(merge, part, own)) !=
            0)
      uw_out_of_memory(arena);
  }
  if (merge->own && json_object_set(parts, own, merge->own) != 0)
    uw_out_of_memory(arena);
}

static bool add_part(uw_merger *merge, const json_t *part) {
  uw_report *whole = merge->whole;
  const json_t *failures = json_object_get(part, "failures");
  const json_t *findings = json_object_get(part, "findings");
  for (size_t i = 0; i < json_array_size(failures); i++) {
    const char *failure = json_string_value(json_array_get(failures, i));
    if (!failure)
      return false;
    UW_PUSH(&whole->arena, whole->failures, failure);
  }
  for (size_t i = 0; i < json_array_size(findings); i++) {
    uw_entry entry;
    if (!uw_entry_from_json(whole, json_array_get(findings, i), merge->base,
                            &entry))
      return false;
    UW_PUSH(&whole->arena, whole->entries, entry);
  }
  return json_is_array(failures) && json_is_array(findings);
}

static int compare_numbers(uint32_t a, uint32_t b) { return (a > b) - (a < b); }

static int compare_places(uw_place a, uw_place b) {
  int order = strcmp(a.source->path, b.source->path);
  order = order ? order : compare_numbers(a.line, b.line);
  order = order ? order : compare_numbers(a.column, b.column);
  return order ? order : strcmp(a.function, b.function);
}

/* 0 for two findings about the same read of the same object. */
static int compare_reads(const uw_entry *a, const uw_entry *b) {
  int order = compare_places(a->read, b->read);
  order = order ? order : strcmp(a->name, b->name);
  return order ? order : compare_places(a->origin, b->origin);
}

/* Among findings about one read, the most certain and shortest comes first, and
 * a link's `unused` before a compile's `use`. The order is total, so that the
 * order of the compiles does not show. */
static int compare_entries(const void *first, const void *second) {
  const uw_entry *a = first, *b = second;
  int order = compare_reads(a, b);
  order = order ? order : compare_numbers(a->level, b->level);
  order = order ? order : compare_numbers(b->kind, a->kind);
  order = order ? order : compare_numbers(a->steps.count, b->steps.count);
  for (uint32_t i = 0; i <= a->steps.count && order == 0; i++) {
    uw_step x = uw_path_step(a, i), y = uw_path_step(b, i);
    order = compare_places(x.place, y.place);
    order = order ? order : strcmp(x.message, y.message);
  }
  return order;
}

static int compare_texts(const void *first, const void *second) {
  return strcmp(*(const char *const *)first, *(const char *const *)second);
}

/* A header's findings come from every file that includes it. Places with no
 * line cannot be told apart, so they are all kept. */
static void put_in_order(uw_report *whole) {
  uw_entry *entries = whole->entries.items;
  if (whole->entries.count)
    qsort(entries, whole->entries.count, sizeof *entries, compare_entries);
  uint32_t kept = 0;
  for (uint32_t i = 0; i < whole->entries.count; i++)
    if (kept == 0 || entries[i].read.line == 0 ||
        compare_reads(&entries[kept - 1], &entries[i]) != 0)
      entries[kept++] = entries[i];
  whole->entries.count = kept;
  if (whole->failures.count)
    qsort(whole->failures.items, whole->failures.count, sizeof(const char *),
          compare_texts);
}

static bool gather_whole(uw_merger *merge, uw_error *error) {
  uw_report *whole = merge->whole;
  const char *key = NULL;
  json_t *part = NULL;
  json_object_foreach(json_object_get(merge->after, "parts"), key, part) {
    if (!add_part(merge, part))
      return damaged(merge, error);
  }
  put_in_order(whole);
  uw_show_stored_paths(whole);
  return true;
}

/* Replacing the file lets the next process in, unless the new one is locked
 * before it has the name. The parts come last in it, where more can be added.
 */
static bool save_parts(uw_merger *merge, uw_error *error) {
  uw_report *whole = merge->whole;
  whole->out.count = 0;
  uw_put_json(whole, json_incref(merge->after), JSON_COMPACT, "");
  uw_put(whole, "\n");
  uw_output file;
  if (!uw_output_open(&file, merge->parts_path, error))
    return false;
  fwrite(whole->out.items, 1, whole->out.count, file.stream);
  int held = fcntl(fileno(file.stream), F_DUPFD_CLOEXEC, 0);
  flock(held, LOCK_EX);
  bool done = uw_output_commit(&file, error);
  close(merge->lock);
  merge->lock = held;
  return done;
}

/* A small report that would not change is left alone. The same findings may
 * stand on lines that now read differently, though. */
static bool merge_fully(uw_merger *merge, uw_error *error) {
  uw_report *whole = merge->whole;
  whole->entries.count = 0;
  for (uint32_t i = 0; i < whole->sources.list.count; i++)
    whole->sources.list.items[i]->stored = NULL;
  if (!load_parts(merge, error))
    return false;
  update_parts(merge);
  if (merge->report->entries.count == 0 && !uw_has_many_parts(merge) &&
      json_equal(merge->before, merge->after))
    return true;
  if (!gather_whole(merge, error) ||
      !uw_report_save(whole, merge->style, merge->path, error) ||
      !save_parts(merge, error))
    return false;
  uw_index_parts(merge);
  return true;
}

static bool merge_under_lock(uw_merger *merge, const char *owner,
                             uw_error *error) {
  uw_arena *arena = &merge->report->arena;
  merge->whole->arena.escape = arena->escape;
  merge->parts_path = uw_format(arena, "%s.parts", merge->path);
  merge->base = uw_path_folder(arena, uw_real_path(arena, merge->path));
  uw_report *report = merge->report;
  merge->owner =
      uw_encode_path(report, uw_real_path(arena, owner), merge->base);
  if (report->entries.count || report->failures.count) {
    merge->own = own_part(merge);
    if (!merge->own)
      uw_out_of_memory(arena);
  }
  return take_lock(merge, error) &&
         (uw_merge_quickly(merge) || merge_fully(merge, error));
}

static bool try_to_merge(uw_merger *merge, const char *owner, uw_error *error) {
  return UW_TRY(&merge->report->arena, error,
                merge_under_lock(merge, owner, error));
}

bool uw_report_merge(uw_report *report, uw_report_style style, const char *path,
                     const char *owner, uw_error *error) {
  struct stat status;
  if (stat(path, &status) == 0 && !S_ISREG(status.st_mode))
    return uw_report_save(report, style, path, error);
  uw_merger merge = {
      .report = report, .style = style, .path = path, .lock = -1};
  merge.whole =
      uw_report_new(&(uw_findings){0}, &(uw_report_options){0}, error);
  bool done = merge.whole && try_to_merge(&merge, owner, error);
  if (merge.lock >= 0)
    close(merge.lock);
  json_decref(merge.own);
  json_decref(merge.before);
  json_decref(merge.after);
  uw_report_free(merge.whole);
  return done;
}
