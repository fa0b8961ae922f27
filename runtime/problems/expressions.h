/* The arithmetic expressions of a program, over its variables and constants.
 * Equal ones have one id, also in different functions. */
#ifndef UW_PROBLEMS_EXPRESSIONS_H
#define UW_PROBLEMS_EXPRESSIONS_H

#include "problems/problem.h"
#include "support/vector.h"

/* An expression with more variables is left out. */
enum { UW_MOST_LEAVES = 8 };

typedef struct uw_expression {
  const char *text;
  uwa_function function; /* UWA_NONE if it has only globals */
  uint32_t leaf_count;
  uwa_cell leaves[UW_MOST_LEAVES]; /* canonical */
} uw_expression;

typedef struct uw_expressions {
  UW_VECTOR(uw_expression) list;
  uint32_t *computed; /* by operation: an id plus one, or 0 */
} uw_expressions;

void uw_find_expressions(const uw_context *context, uw_expressions *found);

#endif
