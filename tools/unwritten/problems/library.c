/* The ends of unwritten/analysis.h that it shares with the command: loading
 * inputs from a command line, and reporting. */
#include "findings.h"

#include "supergraph/api/instance.h"
#include "support/try.h"

#include <stdlib.h>

typedef struct loaded {
  uwa_program view; /* first, so that a client's pointer is one to this */
  uw_command_line line;
  uw_inputs inputs;
  uw_program *program;
} loaded;

/* The words are the client's to free. */
static bool parse(uw_command_line *line, char *const *words, uw_error *error) {
  uw_arena *arena = &line->options.arena;
  size_t count = 0;
  while (words && words[count])
    count++;
  char **copies = UW_NEW(arena, char *, count + 1);
  for (size_t i = 0; i < count; i++)
    copies[i] = uw_strdup(arena, words[i]);
  return uw_parse_command_line(line, UW_IN_CHECK, copies, error) &&
         (!line->wants_help ||
          uw_fail(error, "the inputs and options are those that 'unwritten "
                         "check --help' lists"));
}

static bool load_inputs(loaded *l, uw_error *error) {
  bool done = uw_inputs_load(&l->inputs, &l->line, UW_LOWERED, error);
  const uw_strings *failures = &l->inputs.failures;
  return failures->count ? uw_fail(error, "%s", failures->items[0]) : done;
}

static bool load(loaded *l, char *const *words, uw_error *error) {
  l->line = (uw_command_line){.options = uw_options_default(), .quiet = true};
  if (!UW_TRY(&l->line.options.arena, error, parse(&l->line, words, error)) ||
      !load_inputs(l, error))
    return false;
  l->program = uw_link(l->inputs.modules, l->inputs.count, error);
  return l->program &&
         uw_view_build(&l->view, l->program, l->inputs.run.library,
                       (uw_code_options){.cautious = true}, error);
}

uwa_program *uwa_load(char *const *words, uwa_error *error) {
  uw_error cause = {"out of memory"};
  loaded *l = calloc(1, sizeof *l);
  if (l && load(l, words, &cause))
    return &l->view;
  uwa_program_free((uwa_program *)l);
  uw_hand_over(&cause, error);
  return NULL;
}

void uwa_program_free(uwa_program *program) {
  loaded *l = (loaded *)program;
  if (!l)
    return;
  uw_view_free(&l->view);
  if (l->program)
    uw_program_free(l->program);
  uw_inputs_free(&l->inputs);
  uw_options_free(&l->line.options);
  free(l);
}

int uwa_report(uwa_solution *solution, uwa_error *error) {
  if (!solution)
    return UW_STATUS_FAILED;
  uw_error cause;
  loaded *l = (loaded *)solution->program;
  uw_status status =
      uw_report_solution(&l->line.options, &l->inputs, solution, &cause);
  if (status == UW_STATUS_FAILED)
    uw_hand_over(&cause, error);
  return (int)status;
}
