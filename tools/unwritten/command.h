/* A subcommand of `unwritten`, and the command line that it is given. */
#ifndef UW_TOOLS_COMMAND_H
#define UW_TOOLS_COMMAND_H

#include "driver/options.h"
#include "driver/overlay.h"
#include "driver/run.h"

#include <stdio.h>

/* A source that the command line does not name. It gets the flags of the
 * nearest one that is named. With a `like`, it gets the flags of that, and is
 * left out unless that is named. If it fails, nothing is said. */
typedef struct uw_guest {
  const char *path, *like;
} uw_guest;

/* How the sources differ from those on disk. Paths are as from uw_real_path. */
typedef struct uw_revision {
  uw_overlay overlay;
  uw_names absent; /* sources to leave out */
  UW_VECTOR(uw_guest) guests;
  bool keeps_last_good; /* a source that fails has the model that it last had */
  bool is_wary;         /* as in uw_toolchains */
} uw_revision;

/* The options are those of driver/option_table.c in the command's scope. */
typedef struct uw_command_line {
  uw_options options;
  uw_strings inputs;
  uw_strings clang_flags;      /* all after "--" */
  const uw_revision *revision; /* or NULL */
  bool wants_help;
  bool quiet; /* an input that fails is listed, and not printed */
  bool
      in_build; /* an input that fails is a warning, and there is no progress */
} uw_command_line;

/* Does a command's work. If it sets `error`, main prints that. */
typedef uw_status uw_subcommand(const uw_command_line *line, uw_error *error);

uw_subcommand uw_check_command, uw_linked_command, uw_config_command;
uw_subcommand uw_solve_command, uw_summary_command, uw_graph_command;
uw_subcommand uw_slice_command, uw_lsp_command;

/* Parses the `words` after the command's name, which end in NULL. With a scope
 * of 0 they are all inputs. The line's options hold its memory. */
bool uw_parse_command_line(uw_command_line *line, uw_scope scope,
                           char *const *words, uw_error *error);

/* Lists the options of a scope, for --help. */
void uw_print_options(uw_scope scope, FILE *out);

#endif
