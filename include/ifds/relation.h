/* Representation relations: distributive functions on sets of facts, as pairs.
 *
 * (x, y) says that y holds afterwards if x held before, and (IFDS_ZERO, y) that
 * y always does. Every relation has (IFDS_ZERO, IFDS_ZERO) and the subsumption
 * property: beside (IFDS_ZERO, y) it has no other pair that ends in y. So two
 * relations for one function have the same pairs.
 *
 * A relation never changes. On failure, *result is null. */
#ifndef IFDS_RELATION_H
#define IFDS_RELATION_H

#include "ifds/ifds.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct ifds_relation ifds_relation;

typedef struct ifds_pair {
  ifds_fact from, to;
} ifds_pair;

/* Builds a relation from pairs in any order, dropping the subsumed ones. */
ifds_status ifds_relation_new(uint32_t from_count, uint32_t to_count,
                              const ifds_pair *pairs, size_t pair_count,
                              ifds_relation **result);

/* A distributive function. It sets the members of `after`, which begins empty.
 * A set is an array with one bool for each fact. */
typedef void ifds_function(void *context, const bool *before, bool *after);

/* Builds a function's relation, by applying it to the empty set and to each
 * single fact. */
ifds_status ifds_relation_of(uint32_t from_count, uint32_t to_count,
                             ifds_function *function, void *context,
                             ifds_relation **result);

/* The relation of `first` followed by `second`. */
ifds_status ifds_relation_compose(const ifds_relation *first,
                                  const ifds_relation *second,
                                  ifds_relation **result);

/* An edge's part of the exploded supergraph, in the direction that facts
 * travel. For an intersection problem it is that of the dual union problem,
 * whose facts say "does not hold". */
ifds_status ifds_edge_relation(const ifds_graph *graph, ifds_edge edge,
                               ifds_relation **result);

/* What a procedure does from end to end, over all its same-level valid paths.
 * Direction and duality are as for ifds_edge_relation. Returns IFDS_NO_PATH if
 * the procedure has no such path. */
ifds_status ifds_procedure_relation(const ifds_graph *graph,
                                    ifds_procedure procedure,
                                    ifds_relation **result);

void ifds_relation_free(ifds_relation *relation);

/* Overwrites `after`, which must not overlap `before`. */
void ifds_relation_apply(const ifds_relation *relation, const bool *before,
                         bool *after);

/* The pairs, sorted by `from` and then `to`; IFDS_ZERO sorts last. */
const ifds_pair *ifds_relation_pairs(const ifds_relation *relation,
                                     size_t *count);

#ifdef __cplusplus
}
#endif

#endif
