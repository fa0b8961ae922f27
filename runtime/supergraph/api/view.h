/* What lies behind analysis.h's program: the view of code.h, with the tables
 * that turn its ids into the public ones. Functions, nodes, cells, assignments,
 * uses, arguments and bindings have the code's ids, and a call is an
 * invocation.
 */
#ifndef UW_SUPERGRAPH_API_VIEW_H
#define UW_SUPERGRAPH_API_VIEW_H

#include "supergraph/code.h"
#include "unwritten/analysis.h"

/* All zeros is empty. It must not move once it is built. */
struct uwa_program {
  uw_arena arena;
  const uw_code *code;
  uint32_t *first_operation; /* by procedure, and then their number */
  uint32_t *call_node;       /* by invocation */
  uint32_t *first_variable;  /* by object, plus one */
  const char ***texts;       /* by procedure; made when first asked for */
};

/* Fills an empty view, which the caller frees even if this fails. */
bool uw_view_build(uwa_program *view, const uw_program *program,
                   const uw_library *library, uw_code_options options,
                   uw_error *error);
void uw_view_free(uwa_program *view);

/* Copies an error for a client, who may have passed NULL. */
void uw_hand_over(const uw_error *error, uwa_error *to);

#endif
