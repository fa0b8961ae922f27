/* Gives the functions of one program their models, fitted to its types. */
#ifndef UW_PROGRAM_LIBRARY_FIT_H
#define UW_PROGRAM_LIBRARY_FIT_H

#include "support/vector.h"
#include "unwritten/library.h"
#include "unwritten/program.h"

typedef struct uw_fitting {
  /* By entity: the model that takes the place of its body, or NULL. These name
   * no types and members, but offsets and sizes. */
  const uw_model **models;
  uw_strings complaints; /* why a model from a file does not apply */
} uw_fitting;

uw_fitting uw_fit_models(uw_arena *arena, const uw_program *program,
                         const uw_library *library);

#endif
