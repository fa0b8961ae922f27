/* Moves a path's fact back over the events of its track. */
#ifndef UW_CHECKER_FACTS_H
#define UW_CHECKER_FACTS_H

#include "checker/walk.h"

uw_term_id uw_path_term(uw_walk *w, const uw_path *path);
uw_term_id uw_object_address(uw_walk *w, uint32_t object);

/* How many bytes into its object the pointer of an access is. */
uw_term_id uw_access_offset(uw_walk *w, const uw_access *access);

/* Requires the pointer of an access to lead to its object, or not to. */
bool uw_assume_aim(uw_walk *w, const uw_access *access, bool hits,
                   uint64_t why);

/* Makes this the path's fact. An offset that depends on the position gets a
 * symbol, within the bits of `access`. */
bool uw_place_fact(uw_walk *w, uw_fact fact, const uw_access *access,
                   uint32_t inst);

/* The fact is overwritten here, or it is born here. */
bool uw_meet_write(uw_walk *w, const uw_fact *fact);
bool uw_meet_birth(uw_walk *w, const uw_fact *fact, uint32_t inst);

/* Before its birth, nothing pointed at the object that is now at `address`. */
bool uw_forget_address(uw_walk *w, uint32_t object, uw_term_id address);

/* Whether an event's bits may include the fact's. */
bool uw_may_cover(uw_walk *w, const uw_access *access, const uw_fact *fact);
bool uw_may_write(uw_walk *w, const uw_event *event, const uw_fact *fact);

/* Requires the fact to lie inside an access, or outside it. */
bool uw_assume_inside(uw_walk *w, const uw_access *access, const uw_fact *fact,
                      bool inside);

/* Passes the events at an instruction, calls of bodies aside. At a phi or a
 * select, `chosen` is the operand that the path takes. */
bool uw_pass_events(uw_walk *w, uint32_t inst, uw_ref chosen, uint32_t target);

uw_action uw_action_at(const uw_walk *w, const uw_event *event);

#endif
