/* The built-in problems. Each is a client of unwritten/analysis.h, and sees no
 * more of a program than any other client does. Beside its flow functions it
 * says how a listing shows its facts. */
#ifndef UW_PROBLEMS_PROBLEM_H
#define UW_PROBLEMS_PROBLEM_H

#include "support/arena.h"
#include "unwritten/analysis.h"

/* The context of each callback. */
typedef struct uw_context {
  const uwa_program *program;
  uw_arena *arena; /* lasts as long as the solution */
  void *state;     /* the problem's own */
} uw_context;

/* All but `flows` may be left out. */
typedef struct uw_problem {
  uwa_problem flows;
  bool cautious; /* it needs the view that allows for aliases */
  /* Makes the state. */
  void (*prepare)(uw_context *context);
  /* The name of a tagged fact. */
  const char *(*spell)(const uw_context *context, uw_arena *arena,
                       uwa_cell cell, uint32_t tag);
  /* For a tag that says that its cell holds a number: which. */
  int64_t (*number_of_tag)(const uw_context *context, uint32_t tag);
  /* Whether a value says that of a cell of this many bits, and which. */
  bool (*number_of_value)(const void *value, uint32_t bits, int64_t *number);
  /* Warns of the node's uses that the facts make wrong. */
  void (*check)(const uw_context *context, uwa_solution *solution,
                const uwa_node_info *node);
} uw_problem;

extern const uw_problem uw_uninitialized, uw_reaching_definitions,
    uw_available_expressions, uw_live_variables, uw_truly_live_variables,
    uw_copy_constants, uw_taint_problem, uw_linear_constants;

/* ---- What several problems share ---- */

/* A call's flow function that shares every binding and passes no argument. */
void uw_share_all(void *context, uwa_flow *flow, const uwa_call *call);

/* Generates what a caller outside the program may read after the function. */
void uw_seed_outputs(void *context, uwa_flow *flow, uwa_function function);

void uw_gen_all(uwa_flow *flow, uwa_cells cells);

/* Copies each of the cells to the target. */
void uw_copy_all(uwa_flow *flow, uwa_cells cells, uwa_cell target);

#endif
