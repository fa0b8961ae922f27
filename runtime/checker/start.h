/* The first step of a path, which its question decides. */
#ifndef UW_CHECKER_START_H
#define UW_CHECKER_START_H

#include "checker/walk.h"

/* The reasons of the formula's constraints are their places in it. */
bool uw_start_path(uw_walk *w);

#endif
