/* Edge functions, values and formulas, each as an id, so that the IDE solver
 * compares them as numbers and works nothing out twice.
 *
 * A formula is all the jump functions that end at one fact of one node: the
 * meet of a function of each of some facts at the procedure's start. Id 0 is
 * the top: the formula of no path, and the value that it gives. */
#ifndef IFDS_FORMULAS_H
#define IFDS_FORMULAS_H

#include "ifds/ide.h"
#include "ifds/pool.h"

typedef uint32_t ifds_formula;

/* One jump function. A formula's are sorted by source, IFDS_ZERO last. */
typedef struct ifds_jump {
  ifds_fact source;
  uint32_t function;
} ifds_jump;

typedef struct ifds_formulas {
  uw_arena *arena;
  ifds_algebra algebra;
  ifds_pool functions, values, formulas;
  /* Answers, by the ids of the two operands. */
  uw_map composed, met, applied, met_values, extended, joined;
  uint32_t identity, to_bottom, bottom_value;
  /* These two start from the zero fact. The second absorbs every formula. */
  ifds_formula zero, bottom;
  void *result;
  UW_VECTOR(ifds_jump) draft;
} ifds_formulas;

void ifds_formulas_begin(ifds_formulas *f, uw_arena *arena,
                         const ifds_algebra *algebra);

uint32_t ifds_function_id(ifds_formulas *f, const void *function);
uint32_t ifds_value_id(ifds_formulas *f, const void *value);
uint32_t ifds_meet_values(ifds_formulas *f, uint32_t a, uint32_t b);

/* The formula of a fact that still has its value from the start. */
ifds_formula ifds_unchanged(ifds_formulas *f, ifds_fact fact);

/* A formula's jump functions, which never move. */
const ifds_jump *ifds_jumps_of(const ifds_formulas *f, ifds_formula formula,
                               uint32_t *count);

/* The formula followed by a function. */
ifds_formula ifds_extend(ifds_formulas *f, ifds_formula formula,
                         uint32_t function);

/* The meet. It is `old` itself if `added` brings nothing new. */
ifds_formula ifds_join(ifds_formulas *f, ifds_formula old, ifds_formula added);

/* A callee's formula in its caller's terms, given those of its start facts. */
ifds_formula ifds_substitute(ifds_formulas *f, ifds_formula formula,
                             const ifds_formula *at_start);

/* A formula's value, given those of the start facts. */
uint32_t ifds_evaluate(ifds_formulas *f, ifds_formula formula,
                       const uint32_t *at_start);

#endif
