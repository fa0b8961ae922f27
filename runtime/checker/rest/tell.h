/* The warning for a forgotten member, and its notes. */
#ifndef UW_CHECKER_REST_TELL_H
#define UW_CHECKER_REST_TELL_H

#include "checker/draft.h"
#include "checker/rest/exposure.h"
#include "checker/world.h"

/* `member` counts within the batch. The finding is unproven if there is a
 * `doubt`, which completes "this needs". The draft is in the worker's results.
 */
uw_draft uw_tell_forgotten(uw_worker *worker, const uw_construction *made,
                           const uw_exposure *exposure, uint32_t member,
                           const char *doubt);

#endif
