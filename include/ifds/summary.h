/* Side-effect summaries of procedures with reference parameters: Myers's
 * may-modify, may-use and alias pairs, and Callahan's KILL, USE and LIVE.
 *
 * Describe a program's variables, control flow and invocations, summarize it,
 * and read the sets. Procedures may nest, as in Pascal: one can address the
 * globals, its own variables and those of the procedures around it.
 *
 * Procedures, variables, points and invocations are numbered from 0 in the
 * order they are made. Errors are remembered as a graph's are. */
#ifndef IFDS_SUMMARY_H
#define IFDS_SUMMARY_H

#include "ifds/ifds.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef uint32_t ifds_variable;
typedef uint32_t ifds_point;
typedef uint32_t ifds_invocation;

/* ---- Describing a program ---- */

typedef struct ifds_program ifds_program;

ifds_program *ifds_program_new(void);
void ifds_program_free(ifds_program *program);

/* Adds a procedure inside `parent`, or at the top if that is IFDS_NONE, then
 * its entry point, then its exit point. */
ifds_procedure ifds_declare_procedure(ifds_program *program,
                                      ifds_procedure parent);
ifds_point ifds_entry_point(const ifds_program *program,
                            ifds_procedure procedure);
ifds_point ifds_exit_point(const ifds_program *program,
                           ifds_procedure procedure);

/* Adds a local of `owner`, or a global if that is IFDS_NONE. */
ifds_variable ifds_declare_variable(ifds_program *program,
                                    ifds_procedure owner);

/* Adds a formal parameter that is passed by reference. */
ifds_variable ifds_declare_formal(ifds_program *program, ifds_procedure owner);

/* Adds a point of control flow. At a point the uses come first, then one of
 * its invocations, if it has any, and then the modifications. */
ifds_point ifds_add_point(ifds_program *program, ifds_procedure procedure);
void ifds_add_flow(ifds_program *program, ifds_point from, ifds_point to);

typedef enum ifds_access {
  IFDS_READS,
  IFDS_WRITES,    /* all of the variable, for certain */
  IFDS_MAY_WRITE, /* part of it, or only perhaps */
} ifds_access;

void ifds_add_access(ifds_program *program, ifds_point point,
                     ifds_access access, ifds_variable variable);

/* Adds a possible callee at a point. It must be declared at the top, in the
 * caller, or in a procedure around the caller. */
ifds_invocation ifds_add_invocation(ifds_program *program, ifds_point point,
                                    ifds_procedure callee);

/* Passes `actual` as the callee's `formal`. A formal may stay unbound. */
void ifds_bind(ifds_program *program, ifds_invocation invocation,
               ifds_variable actual, ifds_variable formal);

/* ---- Summaries ---- */

typedef struct ifds_summary ifds_summary;

typedef enum ifds_analysis {
  IFDS_MYERS,   /* MOD, REF and alias pairs; ignores control flow */
  IFDS_CALLAHAN /* those, and KILL, USE, LIVE and the program summary graph */
} ifds_analysis;

/* On failure *summary is null. The program must outlive the summary, and not
 * change meanwhile. Several threads may read one summary. */
ifds_status ifds_summarize(const ifds_program *program, ifds_analysis analysis,
                           ifds_summary **summary);
void ifds_summary_free(ifds_summary *summary);

/* MOD and REF range over all that a procedure can address; KILL, USE and LIVE
 * leave out its own locals. */
typedef enum ifds_set {
  IFDS_MOD,  /* may be modified by a call of the procedure */
  IFDS_REF,  /* may be used */
  IFDS_KILL, /* in MOD, and overwritten on every path to the exit */
  IFDS_USE,  /* may be used before it is overwritten */
  IFDS_LIVE  /* may be used after the exit, before it is overwritten */
} ifds_set;

typedef enum ifds_aliasing {
  /* As if different names were different storage. True in every context, once
   * the caller maps the names to its own. */
  IFDS_BY_NAME,
  /* Corrected for the alias pairs, and so safe inside the procedure. */
  IFDS_WITH_ALIASES
} ifds_aliasing;

bool ifds_in_set(const ifds_summary *summary, ifds_set set,
                 ifds_aliasing aliasing, ifds_procedure procedure,
                 ifds_variable variable);

/* Writes up to `room` members, and returns how many there are. Outer variables
 * come first, and those of one owner are in order. */
size_t ifds_list_set(const ifds_summary *summary, ifds_set set,
                     ifds_aliasing aliasing, ifds_procedure procedure,
                     ifds_variable *members, size_t room);

/* Whether an invocation may modify (IFDS_MOD) or use (IFDS_REF) a variable of
 * its caller. False for the other sets. */
bool ifds_invocation_affects(const ifds_summary *summary, ifds_set set,
                             ifds_aliasing aliasing, ifds_invocation invocation,
                             ifds_variable variable);

typedef struct ifds_alias {
  ifds_variable other, formal;
} ifds_alias;

/* The pairs that some chain of calls makes the same storage and whose `formal`
 * is this procedure's, each once, sorted by formal. They also hold in the
 * procedures nested in it. */
const ifds_alias *ifds_alias_pairs(const ifds_summary *summary,
                                   ifds_procedure procedure, size_t *count);

/* ---- The program summary graph ---- */

typedef enum ifds_psg_kind {
  IFDS_PSG_ENTRY,
  IFDS_PSG_EXIT,
  IFDS_PSG_CALL,
  IFDS_PSG_RETURN,
  /* Where control flow merges. Only a variable that is passed at many calls has
   * these, to keep its edges from growing quadratically. */
  IFDS_PSG_JOIN
} ifds_psg_kind;

typedef struct ifds_psg_node {
  ifds_psg_kind kind;
  ifds_procedure procedure;
  ifds_point point;
  /* One of the procedure's own, or IFDS_NONE for the node that stands for all
   * outer variables as a bit vector. */
  ifds_variable variable;
  bool reaches_use; /* has an edge to the paper's "use" node */
} ifds_psg_node;

/* Indexes of nodes. Edges from a call or an exit are bindings; the others say
 * that a value reaches within a procedure. */
typedef struct ifds_psg_edge {
  uint32_t from, to;
} ifds_psg_edge;

/* An exit follows its entry in the array, and a return its call. */
const ifds_psg_node *ifds_psg_nodes(const ifds_summary *summary, size_t *count);
const ifds_psg_edge *ifds_psg_edges(const ifds_summary *summary, size_t *count);

#ifdef __cplusplus
}
#endif

#endif
