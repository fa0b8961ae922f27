/* What a function's declaration means for its model. */
#ifndef UW_PROGRAM_LIBRARY_DECLARED_H
#define UW_PROGRAM_LIBRARY_DECLARED_H

#include "unwritten/library.h"

/* Why a model cannot be of the function that has this declaration or, failing
 * that, this body. NULL if it can. Either may be NULL. */
const char *uw_misfit(uw_arena *arena, const uw_model *model,
                      const uw_signature *signature, const uw_function *body);

/* The model that the declaration's attributes amount to, or NULL. */
const uw_model *uw_declared_model(uw_arena *arena, const char *name,
                                  const uw_signature *signature);

#endif
