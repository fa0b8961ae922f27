/* Small random problems, kept apart from the library so that brute force can
 * solve them from the definitions alone.
 *
 * A model is written in the direction that facts travel. Its sets of facts are
 * masks. In the graph built from it each fact becomes `width` facts, after some
 * padding, so that ranges straddle words. */
#ifndef IFDS_TEST_MODEL_H
#define IFDS_TEST_MODEL_H

#include "ifds/qualified.h"

enum {
  MOST_PROCEDURES = 5,
  MOST_NODES = 8, /* of one procedure; 0 is its start and 1 its exit */
  MOST_FACTS = 5,
  MOST_QUALIFIERS = 3,
  MOST_RULES = 4,
  MOST_EDGES = 320
};

typedef struct model_place {
  uint32_t procedure, node;
} model_place;

typedef struct model_edge {
  ifds_edge_kind kind; /* an exit-to-return edge follows its call-to-start */
  model_place from, to;
  uint32_t around; /* the call-to-return edge of a call-to-start edge */
  uint32_t rule_count;
  ifds_rule rules[MOST_RULES];
  bool has_callee, has_relation;
  uint32_t relation[MOST_QUALIFIERS]; /* the qualifiers that follow each */
  ifds_edge id;                       /* in the graph */
} model_edge;

typedef struct model_procedure {
  uint32_t nodes, facts, padding;
  bool is_entry;
  uint32_t seeds, entry_qualifiers; /* masks; no qualifier means any */
  ifds_node ids[MOST_NODES];        /* in the graph */
} model_procedure;

typedef struct model {
  uint64_t seed;
  bool backward, intersection, recursive;
  uint32_t width;
  uint32_t qualifiers; /* 0 for an ordinary problem */
  uint32_t procedure_count, edge_count;
  model_procedure procedures[MOST_PROCEDURES];
  model_edge edges[MOST_EDGES];
  ifds_graph *graph;
} model;

/* Fills the model and builds its graph, which the caller frees. */
void model_generate(model *m, uint64_t seed, bool qualified);

ifds_scheme *model_scheme(const model *m);

/* The flow function, straight from the words of ifds.h. */
uint32_t model_apply(const model *m, const model_edge *edge, uint32_t before);

typedef struct model_value {
  bool reached;
  uint32_t facts, qualifiers;
} model_value;

typedef struct model_answer {
  model_value at[MOST_PROCEDURES][MOST_NODES];
} model_answer;

/* The meet over all qualifying valid paths, by brute force. */
model_answer model_solve(const model *m, bool same_level);

/* A solution's answer. Checks that all the copies of a fact agree. */
model_answer model_read(const model *m, ifds_solution *solution);

/* Fails the test, naming the seed, unless the facts and reach are the same. */
void model_expect(const model *m, const char *solver, const model_answer *got,
                  const model_answer *expected);

#endif
