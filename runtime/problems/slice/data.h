/* Data dependence within one procedure, and the ports of its calls. */
#ifndef UW_PROBLEMS_SLICE_DATA_H
#define UW_PROBLEMS_SLICE_DATA_H

#include "problems/slice/far.h"

/* Adds the vertices and edges of a procedure whose nodes, and whose variables
 * at the start, have their vertices. */
void uw_add_data(uw_far *far, uw_arena *scratch, uint32_t procedure);

#endif
