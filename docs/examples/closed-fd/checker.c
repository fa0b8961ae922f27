/* Finds file descriptors that are used after they are closed. */
#include <unwritten/analysis.h>

#include <stdio.h>
#include <string.h>

/* The cell that a call's first argument is a copy of, or UWA_NONE. */
static uwa_cell descriptor(uwa_program *program, const uwa_node_info *node) {
  if (!node->arguments.count)
    return UWA_NONE;
  uwa_term term = uwa_argument_at(program, node->arguments.first).term;
  return term.kind == UWA_COPY ? term.id : UWA_NONE;
}

/* close(fd) makes fd closed, and `a = b` makes a whatever b is. */
static void normal(void *program, uwa_flow *flow, const uwa_node_info *node) {
  uwa_cell fd = descriptor(program, node);
  if (fd != UWA_NONE && strcmp(node->callee, "close") == 0)
    uwa_gen(flow, fd);
  UWA_EACH (id, node->assignments) {
    uwa_assignment assignment = uwa_assignment_at(program, id);
    uwa_kill(flow, assignment.target);
    if (assignment.value.term.kind == UWA_COPY)
      uwa_copy(flow, assignment.value.term.id, assignment.target);
  }
}

/* A callee that closes its parameter has closed the caller's argument. */
static void ret(void *program, uwa_flow *flow, const uwa_call *call) {
  uwa_pass(flow, call);
  for (uint32_t k = 0; k < call->arguments.count; k++) {
    uwa_term term = uwa_argument_at(program, call->arguments.first + k).term;
    if (term.kind == UWA_COPY)
      uwa_copy(flow, uwa_parameter_at(program, call->callee, k).cell, term.id);
  }
}

static bool takes_descriptor(const char *name) {
  return !strcmp(name, "read") || !strcmp(name, "write") ||
         !strcmp(name, "fsync") || !strcmp(name, "close");
}

int main(int argc, char **argv) {
  uwa_error error;
  uwa_program *program = uwa_load(argv + (argc > 0), &error);
  uwa_problem problem = {.name = "closed-fd",
                         .meaning = "closed",
                         .normal = normal,
                         .ret = ret,
                         .context = program};
  uwa_solution *solution = uwa_solve(program, &problem, &error);

  for (uwa_node id = 0; id < uwa_count(program).nodes; id++) {
    uwa_node_info node = uwa_node_at(program, id);
    uwa_cell fd = descriptor(program, &node);
    if (takes_descriptor(node.callee) && uwa_holds(solution, id, fd))
      uwa_warn(solution, (uwa_finding){.fact = {id, fd, 0}},
               "'%s' is passed to '%s' after it is closed",
               uwa_cell_at(program, fd).name, node.callee);
  }

  int status = uwa_report(solution, &error);
  if (status == 2)
    fprintf(stderr, "closed-fd: error: %s\n", error.message);
  uwa_solution_free(solution);
  uwa_program_free(program);
  return status;
}
