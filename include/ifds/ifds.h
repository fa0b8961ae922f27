/* libifds: interprocedural, finite, distributive subset problems.
 *
 * Build a supergraph, give its edges flow functions, solve it, and ask which
 * facts hold at which nodes.
 *
 * Procedures, nodes and edges are numbered from 0 in the order they are made.
 * Each procedure has its own facts, numbered from 0. The zero fact, which
 * holds wherever control reaches, is implicit.
 *
 * A graph remembers its first error and ignores every later change, so a
 * client may build without checking and test only ifds_solve's result. A null
 * graph counts as one that ran out of memory. Functions that return an id
 * return IFDS_NONE on failure.
 *
 * The library has no global state. Several threads may read or solve one
 * graph at once; a solution belongs to one thread at a time. */
#ifndef IFDS_IFDS_H
#define IFDS_IFDS_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef uint32_t ifds_procedure;
typedef uint32_t ifds_node;
typedef uint32_t ifds_edge;
typedef uint32_t ifds_fact;

/* No procedure, node, edge, fact or variable. */
#define IFDS_NONE UINT32_C(0xffffffff)
/* The zero fact, where a path or a relation has to name it. */
#define IFDS_ZERO UINT32_C(0xfffffffe)
/* The most facts that one procedure can have. */
#define IFDS_MAX_FACTS UINT32_C(0x40000000)

typedef enum ifds_status {
  IFDS_OK,
  IFDS_OUT_OF_MEMORY,
  IFDS_TOO_LARGE,
  IFDS_BAD_PROCEDURE,
  IFDS_BAD_NODE,
  IFDS_BAD_EDGE,
  IFDS_BAD_FACT,
  IFDS_BAD_QUALIFIER,
  IFDS_BAD_VARIABLE,
  IFDS_BAD_OPTION,
  IFDS_CROSSES_PROCEDURES,
  IFDS_OUT_OF_SCOPE,
  IFDS_NO_PATH
} ifds_status;

/* One line that names the cause. The string is static. */
const char *ifds_describe(ifds_status status);

/* ---- Building a supergraph ---- */

typedef struct ifds_graph ifds_graph;

/* Edges always point the way that control flows. In a backward problem, facts
 * travel against them: a flow function takes the facts at its edge's target to
 * those at its source, and an entry procedure is entered at its exit. A node
 * with no path to its exit is then never reached; give an endless loop an edge
 * to the exit that kills everything (union) or generates everything
 * (intersection). */
typedef enum ifds_direction { IFDS_FORWARD, IFDS_BACKWARD } ifds_direction;

/* Whether a fact must hold on some path or on every path. */
typedef enum ifds_meet { IFDS_UNION, IFDS_INTERSECTION } ifds_meet;

ifds_graph *ifds_graph_new(ifds_direction direction, ifds_meet meet);
void ifds_graph_free(ifds_graph *graph);

/* The graph's first error, or IFDS_OK. */
ifds_status ifds_graph_status(const ifds_graph *graph);

/* Adds a procedure, then its start node, then its exit node. */
ifds_procedure ifds_add_procedure(ifds_graph *graph, uint32_t fact_count);
ifds_node ifds_start(const ifds_graph *graph, ifds_procedure procedure);
ifds_node ifds_exit(const ifds_graph *graph, ifds_procedure procedure);

ifds_node ifds_add_node(ifds_graph *graph, ifds_procedure procedure);

/* Adds an edge within one procedure. */
ifds_edge ifds_add_edge(ifds_graph *graph, ifds_node from, ifds_node to);

/* Adds a call, and returns its call-to-return-site edge. */
ifds_edge ifds_add_call(ifds_graph *graph, ifds_node call,
                        ifds_node return_site);

/* Gives a call one more possible callee. Returns the call-to-start edge; the
 * exit-to-return-site edge has the next number. */
ifds_edge ifds_add_callee(ifds_graph *graph, ifds_edge call_to_return,
                          ifds_procedure callee);

/* Makes the analysis begin at this procedure, with no fact holding. A graph
 * may have any number of entries. */
void ifds_add_entry(ifds_graph *graph, ifds_procedure procedure);

/* As ifds_add_entry, and these facts hold when the analysis begins there. */
void ifds_seed(ifds_graph *graph, ifds_procedure procedure, ifds_fact first,
               uint32_t count);

/* ---- Flow functions ----
 *
 * An edge's flow function is a set of rules, whose order does not matter. The
 * sources of a fact are the facts copied to it and, on an edge within one
 * procedure, the fact itself unless it is killed. A fact holds after the edge
 * if it is generated, or if it has sources and one of them held before (all of
 * them, in an intersection problem). So `x = y` kills x and copies y to x.
 *
 * An edge between procedures carries only what it generates or copies. In an
 * intersection problem, the edge by which facts come back from a callee has no
 * say on the facts that it does not name.
 *
 * A range costs about as much as one fact. */

void ifds_gen(ifds_graph *graph, ifds_edge edge, ifds_fact fact);
void ifds_kill(ifds_graph *graph, ifds_edge edge, ifds_fact fact);
void ifds_copy(ifds_graph *graph, ifds_edge edge, ifds_fact from, ifds_fact to);

void ifds_gen_range(ifds_graph *graph, ifds_edge edge, ifds_fact first,
                    uint32_t count);
void ifds_kill_range(ifds_graph *graph, ifds_edge edge, ifds_fact first,
                     uint32_t count);
/* Copies from + i to to + i, for each i below count. */
void ifds_copy_range(ifds_graph *graph, ifds_edge edge, ifds_fact from,
                     ifds_fact to, uint32_t count);

/* Lets the callee decide these facts of the caller, as for a global or an
 * argument passed by reference: copies them in, copies them back, and keeps
 * them from going around the call. Right for either direction and meet. Where
 * a call has several callees, pass the facts to each. */
void ifds_pass(ifds_graph *graph, ifds_edge call_to_start,
               ifds_fact caller_first, ifds_fact callee_first, uint32_t count);

/* ---- Reading a supergraph ---- */

typedef enum ifds_edge_kind {
  IFDS_NORMAL,
  IFDS_CALL_TO_RETURN,
  IFDS_CALL_TO_START,
  IFDS_EXIT_TO_RETURN
} ifds_edge_kind;

typedef struct ifds_edge_info {
  ifds_edge_kind kind;
  ifds_node from, to; /* IFDS_NONE if there is no such edge */
  ifds_edge call;     /* its call's call-to-return-site edge, or IFDS_NONE */
} ifds_edge_info;

typedef enum ifds_rule_kind {
  IFDS_RULE_GEN,
  IFDS_RULE_KILL,
  IFDS_RULE_COPY
} ifds_rule_kind;

typedef struct ifds_rule {
  ifds_rule_kind kind;
  ifds_fact from; /* the first source of a copy; otherwise equal to `to` */
  ifds_fact to;   /* the first fact generated, killed or copied to */
  uint32_t count;
} ifds_rule;

typedef struct ifds_sizes {
  uint32_t procedures, calls, nodes, edges;
  uint32_t most_facts; /* in any one procedure */
  /* Of the exploded supergraph, the zero fact included. */
  uint64_t exploded_nodes, exploded_edges;
} ifds_sizes;

uint32_t ifds_procedure_count(const ifds_graph *graph);
uint32_t ifds_node_count(const ifds_graph *graph);
uint32_t ifds_edge_count(const ifds_graph *graph);
uint32_t ifds_fact_count(const ifds_graph *graph, ifds_procedure procedure);
ifds_procedure ifds_procedure_of(const ifds_graph *graph, ifds_node node);
ifds_edge_info ifds_edge_at(const ifds_graph *graph, ifds_edge edge);

/* Writes up to `room` of the edge's rules, and returns how many it has.
 * Adjacent ranges may have been joined. */
size_t ifds_edge_rules(const ifds_graph *graph, ifds_edge edge,
                       ifds_rule *rules, size_t room);

ifds_status ifds_measure(const ifds_graph *graph, ifds_sizes *sizes);

/* ---- Solving ---- */

typedef struct ifds_solution ifds_solution;

typedef enum ifds_algorithm {
  /* Reps, Horwitz and Sagiv's. Exact, and the one to use. */
  IFDS_TABULATION,
  /* Follows all paths, even those that return to the wrong call. */
  IFDS_NAIVE,
  /* Sharir and Pnueli's two phases. Exact. */
  IFDS_FUNCTIONAL,
  /* Sharir and Pnueli's call strings; see `depth`. */
  IFDS_CALL_STRINGS,
  /* Works only when asked, and remembers what it learns. Exact. */
  IFDS_DEMAND
} ifds_algorithm;

/* All zeros is whole-program tabulation. */
typedef struct ifds_options {
  ifds_algorithm algorithm;
  /* How many of the latest calls a call string keeps. 0 keeps them all, which
   * is exact, unless the program is recursive; then it keeps 2. */
  uint32_t depth;
  /* Follow only paths on which every call has returned, which gives each entry
   * procedure's own effect on its seeds. Other procedures count as unreached.
   * The naive algorithm refuses this. */
  bool same_level;
} ifds_options;

/* `options` may be null. On failure *solution is null. The solution does not
 * refer to the graph, which may then be changed or freed. */
ifds_status ifds_solve(const ifds_graph *graph, const ifds_options *options,
                       ifds_solution **solution);
void ifds_solution_free(ifds_solution *solution);

/* Whether any path leads from an entry to the node. */
bool ifds_reached(ifds_solution *solution, ifds_node node);

/* Whether the fact holds at the node. None holds at an unreached node. */
bool ifds_holds(ifds_solution *solution, ifds_node node, ifds_fact fact);

/* The first fact at or after `from` that holds at the node, or IFDS_NONE. */
ifds_fact ifds_next_fact(ifds_solution *solution, ifds_node node,
                         ifds_fact from);

/* The first error of a query: a bad node or fact, or a demand query that ran
 * out of memory. Such a query answers false or IFDS_NONE. */
ifds_status ifds_solution_status(const ifds_solution *solution);

/* The work done so far: visits to nodes or edges, or to exploded nodes on
 * demand. */
uint64_t ifds_steps(const ifds_solution *solution);

/* ---- Realizable paths ---- */

typedef struct ifds_step {
  ifds_edge edge; /* that led here; IFDS_NONE in the first step */
  ifds_node node;
  ifds_fact fact; /* may be IFDS_ZERO */
} ifds_step;

/* Finds a realizable path from an entry to the fact (or IFDS_ZERO) at the
 * node, in the order that facts travel. In an intersection problem it is a
 * path on which the fact fails to hold. Solving records nothing for this: the
 * search runs now. The steps last until the solution's next path.
 *
 * Returns IFDS_NO_PATH if there is none, as for a fact that only an inexact
 * algorithm finds, and IFDS_TOO_LARGE past 2^24 steps. */
ifds_status ifds_find_path(ifds_solution *solution, ifds_node node,
                           ifds_fact fact, const ifds_step **steps,
                           size_t *count);

#ifdef __cplusplus
}
#endif

#endif
