/* The last step of a path. */
#ifndef UW_CHECKER_FINISH_H
#define UW_CHECKER_FINISH_H

#include "checker/walk.h"

/* Whether the path has nothing left that an earlier step could rule out. */
bool uw_is_settled(const uw_walk *w);

/* Ends a path that is settled or at its function's entry, and sets `found` if
 * it answers the question. Its constraints are then the case's condition. */
bool uw_finish_path(uw_walk *w);

#endif
