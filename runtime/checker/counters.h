/* The figures of --stats. Each assumption that can hide a bug has one, under
 * the name that docs/analysis.md gives it. */
#ifndef UW_CHECKER_COUNTERS_H
#define UW_CHECKER_COUNTERS_H

#define UW_COUNTERS(X)                                                         \
  X(FUNCTIONS, "functions", "functions with a body")                           \
  X(INSTRUCTIONS, "instructions", "their instructions, after promotion")       \
  X(CALL_NODES, "call-nodes", "calls that tabulation followed facts into")     \
  X(SUMMARY_EDGES, "summary-edges", "facts that it carried across those")      \
  X(PRUNED, "pruned-calls", "calls that summaries kept facts out of")          \
  X(CANDIDATES, "candidates", "objects that tabulation could not clear")       \
  X(UNDECIDED, "undecided", "candidates neither reported nor refuted")         \
  X(QUERIES, "queries", "searches, each within one function")                  \
  X(STEPS, "steps", "steps of those searches")                                 \
  X(EXHAUSTED, "budget-exhausted", "searches that ran out of steps")           \
  X(DROPPED, "paths-dropped", "searches that dropped a condition of a path")   \
  X(MERGED, "cases-merged", "callees whose values were left unknown")          \
  X(WIDENED, "loops-widened", "searches that let one round stand for many")    \
  X(RECURSION, "recursion-limit", "searches that stopped at deep recursion")   \
  X(UNKNOWN_CALL, "unknown-call-writes",                                       \
    "objects taken as written by a function with no body or model")            \
  X(ESCAPE, "escape-writes", "objects taken as written once out of sight")     \
  X(ALIAS, "alias-writes", "reads taken as written through another pointer")   \
  X(INDEX, "index-writes-all",                                                 \
    "searches that met a write at an unknown index or length")                 \
  X(INDEX_READ, "index-reads-written",                                         \
    "searches that needed data to choose an unwritten element")                \
  X(CALLERS, "callers-limit", "objects at rest, not followed into callers")    \
  X(CONSTRUCTORS, "constructors",                                              \
    "those that leave a member unwritten at rest")                             \
  X(RECORDS, "records-cut", "types that too many functions can get at")

#define UW_COUNTER_ID(id, name, meaning) UW_COUNT_##id,
typedef enum uw_counter_id {
  UW_COUNTERS(UW_COUNTER_ID) UW_COUNTER_COUNT
} uw_counter_id;

#endif
