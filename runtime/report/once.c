#include "report/once.h"

#include "report/internal.h"
#include "report/key_file.h"
#include "support/file.h"
#include "support/try.h"

#include <string.h>

enum { SHOWN_RELATIVE = 1, SHOWN_ABSOLUTE };

static uint64_t mix_place(uint64_t hash, uw_place place) {
  const char *path = place.source->path;
  hash = uw_mix(hash, uw_hash_bytes(path, strlen(path)));
  return uw_mix(uw_mix(hash, place.line), place.column);
}

uint64_t uw_entry_key(const uw_entry *entry) {
  uint64_t name = uw_hash_bytes(entry->name, strlen(entry->name));
  return mix_place(mix_place(name, entry->read), entry->origin);
}

/* A relative name is of use only from the top folder, so the first command to
 * show a file chooses by where it runs. The others follow. */
static void choose_name(uw_report *report, uw_key_file *ledger, const char *top,
                        uw_source *source) {
  uint64_t file = uw_hash_bytes(source->path, strlen(source->path));
  bool relative = uw_keys_has(ledger, uw_mix(file, SHOWN_RELATIVE)) ||
                  (!uw_keys_has(ledger, uw_mix(file, SHOWN_ABSOLUTE)) &&
                   strcmp(report->sources.here, top) == 0 &&
                   uw_is_within(top, source->path));
  uw_keys_add(ledger, uw_mix(file, relative ? SHOWN_RELATIVE : SHOWN_ABSOLUTE));
  source->shown = relative ? uw_path_relative(&report->arena, top, source->path)
                           : source->path;
}

/* Findings with no line cannot be told apart. */
static bool choose(uw_report *report, uw_key_file *ledger, uw_build build,
                   bool repeats) {
  *ledger = uw_keys_open(&report->arena, build.ledger);
  uw_keys_lock(ledger);
  uw_entries fresh = {0};
  for (uint32_t i = 0; i < report->entries.count; i++) {
    const uw_entry *entry = &report->entries.items[i];
    if (uw_keys_add(ledger, uw_entry_key(entry)) || repeats ||
        !entry->read.line)
      UW_PUSH(&report->arena, fresh, *entry);
  }
  for (uint32_t i = 0; i < report->sources.list.count; i++)
    if (uw_line_count(&report->sources, report->sources.list.items[i]))
      choose_name(report, ledger, build.top, report->sources.list.items[i]);
  report->entries = fresh;
  return true;
}

bool uw_report_print_once(uw_report *report, uw_report_style style,
                          int descriptor, uw_build build, uw_error *error) {
  if (!build.ledger || !build.top || style.format != UW_REPORT_TEXT ||
      !report->entries.count)
    return uw_report_print(report, style, descriptor, error);
  uw_entries all = report->entries;
  uw_key_file ledger = {.descriptor = -1};
  bool done =
      UW_TRY(&report->arena, error,
             choose(report, &ledger, build, style.fatal || build.replayed));
  uw_keys_close(&ledger);
  done = done && uw_report_print(report, style, descriptor, error);
  report->entries = all;
  return done;
}
