/* A built-in problem, set up for one program. */
#ifndef UW_PROBLEMS_SOLVING_H
#define UW_PROBLEMS_SOLVING_H

#include "problems/problem.h"
#include "supergraph/api/instance.h"

/* All zeros is empty. It must not move once it is begun. */
typedef struct uw_solving {
  const uw_problem *problem;
  const uw_code *code;
  uwa_program view;
  uwa_solution instance;
  uw_context context;
} uw_solving;

/* The problem of this name. Without one, the error lists the names. */
const uw_problem *uw_find_problem(const char *name, uw_error *error);

/* Builds the problem's supergraph, for uw_instance_solve. The caller frees
 * `solving` even if this fails. */
bool uw_solving_begin(uw_solving *solving, const uw_problem *problem,
                      const uw_program *program, const uw_library *library,
                      uw_code_options options, uw_error *error);
void uw_solving_free(uw_solving *solving);

/* Lets the problem add its warnings about a node to the solved instance. Lack
 * of memory takes the escape of `caller`. */
void uw_check_node(uw_solving *solving, uint32_t id, uw_arena *caller);

#endif
