/* From a command line to modules: sources are compiled or found in the cache,
 * objects are opened, and every module is lowered, all in parallel. */
#ifndef UW_TOOLS_INPUTS_H
#define UW_TOOLS_INPUTS_H

#include "command.h"
#include "unwritten/embed.h"

typedef enum uw_form { UW_LOWERED, UW_PROMOTED, UW_BOTH } uw_form;

typedef struct uw_inputs {
  uw_module *
      *modules; /* distinct, in an order that the inputs' does not sway */
  uw_module **lowered; /* for UW_BOTH: the same, before promotion */
  size_t count;
  uw_run run; /* begun: it has the settled options and the models */
  /* A message for each input that could not be loaded. They have been printed.
   * The command goes on without those inputs, and ends in UW_STATUS_FAILED. */
  uw_strings failures;
  uw_strings lacking; /* the objects among them that hold no bitcode */
  uw_strings system_directories;
  uint32_t compiled, cached; /* how many sources came each way */
  uint32_t lowered_anew;     /* modules whose model the cache did not have */
  struct uw_loader *loader;  /* owns all of the above */
} uw_inputs;

/* Returns false if there is nothing to go on with; `error` is then empty if the
 * failures say why. Free the inputs either way. */
bool uw_inputs_load(uw_inputs *inputs, const uw_command_line *line,
                    uw_form form, uw_error *error);

typedef UW_VECTOR(uw_embedded *) uw_embedded_list;

/* The same for modules that are listed already, which are promoted. They must
 * outlive the inputs. */
bool uw_inputs_load_embedded(uw_inputs *inputs, const uw_command_line *line,
                             uw_embedded_list modules, uw_error *error);

/* Names each of the objects with no record that no pattern excludes. If
 * `strict`, they are errors and are added to `failures`. */
void uw_name_lacking(uw_arena *arena, uw_strings objects,
                     const uw_options *options, bool strict,
                     uw_strings *failures);

void uw_inputs_free(uw_inputs *inputs);

#endif
