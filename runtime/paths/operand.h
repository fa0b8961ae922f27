/* The terms of one function's operands. */
#ifndef UW_PATHS_OPERAND_H
#define UW_PATHS_OPERAND_H

#include "paths/algebra.h"
#include "paths/outline.h"

typedef struct uw_operands {
  uw_terms *terms;
  const uw_outline *outline;
  uw_map known; /* by ref */
  bool binds;   /* some parameters are among those, and stand for constants */
} uw_operands;

/* Arithmetic is spelled out, down to loads, calls, phis and parameters. */
uw_term_id uw_operand_term(uw_operands *o, uw_ref ref);

/* What a pure instruction computes from its operands' terms, or 0. */
uw_term_id uw_computed_term(uw_operands *o, uint32_t index);

/* The atom that a pointer is an offset from, or 0. */
uw_term_id uw_base_atom(uw_operands *o, uw_ref pointer);

/* Names the memory in place of each value in a term that was loaded from it
 * just before instruction `inst`, with no write in between. */
uw_term_id uw_peek(uw_operands *o, uw_term_id id, uint32_t inst);

#endif
