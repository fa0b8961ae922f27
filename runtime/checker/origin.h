/* A path is walked from its read, so it meets its origin last. But an object
 * that a callee hands out is often written by then on every path that can run.
 * So the callee is asked first, in a question that all its callers share. */
#ifndef UW_CHECKER_ORIGIN_H
#define UW_CHECKER_ORIGIN_H

#include "checker/walk.h"

/* False if the path's fact can only come from a product, and no producer can
 * leave it unwritten. False too if an answer is `wanted`. */
bool uw_may_have_origin(uw_walk *w);

#endif
