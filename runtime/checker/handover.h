/* Translates between a caller's terms and its callee's, and tries the cases of
 * the callee's summary at a call. */
#ifndef UW_CHECKER_HANDOVER_H
#define UW_CHECKER_HANDOVER_H

#include "checker/walk.h"

typedef struct uw_handover {
  uw_walk *w;
  uint32_t call, callee;
  uw_callees callees;
  uw_term_id result;
  /* The atoms that the callee knows as parameters, or finds through one. */
  uint32_t alias_count;
  struct {
    uw_term_id outer, inner;
    uint32_t param; /* UW_NONE if it is found through one */
  } aliases[UW_MOST_ALIASES];
  /* The caller's other values, which the callee knows as symbols. */
  uint32_t shared_count, own_symbols;
  uw_term_id shared[UW_MOST_SHARED];
  /* The question's constraints, in the callee's terms. */
  uint32_t count;
  uw_constraint asked[UW_MOST_CONSTRAINTS];
  bool primary;
  /* The suspicion of its status began at this call, and so ends at its entry.
   */
  bool owns_status;
  bool may_guess; /* with no answer, the fact may be taken to pass as it is */
  /* The callee is not asked about memory that outlives the caller. */
  bool shallow;
} uw_handover;

void uw_begin_handover(uw_handover *h, uw_walk *w, uint32_t call,
                       uint32_t callee);

/* Whether the callee can find some memory, and whether it may write it. */
bool uw_is_reachable(const uw_handover *h, uw_term_id memory);
bool uw_may_change(const uw_handover *h, uw_term_id memory);

/* Whether it is also to be asked about that. */
bool uw_is_affected(const uw_handover *h, uw_term_id memory);

/* Whether a term names the call's result, or memory that it may write. */
bool uw_is_outcome(const uw_handover *h, uw_term_id id);

uw_term_id uw_to_callee(uw_handover *h, uw_term_id id);

/* An offset for the callee: a number, or a multiple of one symbol plus one. */
uw_term_id uw_offset_to_callee(uw_handover *h, uw_term_id offset);

/* Adds a constraint, in the callee's terms, to the question. */
void uw_ask_for(uw_handover *h, uw_term_id id, uint32_t range, uw_tag tag);

/* In a new search, lets each parameter stand for the literal, table or function
 * that the question says it points at. */
void uw_bind_constants(uw_walk *w);

/* The depth of a question for the callee. */
uint8_t uw_depth_at(const uw_walk *w, uint32_t function, bool upward);

/* Assumes the next case that answers the question, and records the call. If the
 * case leaves a fact, that is in the callee's object, and `fact->offset` is not
 * 0. Returns false too if there is no case, or if the answer is `wanted`. */
bool uw_try_case(uw_handover *h, uw_question question, uw_step step,
                 uw_fact *fact);

/* Assumes a formula about the callee's entry. */
bool uw_assume_entry(uw_handover *h, const int64_t *formula);

#endif
