/* Path edges, and the summary edges made from them.
 *
 * The path edges from a procedure's start to one node are a relation between
 * facts. Nearly all of them come from the zero fact or lead from a fact to
 * itself, so each of those kinds is one bit set and only the rest are listed.
 *
 * Edges from a fact to itself are followed for all facts at once, whether or
 * not a caller brings them, since that costs no more. Edges from one fact to
 * another are followed only for the procedure's `active` facts. */
#ifndef IFDS_PATH_EDGES_H
#define IFDS_PATH_EDGES_H

#include "ifds/moves.h"
#include "ifds/solver.h"

/* The path edges that end at one node. */
typedef struct ifds_paths {
  uint64_t *from_zero;
  uint64_t *unmoved; /* only the procedure's `entry_words` */
  ifds_moves moved;
} ifds_paths;

typedef struct ifds_space {
  uint32_t words;
  /* A call can bring only facts in this many words. It is 0 for a procedure
   * that is never called, whose seeds then count as coming from zero. */
  uint32_t entry_words;
  uint64_t *arrived; /* the facts known to hold at the start */
  const uint64_t *active;
} ifds_space;

typedef struct ifds_table {
  ifds_job *job;
  const ifds_plan *plan;
  ifds_layout layout;
  ifds_space *spaces; /* by procedure */
  ifds_paths *paths;  /* by position */
  /* Gains bit x % 64 whenever a copy reads a fact x that is not active. */
  uint64_t held_back;
  /* Room for intermediate results. */
  uint64_t *keep, *gen;
  ifds_spans summary_copies;
  ifds_moves summary_moves, copied, merged;
  ifds_tally tally;
  uint64_t *read;       /* the sources of the summary moves, when needed */
  uint32_t *first_move; /* and where the moves of each begin */
} ifds_table;

/* Begins each reached procedure with its empty paths. Its active facts are the
 * arrived ones. The `from_zero` rows go in `arena`. */
ifds_table ifds_table_new(ifds_job *job, uw_arena *arena,
                          const ifds_plan *plan);

/* Extends the path edges at an edge's source along the edge or, if that is a
 * call-to-start edge, along the summary edges that the callee has so far.
 * Returns the position that gained path edges, or IFDS_NONE. */
uint32_t ifds_table_extend(ifds_table *table, const ifds_plan_edge *edge);

/* Adds what holds at a call to what has arrived in the callee. Returns bit
 * x % 64 for each new fact x. */
uint64_t ifds_table_enter(ifds_table *table, const ifds_plan_edge *call);

/* Applies the path edges to the arrived facts. This spends the table. */
ifds_values ifds_table_values(ifds_table *table, uw_arena *arena);

/* A flow function within one procedure, ready to be applied by the word. */
typedef struct ifds_transfer {
  const uint64_t *keep; /* the facts that are their own source */
  uint64_t *gen;
  const ifds_span *copies; /* sorted */
  uint32_t copy_count;
  ifds_moves moves; /* more copies, by the word; only summary edges have them */
} ifds_transfer;

/* The summary edges across a call, given the callee's path edges at its exit.
 * They live in the table's room. */
ifds_transfer ifds_summary_edges(ifds_table *table, const ifds_plan_edge *call,
                                 const ifds_paths *exit);

#endif
