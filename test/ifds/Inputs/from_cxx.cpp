// Calls something from each of libifds's solver headers.
#include <ifds/ide.h>
#include <ifds/ifds.h>
#include <ifds/qualified.h>
#include <ifds/relation.h>
#include <ifds/summary.h>

#include <cstdio>

int main() {
  ifds_graph *graph = ifds_graph_new(IFDS_FORWARD, IFDS_UNION);
  ifds_procedure p = ifds_add_procedure(graph, 1);
  ifds_node exit = ifds_exit(graph, p);
  ifds_edge edge = ifds_add_edge(graph, ifds_start(graph, p), exit);
  ifds_gen(graph, edge, 0);
  ifds_add_entry(graph, p);
  ifds_solution *plain = nullptr;
  ifds_solve(graph, nullptr, &plain);

  ifds_ide_free(ifds_ide_new(graph, nullptr));

  ifds_scheme *scheme = ifds_scheme_new(graph, 1);
  ifds_forbid(scheme, edge);
  ifds_solution *qualified = nullptr;
  ifds_solve_qualified(scheme, IFDS_CONTEXT_TUPLING, &qualified);

  ifds_relation *relation = nullptr;
  size_t pairs = 0;
  ifds_edge_relation(graph, edge, &relation);
  ifds_relation_pairs(relation, &pairs);

  ifds_program *program = ifds_program_new();
  ifds_procedure q = ifds_declare_procedure(program, IFDS_NONE);
  ifds_variable x = ifds_declare_formal(program, q);
  ifds_add_flow(program, ifds_entry_point(program, q),
                ifds_exit_point(program, q));
  ifds_add_access(program, ifds_entry_point(program, q), IFDS_WRITES, x);
  ifds_summary *summary = nullptr;
  ifds_summarize(program, IFDS_CALLAHAN, &summary);

  std::printf("holds=%d qualified=%d pairs=%zu killed=%d\n",
              ifds_holds(plain, exit, 0), ifds_holds(qualified, exit, 0), pairs,
              ifds_in_set(summary, IFDS_KILL, IFDS_BY_NAME, q, x));
  ifds_summary_free(summary);
  ifds_program_free(program);
  ifds_relation_free(relation);
  ifds_solution_free(qualified);
  ifds_scheme_free(scheme);
  ifds_solution_free(plain);
  ifds_graph_free(graph);
}
