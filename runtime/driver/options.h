/* Options, the same for every way in.
 *
 * One table lists them. `--level=all` on the command line, `level=all` in a
 * pass pipeline or UNWRITTEN_OPTIONS, `--unwritten-level=all` in a build and
 * `level = all` in a project file all set the same row. A later setting
 * replaces an earlier one, or adds to it if the option is a list. */
#ifndef UW_DRIVER_OPTIONS_H
#define UW_DRIVER_OPTIONS_H

#include "support/error.h"
#include "support/vector.h"
#include "unwritten/report.h"

/* The places that take options. */
typedef enum uw_scope {
  UW_IN_PROJECT = 1,
  UW_IN_COMPILER = 2, /* the plugin, the wrapper and UNWRITTEN_OPTIONS */
  UW_IN_CHECK = 4,
  UW_IN_SOLVE = 8,
  UW_IN_SUMMARY = 16,
  UW_IN_GRAPH = 32,
  UW_IN_CONFIG = 64,
  UW_IN_SLICE = 256,
  UW_IN_LSP = 512,
} uw_scope;

typedef enum uw_option_kind {
  UW_OPTION_SWITCH,   /* a bool; the value may be left out */
  UW_OPTION_CHOICE,   /* an unsigned: the place of its word in `value` */
  UW_OPTION_CHOICES,  /* an unsigned: a bit for the place of each word given */
  UW_OPTION_NUMBER,   /* an unsigned, from 1 to `most` */
  UW_OPTION_TEXT,     /* a string */
  UW_OPTION_PATH,     /* a string; in a project file, relative to that file */
  UW_OPTION_PATHS,    /* a list of those */
  UW_OPTION_PATTERNS, /* a list of uw_exclusion */
} uw_option_kind;

typedef struct uw_option {
  const char *name;
  const char *value; /* as --help shows it: FILE, or one|of|these */
  const char *bare;  /* what the name alone means; NULL if it needs a value */
  const char *help;  /* NULL hides the option */
  size_t field;      /* its offset in uw_options */
  uw_option_kind kind;
  unsigned scopes;
  unsigned most;
  char letter; /* its short form on the command line, or 0 */
} uw_option;

/* Ends with a row that has no name. */
extern const uw_option uw_option_table[];

typedef struct uw_setting {
  const uw_option *option;
  const char *value;
  const char *folder; /* the project file's, or NULL */
  unsigned version;   /* of that file, or 0 */
} uw_setting;

enum { UW_FAIL_NEVER = UW_UNPROVEN + 1 };
enum { UW_COLOR_AUTO, UW_COLOR_ALWAYS, UW_COLOR_NEVER };
enum { UW_GRAPH_SUPER, UW_GRAPH_EXPLODED, UW_GRAPH_SUMMARY, UW_GRAPH_CHECKER };

typedef struct uw_options {
  uw_arena arena;
  UW_VECTOR(uw_setting) settings; /* all that has been set, in order */

  unsigned level;   /* a uw_level */
  unsigned fail_on; /* a uw_level, or UW_FAIL_NEVER */
  unsigned format;  /* a uw_report_format */
  unsigned color;
  unsigned ignored_kinds; /* as in uw_report_options */
  unsigned budget;        /* 0 for the default */
  unsigned jobs;          /* 0 leaves it to the way in */
  uw_strings models;
  uw_strings prefix_maps; /* OLD=NEW, from the flags that the wrapper sees */
  UW_VECTOR(uw_exclusion) exclusions;
  const char *baseline, *write_baseline, *output, *project;
  bool no_baseline, no_project;
  bool fail_on_unchecked;
  bool stats, system_headers, whole_program, no_pruning, padding, blind_spots;

  /* For the `unwritten` command alone. */
  bool owns_process; /* so it may handle signals, as a library may not */
  const char *database, *cache_dir, *since;
  unsigned cache_size; /* in MiB */
  bool no_cache, warm_stats;
  bool print_plugin, print_llvm_bindir;
  const char *algorithm, *problem, *at;
  uw_strings functions;
  bool compact, findings, forward;
  unsigned call_depth; /* 0 for the default */
  unsigned kind;       /* of graph */
} uw_options;

/* The defaults. Free them with uw_options_free. */
uw_options uw_options_default(void);
void uw_options_free(uw_options *options);

/* The row that the first `length` bytes of `name` name in `scope`. Without one,
 * the error spells the option with `prefix`, and offers a near name. */
const uw_option *uw_option_find(uw_scope scope, const char *prefix,
                                const char *name, size_t length,
                                uw_error *error);

/* Applies a setting, whose value is NULL if it was left out. `prefix` is what
 * users type before the name, for errors. Copies what it keeps. */
bool uw_options_apply(uw_options *options, uw_setting setting,
                      const char *prefix, uw_error *error);

/* Sets `word`, which is `prefix` and then `name` or `name=value`. */
bool uw_options_set(uw_options *options, uw_scope scope, const char *prefix,
                    const char *word, uw_error *error);

/* Sets a list of UW_IN_COMPILER options, as between the brackets of
 * `unwritten<level=all;stats>`. Semicolons, commas and white space separate
 * them, except in quotes or after a backslash. Each may start with `--` or
 * `--unwritten-`. */
bool uw_options_parse(uw_options *options, const char *list, uw_error *error);

/* Sets the list in UNWRITTEN_OPTIONS. Every way in does this first. */
bool uw_options_from_environment(uw_options *options, uw_error *error);

/* The UW_IN_COMPILER settings, as a list that uw_options_parse reads back. */
char *uw_options_list(const uw_options *options, uw_arena *arena);

/* Whether the option of this name was set, even if to its default. */
bool uw_options_has(const uw_options *options, const char *name);

#endif
