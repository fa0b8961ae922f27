/* The note for a branch: what is assumed, and where control goes. */
#ifndef UW_CHECKER_BRANCHES_H
#define UW_CHECKER_BRANCHES_H

#include "checker/notes.h"

/* `before` is the edge by which the path came to the branch, or NULL. */
void uw_tell_branch(uw_story *story, const uw_scene *scene, const uw_step *edge,
                    const uw_step *before);

/* Whether `before` has already fixed the way of the branch that it leads to, as
 * a false `a` does in `while (a && b)`. */
bool uw_is_foregone(const uw_scene *scene, const uw_step *edge,
                    const uw_step *before);

#endif
