/* Myers's and Callahan's summaries of a C program's functions.
 *
 * C has no reference parameters, so `*p` stands for one: a call that passes an
 * address binds that variable to it. Variables are whole objects here, and a
 * write to a member modifies its struct without killing it. */
#ifndef UW_PROBLEMS_EFFECTS_H
#define UW_PROBLEMS_EFFECTS_H

#include "ifds/summary.h"
#include "supergraph/code.h"

/* All zeros is empty. Procedures and points have the ids of the code's
 * procedures and nodes; those past them are callers outside the program. */
typedef struct uw_flow_effects {
  uw_arena arena;
  const uw_code *code;
  ifds_program *program;
  ifds_summary *summary;
  uint32_t *declared; /* by object: its ifds_variable, or IFDS_NONE */
  uw_ids variables;   /* by ifds_variable: a variable of the code for it */
} uw_flow_effects;

/* Fills empty effects, which the caller frees even if this fails. */
bool uw_flow_effects_build(uw_flow_effects *effects, const uw_program *program,
                           const uw_library *library, uw_error *error);
void uw_flow_effects_free(uw_flow_effects *effects);

const char *uw_flow_effect_name(const uw_flow_effects *effects,
                                ifds_variable variable);

/* The sorted names of a set's globals and pointees, corrected for aliases. */
uw_strings uw_flow_effect_set(uw_arena *arena, const uw_flow_effects *effects,
                              ifds_set set, uint32_t procedure);

#endif
