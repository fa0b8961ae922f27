/* Unwritten bytes that a library function reads: whether they leave the
 * process, and whether they are only padding. */
#ifndef UW_CHECKER_LEAKS_H
#define UW_CHECKER_LEAKS_H

#include "checker/draft.h"
#include "checker/world.h"

/* Whether a candidate's path ends where a library reads nothing unwritten but
 * padding, or the tail of a union. */
bool uw_reads_padding(const uw_world *world, const uw_answer *answer);

/* If the path ends in a library, gives its draft the kind of that read, and
 * says which padding it is. */
void uw_tell_library_read(uw_worker *worker, const uw_answer *answer,
                          uw_draft *draft);

#endif
