/* A subcommand of `unwritten`, and the command line that it is given. */
#ifndef UW_TOOLS_COMMAND_H
#define UW_TOOLS_COMMAND_H

#include "driver/options.h"
#include "driver/run.h"

#include <stdio.h>

/* The options are those of driver/option_table.c in the command's scope. */
typedef struct uw_command_line {
  uw_options options;
  uw_strings inputs;
  uw_strings clang_flags; /* all after "--" */
  bool wants_help;
  bool quiet; /* an input that fails is listed, and not printed */
  bool
      in_build; /* an input that fails is a warning, and there is no progress */
} uw_command_line;

/* Does a command's work. If it sets `error`, main prints that. */
typedef uw_status uw_subcommand(const uw_command_line *line, uw_error *error);

uw_subcommand uw_check_command, uw_linked_command, uw_config_command;
uw_subcommand uw_solve_command, uw_summary_command, uw_graph_command;
uw_subcommand uw_slice_command;

/* Parses the `words` after the command's name, which end in NULL. With a scope
 * of 0 they are all inputs. The line's options hold its memory. */
bool uw_parse_command_line(uw_command_line *line, uw_scope scope,
                           char *const *words, uw_error *error);

/* Lists the options of a scope, for --help. */
void uw_print_options(uw_scope scope, FILE *out);

#endif
