/* Keeps a path's constraints within their limits. */
#ifndef UW_CHECKER_TRIM_H
#define UW_CHECKER_TRIM_H

#include "checker/walk.h"

/* Also acts on the doubts that the last step has raised. `why` is to blame if
 * the loss of a constraint ends the path. */
bool uw_trim(uw_walk *w, uint64_t why);

#endif
