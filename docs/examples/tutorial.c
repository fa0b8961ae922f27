/* Which variables may be uninitialized in this program?
 *
 *   int g;
 *   main() { int x; read(x); P(x); }
 *   P(a)   { if (a > 0) { read(g); a = a - g; P(a); print(a, g); } }
 */
#include <ifds/ifds.h>
#include <stdio.h>

/* Fact 0 is g in both procedures. Fact 1 is x in main, and a in P. */
enum { G = 0, X = 1, A = 1, FACTS = 2 };

/* Adds a statement after *at, moves *at past it, and returns its edge. */
static ifds_edge statement(ifds_graph *graph, ifds_node *at) {
  ifds_node before = *at;
  *at = ifds_add_node(graph, ifds_procedure_of(graph, before));
  return ifds_add_edge(graph, before, *at);
}

static void call(ifds_graph *graph, ifds_node *at, ifds_procedure callee,
                 ifds_fact argument) {
  ifds_node before = *at;
  *at = ifds_add_node(graph, ifds_procedure_of(graph, before));
  ifds_edge around = ifds_add_call(graph, before, *at);
  ifds_edge into = ifds_add_callee(graph, around, callee);
  ifds_copy(graph, into, argument, A); /* by value: in, but not back */
  ifds_pass(graph, into, G, G, 1);     /* the callee decides about g */
}

static void show(ifds_solution *solution, const char *place, ifds_node node) {
  printf("  %s:%s%s\n", place, ifds_holds(solution, node, G) ? " g" : "",
         ifds_holds(solution, node, A) ? " a" : "");
}

int main(void) {
  ifds_graph *graph = ifds_graph_new(IFDS_FORWARD, IFDS_UNION);
  ifds_procedure program = ifds_add_procedure(graph, FACTS);
  ifds_procedure p = ifds_add_procedure(graph, FACTS);
  ifds_seed(graph, program, 0, FACTS); /* nothing is initialized at first */

  ifds_node at = ifds_start(graph, program);
  ifds_kill(graph, statement(graph, &at), X); /* read(x) */
  call(graph, &at, p, X);
  ifds_add_edge(graph, at, ifds_exit(graph, program));

  at = ifds_start(graph, p);
  ifds_add_edge(graph, at, ifds_exit(graph, p)); /* when a <= 0 */
  ifds_kill(graph, statement(graph, &at), G);    /* read(g) */
  ifds_copy(graph, statement(graph, &at), G, A); /* a = a - g */
  call(graph, &at, p, A);
  ifds_node print = at;
  ifds_add_edge(graph, print, ifds_exit(graph, p));

  ifds_options runs[] = {{.algorithm = IFDS_TABULATION},
                         {.algorithm = IFDS_NAIVE}};
  ifds_status status = IFDS_OK;
  for (int i = 0; i < 2 && status == IFDS_OK; i++) {
    ifds_solution *solution = NULL;
    status = ifds_solve(graph, &runs[i], &solution);
    if (status == IFDS_OK) {
      puts(runs[i].algorithm == IFDS_NAIVE ? "naive" : "tabulation");
      show(solution, "at the print", print);
      show(solution, "at P's exit", ifds_exit(graph, p));
    }
    ifds_solution_free(solution);
  }
  ifds_graph_free(graph);
  if (status != IFDS_OK)
    fprintf(stderr, "tutorial: %s\n", ifds_describe(status));
  return status != IFDS_OK;
}
