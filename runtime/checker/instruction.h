/* Finds the next instruction that matters to a path, and steps back over it. */
#ifndef UW_CHECKER_INSTRUCTION_H
#define UW_CHECKER_INSTRUCTION_H

#include "checker/walk.h"

/* Moves the position back over all that cannot affect the path. Returns whether
 * an instruction then comes before it, and not the start of a block. */
bool uw_skip_ahead(uw_walk *w);

bool uw_pass_instruction(uw_walk *w);

#endif
