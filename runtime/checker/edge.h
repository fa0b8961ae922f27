/* Steps back from the start of a block to the end of one before it. */
#ifndef UW_CHECKER_EDGE_H
#define UW_CHECKER_EDGE_H

#include "checker/walk.h"

/* Its first choice is the predecessor. */
bool uw_pass_edge(uw_walk *w);

#endif
