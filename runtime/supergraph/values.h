/* The values of one procedure's instructions, as statements.c needs them. */
#ifndef UW_SUPERGRAPH_VALUES_H
#define UW_SUPERGRAPH_VALUES_H

#include "supergraph/builder.h"

/* A variable that an access reaches. */
typedef struct uw_hit {
  uint32_t variable;
  bool ahead; /* all of the variable surely lies from the address on */
  bool whole; /* it surely reaches all of the variable */
  bool same;  /* and nothing else */
} uw_hit;

typedef struct uw_values {
  uw_builder *builder;
  uw_code *code;
  uint32_t index; /* the procedure's */
  uw_procedure *procedure;
  const uw_function *function;
  uw_rvalue *of_inst;
  uint32_t *use_count; /* by instruction */
  bool *outlives;      /* by instruction: a temporary must hold its value */
  UW_VECTOR(uw_hit) hits;
  uw_ids parts;
} uw_values;

/* Sets `use_count` and `outlives`. */
void uw_plan_values(uw_values *values);

uint32_t uw_add_temporary(uw_values *values);
uw_rvalue uw_copy_of(uw_code *code, uint32_t variable);

/* Both spans of `ids` as one, with no variable twice. */
uw_span uw_join_spans(uw_code *code, uw_span first, uw_span second);

/* Sets `hits` to the variables that the touch may reach, and tells whether it
 * may reach other memory too. */
bool uw_find_hits(uw_values *values, const uw_touch *touch);

/* The same variables, as a span of `ids`. */
uw_span uw_touched_variables(uw_values *values, const uw_touch *touch);

uw_rvalue uw_rvalue_of(uw_values *values, uw_ref operand);

/* As uw_rvalue_of, with what the value points at. */
uw_rvalue uw_rvalue_with_pointees(uw_values *values, uw_ref operand);

/* The value of an instruction that has no effect, from its operands'. */
uw_rvalue uw_compute_rvalue(uw_values *values, const uw_inst *inst);

#endif
