/* Problems over environments: Sagiv, Reps and Horwitz's IDE framework.
 *
 * Where ifds.h asks whether a fact holds, this asks what value it has. Each
 * edge of the exploded supergraph gets an edge function from values to values,
 * and a fact's value is the meet, over all valid paths, of what their functions
 * make of it. A fact that no path brings has no value, which is the top.
 *
 * The supergraph is a union graph of ifds.h, in either direction, and its rules
 * still count: a fact that is kept or copied keeps its value, and one that is
 * generated or seeded gets the bottom. Errors are remembered as a graph's are.
 */
#ifndef IFDS_IDE_H
#define IFDS_IDE_H

#include "ifds/ifds.h"

#ifdef __cplusplus
extern "C" {
#endif

/* A problem's values and edge functions.
 *
 * Both are plain data of a fixed size with no padding, which the library copies
 * and compares by its bytes. Each operation writes to `result`, which starts as
 * zeros. It must depend on its arguments alone, since answers are remembered.
 *
 * Solving ends if neither meet can descend for ever. The answer is exact if
 * each function distributes over the meet of values, and otherwise safe. */
typedef struct ifds_algebra {
  size_t function_size, value_size;
  const void *identity;  /* the function that changes no value */
  const void *to_bottom; /* the function that makes each value the bottom */
  const void *bottom;    /* the least value, and that of the zero fact */
  /* The function that does `first` and then `second`. */
  void (*compose)(void *context, const void *first, const void *second,
                  void *result);
  /* The pointwise meet of two functions. */
  void (*meet)(void *context, const void *a, const void *b, void *result);
  /* Whether two functions with different bytes are equal. May be null. */
  bool (*equal)(void *context, const void *a, const void *b);
  /* What a function makes of a value. */
  void (*apply)(void *context, const void *function, const void *value,
                void *result);
  /* The meet of two values. */
  void (*meet_values)(void *context, const void *a, const void *b,
                      void *result);
  void *context;
} ifds_algebra;

/* ---- Building a problem ---- */

/* A graph's edge functions. */
typedef struct ifds_ide ifds_ide;

/* The graph may still grow, and must outlive the result. What the algebra
 * points at must outlive the solutions too. */
ifds_ide *ifds_ide_new(const ifds_graph *graph, const ifds_algebra *algebra);
void ifds_ide_free(ifds_ide *ide);

/* As ifds_copy, and the value goes through `function`. `from` may be IFDS_ZERO.
 * So `x = 2 * y` kills x and maps y to x. */
void ifds_ide_map(ifds_ide *ide, ifds_edge edge, ifds_fact from, ifds_fact to,
                  const void *function);

/* As ifds_seed, for one fact that begins with this value. */
void ifds_ide_seed(ifds_ide *ide, ifds_procedure procedure, ifds_fact fact,
                   const void *value);

/* ---- Solving ---- */

/* It belongs to one thread at a time, and refers to no graph or ifds_ide. */
typedef struct ifds_ide_solution ifds_ide_solution;

/* On failure *solution is null. An intersection graph, or an algebra that lacks
 * a member, is IFDS_BAD_OPTION. */
ifds_status ifds_ide_solve(const ifds_ide *ide, ifds_ide_solution **solution);
void ifds_ide_solution_free(ifds_ide_solution *solution);

/* Whether any path leads from an entry to the node. */
bool ifds_ide_reached(ifds_ide_solution *solution, ifds_node node);

/* The fact's value at the node, or null for the top. It lasts as long as the
 * solution, and equal values have equal addresses. */
const void *ifds_ide_value(ifds_ide_solution *solution, ifds_node node,
                           ifds_fact fact);

/* The jump function from `from`, or IFDS_ZERO, at the start of the node's
 * procedure to `to` at the node. At the exit it is the summary function. Null
 * if no path joins them, if nothing brings `from` to the start, or if `to` gets
 * the bottom from the zero fact anyway. */
const void *ifds_ide_jump(ifds_ide_solution *solution, ifds_node node,
                          ifds_fact from, ifds_fact to);

/* The first error of a query, which then answered false or null. */
ifds_status ifds_ide_status(const ifds_ide_solution *solution);

/* The visits to edges that solving took. */
uint64_t ifds_ide_steps(const ifds_ide_solution *solution);

#ifdef __cplusplus
}
#endif

#endif
