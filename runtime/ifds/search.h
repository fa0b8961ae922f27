/* Data flow tracing on demand, for qualifiers too many to list in advance.
 *
 * Holley and Rosen trace a problem by copying each node once for each
 * qualifier. Here the client follows paths with states of its own, and the
 * search decides which of them deserve a copy of a node: a state goes on only
 * if it brings a fact there under a qualifier that the fact has not had there.
 * States are never merged, so every path that is followed really qualifies.
 *
 * A qualifier is a tuple of atoms. Past a few tuples for one fact and node, a
 * state must bring a new atom, not just a new combination, and past a few more
 * it is dropped; the search then says that it was not exhaustive.
 *
 * The client may begin with coarse qualifiers and refine them as it learns what
 * branches depend on. Requalifying wakes the states that now differ. */
#ifndef IFDS_SEARCH_H
#define IFDS_SEARCH_H

#include "support/hash.h"
#include "support/vector.h"

#include <stdbool.h>

enum { IFDS_SEARCH_FACTS = 24, IFDS_SEARCH_ATOMS = 48 };

/* What tells a state from others, all as hashes. With no fact, it stands for
 * the zero fact. */
typedef struct ifds_search_key {
  uint64_t node;
  uint32_t fact_count, atom_count;
  uint64_t facts[IFDS_SEARCH_FACTS];
  uint64_t atoms[IFDS_SEARCH_ATOMS];
} ifds_search_key;

typedef struct ifds_search_item {
  void *state;
  /* It waits for all the other states, and never stands in for one of them. */
  bool deferred;
} ifds_search_item;

typedef struct ifds_search_queue {
  UW_VECTOR(void *) states;
  uint32_t next;
} ifds_search_queue;

/* Set the first four members, and leave the others zero. */
typedef struct ifds_search {
  uw_arena *arena;
  void (*describe)(void *context, const void *state, ifds_search_key *key);
  void *context;
  uint64_t *steps_left; /* counts down, and stops the search at 0 */

  bool lossy; /* a state was dropped that no other stands for */
  ifds_search_queue queues[2];
  UW_VECTOR(ifds_search_item) admitted, parked;
  uw_map seen;
} ifds_search;

/* Queues a state that has just reached a node where paths meet, unless another
 * state stands for it. */
void ifds_search_offer(ifds_search *search, void *state, bool deferred);

/* Queues a state unconditionally. */
void ifds_search_push(ifds_search *search, void *state, bool deferred);

/* The next state, breadth first, at the cost of a step. NULL if none is left
 * of the kind asked for, or no step is. */
void *ifds_search_next(ifds_search *search, bool deferred);

/* Describes all states again, after the client has refined its qualifiers. */
void ifds_search_requalify(ifds_search *search);

/* Takes steps for work that the client did. */
static inline void ifds_search_spend(ifds_search *search, uint64_t steps) {
  *search->steps_left -=
      steps < *search->steps_left ? steps : *search->steps_left;
}

#endif
