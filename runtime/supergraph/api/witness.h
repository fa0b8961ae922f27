/* Turns a solution's warnings into findings, with notes along their paths. */
#ifndef UW_SUPERGRAPH_API_WITNESS_H
#define UW_SUPERGRAPH_API_WITNESS_H

#include "supergraph/api/instance.h"
#include "unwritten/check.h"

/* Fills the empty `findings`, one for each place and message. */
bool uw_witness_warnings(uwa_solution *solution, uw_findings *findings,
                         uw_error *error);

/* A position as findings have it, with its strings in `arena`. */
uw_location uw_location_in_code(uw_arena *arena, const uw_code *code,
                                uint32_t procedure, uw_position position);

/* Puts findings in the order of their files, lines and columns. */
void uw_order_findings(uw_findings *findings);

#endif
