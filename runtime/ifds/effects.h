/* A program's summary, and the passes that fill it in.
 *
 * A set of variables is a row with a slot for each one that its procedure can
 * address: the globals, then those of the procedures around it from the outside
 * in, then its own. A variable has the same slot everywhere, and what a callee
 * shares with its caller, Myers's SCOPE, is a prefix of both rows. */
#ifndef IFDS_EFFECTS_H
#define IFDS_EFFECTS_H

#include "ifds/program.h"
#include "ifds/solver.h"
#include "support/hash.h"

enum { IFDS_SET_COUNT = IFDS_LIVE + 1 };

typedef struct ifds_effects {
  uint32_t scope, slots, words;
  uint64_t
      *sets[2][IFDS_SET_COUNT]; /* by ifds_aliasing; null if not computed */
  uint64_t *aliased;            /* null if no variable is */
  uint32_t first_alias, alias_count;
} ifds_effects;

struct ifds_summary {
  ifds_job job;
  const ifds_program *program;
  ifds_analysis analysis;
  ifds_effects *effects; /* by procedure */
  uint32_t most_words;
  uint32_t *slots;        /* by variable */
  ifds_lists variables;   /* by owner; the globals come after all procedures */
  ifds_lists bindings;    /* by invocation */
  ifds_lists invocations; /* by point */
  UW_VECTOR(ifds_alias) aliases;
  UW_VECTOR(ifds_psg_node) nodes;
  UW_VECTOR(ifds_psg_edge) edges;
};

static inline uint64_t *ifds_by_name(const ifds_summary *summary, ifds_set set,
                                     ifds_procedure procedure) {
  return summary->effects[procedure].sets[IFDS_BY_NAME][set];
}

/* Myers's propagation phase: MOD and REF by name. */
void ifds_propagate_effects(ifds_summary *summary);

/* His closure phase: the alias pairs, and each procedure's `aliased`. */
void ifds_find_aliases(ifds_summary *summary);

/* Makes every procedure's set with aliases from its set by name. */
void ifds_correct_for_aliases(ifds_summary *summary, ifds_set set);

/* What the solver needs of the program summary graph beyond its public nodes
 * and edges. A node's rows have its procedure's SCOPE for the node of the outer
 * variables, and otherwise one bit. */
typedef struct ifds_psg {
  UW_VECTOR(uint64_t *) uses;        /* by node: what reaches a use */
  UW_VECTOR(const uint64_t *) masks; /* by edge: what reaches; null for all */
  uw_map anchors;
} ifds_psg;

ifds_psg ifds_build_psg(ifds_summary *summary);

/* A variable's node of some kind at a point, or IFDS_NONE. */
uint32_t ifds_psg_find(const ifds_psg *psg, ifds_psg_kind kind,
                       ifds_point point, ifds_variable variable);

/* How many bits the node's rows have. */
uint32_t ifds_psg_width(const ifds_summary *summary, uint32_t node);

/* Callahan's KILL and USE by name, and LIVE both ways. */
void ifds_solve_psg(ifds_summary *summary, const ifds_psg *psg);

/* Whether a call of the procedure may modify or use the slot. */
static inline bool ifds_touches(const ifds_summary *summary,
                                ifds_procedure procedure, uint32_t slot) {
  return uw_bit_test(ifds_by_name(summary, IFDS_MOD, procedure), slot) ||
         uw_bit_test(ifds_by_name(summary, IFDS_REF, procedure), slot);
}

#endif
