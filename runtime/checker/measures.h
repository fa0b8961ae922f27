/* An action in a path's terms: where it is, how far it reaches, and what must
 * hold for it to take place. */
#ifndef UW_CHECKER_MEASURES_H
#define UW_CHECKER_MEASURES_H

#include "checker/walk.h"

uw_term_id uw_action_address(uw_walk *w, const uw_action *action);

/* In bytes, or 0 if it is not known. */
uw_term_id uw_action_size(uw_walk *w, const uw_action *action);

/* Assumes that a call's result is among `results`, or that it is not. */
bool uw_assume_result(uw_walk *w, uint32_t call, uw_results results,
                      bool among);

/* Just after its call: an action has taken place, or a conditional one has not.
 */
bool uw_assume_taken(uw_walk *w, const uw_action *action);
bool uw_assume_skipped(uw_walk *w, const uw_action *action);

/* Just before a call that compares: if its result is 0, a string begins as the
 * literal that it is compared with. */
bool uw_assume_matched(uw_walk *w, uint32_t call);

/* Just before its call: a read takes place, and gets as far as `distance` bytes
 * from its start. Unless that may be `anywhere`, it is a number. */
bool uw_assume_read(uw_walk *w, const uw_action *action, uw_term_id distance,
                    bool anywhere);

#endif
