/* Reports: the findings that a user has not silenced, in a form to read.
 *
 * Make a report from the checker's findings, take out those that a baseline
 * knows, then print it, save it, or merge it into the report of a whole build.
 * A report reads the source files that its findings name, and does without
 * those that it cannot read. It belongs to one thread at a time. */
#ifndef UNWRITTEN_REPORT_H
#define UNWRITTEN_REPORT_H

#include "support/error.h"
#include "unwritten/check.h"

typedef struct uw_report uw_report;

/* A pattern for files to keep quiet about, with the wildcards of .gitignore.
 * One with no slash before its end matches a file or folder at any depth. */
typedef struct uw_exclusion {
  const char *pattern;
  const char *directory; /* what it is relative to; NULL for the working one */
  /* As in Git, no "!" takes a file back from a folder that it excludes. */
  bool final;
} uw_exclusion;

/* Tells which file to read for the text of the source at `path`. */
typedef struct uw_source_reader {
  const char *(*locate)(const void *context, uw_arena *arena, const char *path);
  const void *context; /* must outlive the report */
} uw_source_reader;

/* All zeros is the default. */
typedef struct uw_report_options {
  /* The project file's folder, or NULL. Stored paths are relative to the top of
   * the checkout; outside one, to this folder; else to the working folder. */
  const char *project;
  const uw_exclusion *exclusions;
  size_t exclusion_count;
  /* Folders of system headers beyond the usual ones, as from -isystem. */
  const char *const *system_directories;
  size_t system_directory_count;
  bool system_headers;    /* report what lies wholly in system headers too */
  unsigned ignored_kinds; /* a bit for each uw_finding_kind to leave out */
  /* A message for each part of the job that could not be done, so that a stored
   * report does not pass for a complete one. */
  const char *const *failures;
  size_t failure_count;
  /* The analysis that made the findings; NULL for the checker itself. */
  const char *rule;
  uw_source_reader reader;
} uw_report_options;

typedef enum uw_report_format {
  UW_REPORT_TEXT,
  UW_REPORT_JSON,
  UW_REPORT_SARIF,
  UW_REPORT_HTML,
  UW_REPORT_GITLAB,
  UW_REPORT_BASELINE, /* what --write-baseline writes */
} uw_report_format;

/* All zeros is plain text. */
typedef struct uw_report_style {
  uw_report_format format;
  bool color; /* text only */
  bool fatal; /* text only: say "error" in place of "warning" */
} uw_report_style;

/* Copies the findings, less those that their kind, a comment, an exclusion or a
 * system header silences. Keeps no pointer to its arguments. NULL on failure.
 */
uw_report *uw_report_new(const uw_findings *findings,
                         const uw_report_options *options, uw_error *error);

void uw_report_free(uw_report *report);

/* Whether the options' exclusions cover the file at `path`. */
bool uw_report_excludes(uw_arena *arena, const uw_report_options *options,
                        const char *path);

/* Takes out the findings that the baseline at `path` knows. Fails, and takes
 * out none, if the file is missing, damaged or from a later release. */
bool uw_report_apply_baseline(uw_report *report, const char *path,
                              uw_error *error);

/* How many findings are left at `level` or a more certain one. */
size_t uw_report_count(const uw_report *report, uw_level level);

/* Writes the report to an open file in one piece, so that processes which share
 * the file never interleave. Text with no findings is empty. */
bool uw_report_print(uw_report *report, uw_report_style style, int descriptor,
                     uw_error *error);

/* Replaces the file at `path` with the report, atomically. */
bool uw_report_save(uw_report *report, uw_report_style style, const char *path,
                    uw_error *error);

/* Makes the report a part of the one at `path`, which many processes may do at
 * once. `owner` is the file that these findings belong to: the source that was
 * compiled, or the program that was linked. They replace the owner's earlier
 * findings, so merge an empty report too; and they last while the owner exists.
 * The parts are kept in `path`.parts. Deleting `path` starts afresh. */
bool uw_report_merge(uw_report *report, uw_report_style style, const char *path,
                     const char *owner, uw_error *error);

/* Writes the table for --stats: the findings' counters, to which a caller may
 * add its own beforehand, then how many findings were silenced and why. */
bool uw_report_print_stats(uw_report *report, int descriptor, uw_error *error);

/* Whether text for this file should have colour: it is a terminal that can show
 * it, and NO_COLOR is not set. */
bool uw_report_wants_color(int descriptor);

#endif
