/* What a conjunction says of a term. */
#ifndef UW_PATHS_BOUNDS_H
#define UW_PATHS_BOUNDS_H

#include "paths/constraint.h"

/* A superset of the values that the term can have, which is empty if the
 * constraints on it disagree. Returns the reasons. Suspect constraints count
 * unless `plain_only`. */
uint64_t uw_range_of(uw_conjunction *set, uw_term_id id, bool plain_only,
                     uw_range *range);

/* Whether the term must be in `range`. If so, adds the reasons to `why`. */
bool uw_implies(uw_conjunction *set, uw_term_id id, const uw_range *range,
                bool plain_only, uint64_t *why);

/* The hash bits of the unknowns that some constraint ties to those in `atoms`.
 */
uint64_t uw_related_atoms(const uw_conjunction *set, uint64_t atoms);

#endif
