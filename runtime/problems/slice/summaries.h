/* Summary edges: from each way into a call to the ways out that depend on it.
 */
#ifndef UW_PROBLEMS_SLICE_SUMMARIES_H
#define UW_PROBLEMS_SLICE_SUMMARIES_H

#include "problems/slice/dependence.h"

/* Appends them to the local edges of a graph whose bodies are all made. */
void uw_add_summary_edges(uw_dependences *graph, uw_arena *scratch);

#endif
