/* What a report holds, and the steps that its files share.
 *
 * Everything lives in the report's arena, whose escape each public function
 * sets. A format appends to `out`, so nothing is written until all of it is
 * rendered. */
#ifndef UW_REPORT_INTERNAL_H
#define UW_REPORT_INTERNAL_H

#include "report/source.h"
#include "unwritten/report.h"

#include <locale.h>

typedef struct uw_step {
  uw_note_kind kind;
  uint32_t depth;
  uw_place place;
  const char *message;
} uw_step;

/* A uw_finding whose files are resolved. */
typedef struct uw_entry {
  uw_level level;
  uw_finding_kind kind;
  uw_place read, origin;
  uw_place fix;     /* has no source if there is none */
  const char *name; /* "" if it has none */
  const char *message;
  UW_VECTOR(uw_step) steps;
  const char *fingerprint; /* NULL until uw_fingerprint */
  /* From uw_arrange: how many have its fix, and which of them it is, from 1. */
  uint32_t group_size, in_group;
} uw_entry;

typedef UW_VECTOR(uw_entry) uw_entries;

/* Why a finding is left out. */
typedef enum uw_silence {
  UW_NOT_SILENCED,
  UW_BY_SYSTEM_HEADER,
  UW_BY_EXCLUSION,
  UW_BY_KIND,
  UW_BY_COMMENT,
  UW_BY_BASELINE,
  UW_SILENCE_COUNT
} uw_silence;

/* The folder that stored paths are relative to. */
typedef struct uw_root {
  const char *path;
  bool marked; /* by a checkout or a project file, and so not a guess */
} uw_root;

struct uw_report {
  uw_arena arena;
  uw_sources sources;
  uw_root root;
  const char *rule; /* as in uw_report_options */
  uw_entries entries;
  uw_strings failures;
  UW_VECTOR(uw_counter) counters;
  uint64_t silenced[UW_SILENCE_COUNT];
  UW_VECTOR(char) out;
  locale_t utf8; /* for the widths of characters; made when needed */
};

/* The words that users see: "maybe", "call". */
extern const char *const uw_level_words[UW_UNPROVEN + 1];
extern const char *const uw_kind_words[UW_KIND_COUNT];
extern const char *const uw_step_words[UW_NOTE_DOUBT + 1];

/* report.c */

/* The entry's path: its steps, then one for the read, with its message. */
uw_step uw_path_step(const uw_entry *entry, uint32_t index);

/* The message, with the function's name where no line tells it. */
const char *uw_message_at(uw_report *report, uw_place place,
                          const char *message);

/* arrange.c */

/* A copy of the entries in the order to show them. */
uw_entries uw_arrange(uw_report *report);

/* The place of an entry's fix, as in "src/parse.c:12". */
const char *uw_group_name(uw_report *report, const uw_entry *entry);

/* once.c */

/* A hash of what makes two findings one: the read, its name and the object. */
uint64_t uw_entry_key(const uw_entry *entry);

/* root.c */

void uw_choose_root(uw_report *report, const char *project);

/* A root for two reports together, whichever comes first. */
uw_root uw_join_roots(uw_arena *arena, uw_root first, uw_root second);

/* Whether the absolute `path` is `folder` or lies below it. */
bool uw_is_within(const char *folder, const char *path);

/* Relative to the root, or absolute for a file outside it. */
const char *uw_stored_path(uw_report *report, uw_source *source);

/* Makes text name each file so. */
void uw_show_stored_paths(uw_report *report);

/* suppress.c, pattern.c */

uw_silence uw_silence_of(uw_report *report, const uw_entry *entry,
                         const uw_report_options *options);

/* Whether a pattern covers `path`, which has no "." and no doubled slash. */
bool uw_pattern_covers(uw_arena *arena, const char *pattern, const char *path);

/* No less than the number of names in a path. */
uint32_t uw_path_depth(const char *path);

/* Whether a pattern matches the file or folder that is `height` levels above
 * `path` itself. */
bool uw_pattern_matches(uw_arena *arena, const char *pattern, const char *path,
                        uint32_t height);

/* fingerprint.c */

/* The line of a place as UTF-8, with no comment and with single spaces. */
const char *uw_code_at(uw_report *report, uw_place place);

/* The same for code that differs only in its spaces. */
uint64_t uw_hash_code(const char *code);

/* Gives each entry a fingerprint that no other has. */
void uw_fingerprint(uw_report *report);

/* output.c */

void uw_put_bytes(uw_report *report, const char *bytes, size_t size);
void uw_put(uw_report *report, const char *text);
void uw_put_format(uw_report *report, const char *format, ...)
    __attribute__((format(printf, 2, 3)));

/* Replaces `out` with the whole report. `path` is as for a baseline. */
void uw_render(uw_report *report, uw_report_style style, const char *path);

/* The formats, each in the file of its name. They take arranged entries. */

void uw_render_text(uw_report *report, uw_report_style style);
void uw_render_stats(uw_report *report);
void uw_render_json(uw_report *report);
void uw_render_sarif(uw_report *report);
void uw_render_html(uw_report *report);
void uw_render_gitlab(uw_report *report);
/* `path` is where the baseline goes, or NULL if that is unknown. */
void uw_render_baseline(uw_report *report, const char *path);

#endif
