/* Adds constraints to a conjunction. Each function returns false if no run fits
 * it any more, and then leaves the reasons in its `conflict`. */
#ifndef UW_PATHS_ASSUME_H
#define UW_PATHS_ASSUME_H

#include "paths/bounds.h"

bool uw_assume(uw_conjunction *set, uw_term_id id, const uw_range *range,
               uw_tag tag);
bool uw_assume_between(uw_conjunction *set, uw_term_id id, int64_t low,
                       int64_t high, uw_tag tag);
bool uw_assume_outside(uw_conjunction *set, uw_term_id id, int64_t low,
                       int64_t high, uw_tag tag);

#endif
