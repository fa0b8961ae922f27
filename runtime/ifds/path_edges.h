/* Path edges, and the summary edges made from them.
 *
 * The path edges from a procedure's start to one node are a relation between
 * facts. Nearly all of them come from the zero fact or lead from a fact to
 * itself, so each of those kinds is one bit set and only the rest are listed.
 *
 * Edges from a fact to itself are followed for all facts at once, whether or
 * not a caller brings them, since that costs no more. Edges from one fact to
 * another are followed only for the procedure's `active` facts, and only for
 * the sources that have news since they last took the same hop. */
#ifndef IFDS_PATH_EDGES_H
#define IFDS_PATH_EDGES_H

#include "ifds/hops.h"
#include "ifds/moves.h"
#include "ifds/relevance.h"
#include "ifds/solver.h"

/* The path edges that end at one station. */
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
  const uint64_t *relevant; /* null until the procedure has a move */
  uint32_t exit;            /* its station, or IFDS_NONE */
  uint64_t version;         /* how often the exit has had news */
} ifds_space;

/* What a hop has yet to carry. A source has news when it gains a path edge to
 * the hop's station, or becomes active after it was held back. */
typedef struct ifds_backlog {
  ifds_sources news;
  ifds_sources held_back; /* read by a copy, but not active */
  uint64_t version;       /* of the callee, when the hop was last taken */
} ifds_backlog;

typedef struct ifds_table {
  ifds_job *job;
  const ifds_plan *plan;
  ifds_layout layout;
  ifds_hops hops;
  ifds_space *spaces;     /* by procedure */
  ifds_paths *paths;      /* by station */
  ifds_backlog *backlogs; /* by hop */
  /* If it is set, a move to an irrelevant fact counts as an edge from zero.
   * That suits values alone, and only if the active facts are the arrived ones.
   */
  ifds_relevance *relevance;
  /* Room for intermediate results. */
  uint64_t *keep, *gen;
  ifds_spans summary_copies;
  ifds_moves summary_moves;
  ifds_tally tally, origins;
} ifds_table;

/* Begins each reached procedure with its empty paths. Its active facts are the
 * arrived ones. The `from_zero` rows go in `arena`. */
ifds_table ifds_table_new(ifds_job *job, uw_arena *arena,
                          const ifds_plan *plan);

/* Extends the path edges along a hop; at a call, along the summary edges that
 * the callee has so far. Tells whether the hop's target gained any. */
bool ifds_table_extend(ifds_table *table, uint32_t hop);

/* Adds what holds at a call to what has arrived in the callee. Returns the new
 * facts. */
ifds_sources ifds_table_enter(ifds_table *table, const ifds_plan_edge *call);

/* Applies the path edges to the arrived facts. This spends the table. */
ifds_values ifds_table_values(ifds_table *table, uw_arena *arena);

/* A flow function within one procedure, ready to be applied by the word. */
typedef struct ifds_transfer {
  const uint64_t *keep;    /* the facts that are their own source */
  const ifds_span *copies; /* sorted */
  uint32_t copy_count;
  ifds_moves moves; /* more copies, by the word; only summary edges have them */
} ifds_transfer;

/* The summary edges from facts across a call, given the callee's path edges at
 * its exit. Those to `subsumed` targets may be left out. They live in the
 * table's room. */
ifds_transfer ifds_summary_edges(ifds_table *table, const ifds_plan_edge *call,
                                 const ifds_paths *exit,
                                 const uint64_t *subsumed);

#endif
