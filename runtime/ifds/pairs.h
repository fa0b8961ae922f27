/* Representation relations in an arena, for the library's own use. */
#ifndef IFDS_PAIRS_H
#define IFDS_PAIRS_H

#include "ifds/path_edges.h"
#include "ifds/relation.h"

typedef UW_VECTOR(ifds_pair) ifds_pairs;

/* Sorts the pairs, and drops the repeated and the subsumed ones. */
void ifds_pairs_normalize(ifds_pairs *pairs);

/* The sorted pairs that begin at `from`, as a view. */
ifds_pairs ifds_pairs_from(const ifds_pairs *pairs, ifds_fact from);

/* These append their pairs to `into`, in no order. */
void ifds_pairs_compose(uw_arena *arena, ifds_pairs *into,
                        const ifds_pairs *first, const ifds_pairs *second);
void ifds_pairs_of_flow(uw_arena *arena, ifds_pairs *into,
                        const ifds_flow *flow, uint32_t facts_after);

/* Appends the path edges that end at a procedure's exit, if that is reached. */
bool ifds_pairs_at_exit(uw_arena *arena, ifds_pairs *into,
                        const ifds_table *table, ifds_procedure procedure);

#endif
