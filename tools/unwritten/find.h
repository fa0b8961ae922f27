/* From loaded inputs to findings, for each command that checks. */
#ifndef UW_TOOLS_FIND_H
#define UW_TOOLS_FIND_H

#include "inputs.h"

/* The form in which to load the inputs under these options. */
uw_form uw_form_to_check(const uw_options *options);

/* Fills the empty `findings`, with progress if there is a terminal. */
bool uw_find(uw_inputs *inputs, uw_findings *findings, uw_error *error);

#endif
