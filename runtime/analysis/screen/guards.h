/* A quick first look at a function's promoted locals. */
#ifndef UW_ANALYSIS_SCREEN_GUARDS_H
#define UW_ANALYSIS_SCREEN_GUARDS_H

#include "unwritten/module.h"

/* By instruction: whether a read may get the value of this UW_UNSET. */
const bool *uw_sift_scalars(uw_arena *arena, const uw_function *function);

#endif
