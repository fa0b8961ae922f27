/* The `unwritten` command: picks a subcommand, and turns its outcome into one
 * message and an exit status. */
#include "command.h"

#include "config.h"
#include "unwritten/lower.h"

#include <signal.h>
#include <string.h>

typedef struct subcommand {
  const char *name;
  uw_subcommand *run;
  uw_scope scope; /* 0 if it takes no options */
  const char *usage;
  const char *summary; /* NULL hides it */
} subcommand;

#define ON_INPUTS "[OPTIONS] [INPUT...] [-- CLANG_FLAGS]"

static const subcommand subcommands[] = {
    {"check", uw_check_command, UW_IN_CHECK, ON_INPUTS,
     "find reads of uninitialized memory"},
    {"solve", uw_solve_command, UW_IN_SOLVE, "--problem=NAME " ON_INPUTS,
     "print a data-flow problem's facts by source line"},
    {"summary", uw_summary_command, UW_IN_SUMMARY, ON_INPUTS,
     "print what each function modifies, reads, kills and uses"},
    {"graph", uw_graph_command, UW_IN_GRAPH, ON_INPUTS,
     "write the supergraph or the program summary graph as DOT"},
    {"slice", uw_slice_command, UW_IN_SLICE, "--at=FILE:LINE " ON_INPUTS,
     "print the lines that can affect a line, or that it can affect"},
    {"lsp", uw_lsp_command, UW_IN_LSP, "[OPTIONS] [-- CLANG_FLAGS]",
     "serve findings to an editor, on standard input and output"},
    {"config", uw_config_command, UW_IN_CONFIG, "OPTION...",
     "print where the plugin and its LLVM are"},
    {"linked", uw_linked_command, UW_IN_CHECK, "IMAGE -- WORD...", NULL},
    {0},
};

static const char about_inputs[] =
    "\n"
    "An INPUT is a .c, .i, .bc or .ll file, or an object, archive or program\n"
    "that unwritten-cc built. All inputs form one program.\n";

static const char about_status[] = "\n"
                                   "Exit status: 0 no findings, 1 findings, 2 "
                                   "it could not do the whole job.\n";

static void print_overview(FILE *out) {
  fputs("usage: unwritten COMMAND " ON_INPUTS "\n"
        "       unwritten [COMMAND] --help\n"
        "       unwritten --version\n\nCommands:\n",
        out);
  for (const subcommand *row = subcommands; row->name; row++)
    if (row->summary)
      fprintf(out, "  %-9s%s\n", row->name, row->summary);
  fprintf(out, "%s\nOptions of check:\n", about_inputs);
  uw_print_options(UW_IN_CHECK, out);
  fputs(about_status, out);
}

static void print_help(const subcommand *chosen) {
  printf("usage: unwritten %s %s\n       %s\n%s\nOptions:\n", chosen->name,
         chosen->usage, chosen->summary,
         chosen->scope & (UW_IN_CONFIG | UW_IN_LSP) ? "" : about_inputs);
  uw_print_options(chosen->scope, stdout);
  if (chosen->scope == UW_IN_CHECK)
    fputs(about_status, stdout);
}

static uw_status run(const subcommand *chosen, char *const *words,
                     uw_error *error) {
  uw_command_line line = {.options = uw_options_default()};
  line.options.owns_process = true;
  uw_status status = UW_STATUS_FAILED;
  if ((chosen->scope != UW_IN_CHECK ||
       uw_options_from_environment(&line.options, error)) &&
      uw_parse_command_line(&line, chosen->scope, words, error)) {
    if (line.wants_help)
      print_help(chosen);
    status = line.wants_help ? UW_STATUS_CLEAN : chosen->run(&line, error);
  }
  uw_options_free(&line.options);
  return status;
}

static uw_status dispatch(char *const *words, uw_error *error) {
  const char *first = words[0];
  if (!first) {
    uw_fail(error, "no command is given; try 'unwritten --help'");
    return UW_STATUS_FAILED;
  }
  if (strcmp(first, "--help") == 0 || strcmp(first, "-h") == 0) {
    print_overview(stdout);
    return UW_STATUS_CLEAN;
  }
  if (strcmp(first, "--version") == 0) {
    printf("unwritten %s (LLVM %s)\n", UW_VERSION, uw_llvm_version());
    return UW_STATUS_CLEAN;
  }
  for (const subcommand *row = subcommands; row->name; row++)
    if (strcmp(first, row->name) == 0)
      return run(row, words + 1, error);
  uw_fail(error, "unknown %s '%s'; try 'unwritten --help'",
          first[0] == '-' ? "option" : "command", first);
  return UW_STATUS_FAILED;
}

int main(int count, char **words) {
  /* A limit on file size is then an error to report, like a full disk. */
  signal(SIGXFSZ, SIG_IGN);
  uw_error error = {{0}};
  uw_status status = dispatch(words + (count > 0), &error);
  if ((fflush(stdout) != 0 || ferror(stdout)) && !error.message[0]) {
    uw_fail(&error, "cannot write the output: %m");
    status = UW_STATUS_FAILED;
  }
  if (status == UW_STATUS_FAILED && error.message[0])
    uw_say("error", "%s", error.message);
  return (int)status;
}
