/* Follows a pointer to an object through one function. */
#ifndef UW_SUPERGRAPH_OBJECTS_CARRIERS_H
#define UW_SUPERGRAPH_OBJECTS_CARRIERS_H

#include "supergraph/objects/draft.h"

/* Adds the events at the uses of a carrier, and the carriers that follow. */
void uw_follow_carrier(uw_track_draft *d, uint32_t index);

/* Notes that an instruction stores a pointer, so that the carrier comes to
 * hold. The object is lost if that memory cannot be followed. */
void uw_place_carrier(uw_track_draft *d, uw_carrier carrier, uint32_t inst);

/* The carrier for a path from an operand or a global. Returns false if it has
 * no place. */
bool uw_carrier_at(uw_track_draft *d, const uw_door *door, uw_carrier *carrier);

/* Moves a carrier's first step from its place's base to a pointer at `spot`.
 * Returns false if the pointer cannot reach it. */
bool uw_step_from(uw_carrier *carrier, uw_spot spot);

#endif
