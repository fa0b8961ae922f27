/* Joins a track to those of its callees. */
#ifndef UW_SUPERGRAPH_OBJECTS_BIND_H
#define UW_SUPERGRAPH_OBJECTS_BIND_H

#include "supergraph/objects/draft.h"

/* A callee's track that the call needs, and that nobody has begun, or NULL. */
uw_track *uw_missing_callee(uw_track_draft *d, uint32_t call);

/* Adds the events of a call, and the carriers that its callees leave behind. */
void uw_bind_call(uw_track_draft *d, uint32_t call);

/* Takes in the object that comes out of a callee by the doors of one `object`
 * among `doors`, and sets the event's access to it. Returns false if it is not
 * followed. */
bool uw_receive(uw_track_draft *d, const uw_doors *doors, uint32_t object,
                uw_event *event);

/* The caller's path for a path of its callee. */
uw_path uw_path_at_call(const uw_body *body, uint32_t call,
                        const uw_callees *callees, uw_path path);

#endif
