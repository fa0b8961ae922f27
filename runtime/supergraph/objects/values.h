/* Follows bits from a load, or from a value object, to where they are used or
 * come to rest. */
#ifndef UW_SUPERGRAPH_OBJECTS_VALUES_H
#define UW_SUPERGRAPH_OBJECTS_VALUES_H

#include "supergraph/objects/draft.h"

void uw_follow_load(uw_track_draft *d, uint32_t load, uw_access from,
                    uw_spot spot);
void uw_follow_value(uw_track_draft *d, uint32_t object);

/* The bits that a store changes: those of a bit-field, or all that it has. */
uw_bits uw_stored_bits(const uw_body *body, const uw_inst *store);

#endif
