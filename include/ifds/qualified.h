/* Holley and Rosen's qualified data flow problems.
 *
 * At each moment of a run exactly one qualifier holds, such as "colour is red".
 * Each edge has a relation that says under which qualifiers it can be taken and
 * which may hold afterwards, in the direction that facts travel. A valid path
 * counts only if some sequence of qualifiers follows it.
 *
 * An edge's relation is the identity until it is given one, with an exception:
 * the call-to-return-site edge of a call with callees does to the qualifier
 * what the callees do, so facts that go around a call stay in step with it.
 *
 * Errors are remembered as a graph's are. */
#ifndef IFDS_QUALIFIED_H
#define IFDS_QUALIFIED_H

#include "ifds/ifds.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct ifds_scheme ifds_scheme;
typedef uint32_t ifds_qualifier;

/* A qualified flow scheme over the graph, which must outlive it. */
ifds_scheme *ifds_scheme_new(const ifds_graph *graph, uint32_t qualifier_count);
void ifds_scheme_free(ifds_scheme *scheme);

/* Adds a pair to the edge's relation. The first one replaces the default. */
void ifds_allow(ifds_scheme *scheme, ifds_edge edge, ifds_qualifier before,
                ifds_qualifier after);

/* Replaces the edge's default by the empty relation. */
void ifds_forbid(ifds_scheme *scheme, ifds_edge edge);

/* Adds a qualifier that may hold when the analysis begins at this entry
 * procedure. Where none is given, any may. */
void ifds_allow_at_entry(ifds_scheme *scheme, ifds_procedure procedure,
                         ifds_qualifier qualifier);

/* Solves the auxiliary problem. The solution's facts are qualifiers: those that
 * can hold at each node. */
ifds_status ifds_relevant_qualifiers(const ifds_scheme *scheme,
                                     ifds_solution **solution);

/* Both give the same answer. */
typedef enum ifds_technique {
  IFDS_CONTEXT_TUPLING,  /* the same graph, with facts for each qualifier */
  IFDS_DATA_FLOW_TRACING /* the same facts, with nodes for each qualifier */
} ifds_technique;

/* Solves the graph's problem over the qualifying valid paths.
 *
 * ifds_find_path refuses the solutions of this header. */
ifds_status ifds_solve_qualified(const ifds_scheme *scheme,
                                 ifds_technique technique,
                                 ifds_solution **solution);

#ifdef __cplusplus
}
#endif

#endif
