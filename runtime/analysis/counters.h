/* The figures of --stats. Each assumption that can hide a bug has one, under
 * the name that docs/analysis.md gives it. */
#ifndef UW_ANALYSIS_COUNTERS_H
#define UW_ANALYSIS_COUNTERS_H

#define UW_COUNTERS(X)                                                         \
  X(FUNCTIONS, "functions", "functions with a body")                           \
  X(INSTRUCTIONS, "instructions", "their instructions, after promotion")       \
  X(CANDIDATES, "candidates", "objects that stage one could not clear")        \
  X(QUERIES, "queries", "candidates and calling contexts that were searched")  \
  X(STEPS, "steps", "steps of those searches")                                 \
  X(PRUNED, "pruned-calls", "calls that summaries kept facts out of")          \
  X(EXHAUSTED, "budget-exhausted", "searches that ran out of steps")           \
  X(CROWDED, "paths-dropped", "searches that met too many distinct paths")     \
  X(UNKNOWN_CALL, "unknown-call-writes",                                       \
    "objects taken as written by a function with no body or model")            \
  X(ESCAPE, "escape-writes", "objects taken as written once out of sight")     \
  X(ALIAS, "alias-writes", "reads taken as written through another pointer")   \
  X(INDEX, "index-writes-all",                                                 \
    "writes at an unknown index or length, taken to cover all they may")       \
  X(INDEX_READ, "index-reads-written",                                         \
    "reads at an unknown index, taken to hit a written element")               \
  X(CALLERS, "callers-limit", "objects not followed into further callers")

#define UW_COUNTER_ID(id, name, meaning) UW_COUNT_##id,
typedef enum uw_counter_id {
  UW_COUNTERS(UW_COUNTER_ID) UW_COUNTER_COUNT
} uw_counter_id;

#endif
