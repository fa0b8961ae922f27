/* The arithmetic expressions of a program, over its variables and constants.
 * Equal ones have one id, also in different procedures. */
#ifndef UW_PROBLEMS_EXPRESSIONS_H
#define UW_PROBLEMS_EXPRESSIONS_H

#include "supergraph/code.h"

/* An expression with more variables is left out. */
enum { UW_MOST_LEAVES = 8 };

/* A variable, the same for every procedure that has it. */
typedef struct uw_leaf {
  uint32_t storage, part;
} uw_leaf;

typedef struct uw_expression {
  const char *text;
  uint32_t procedure; /* UW_NONE if it has only globals */
  uint32_t leaf_count;
  uw_leaf leaves[UW_MOST_LEAVES];
} uw_expression;

typedef struct uw_expressions {
  UW_VECTOR(uw_expression) list;
  uint32_t **computed; /* by procedure and instruction: an id plus one, or 0 */
} uw_expressions;

void uw_find_expressions(const uw_code *code, uw_expressions *found);

#endif
