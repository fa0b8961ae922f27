/* Signs that a constructor leaves a member out on purpose. A finding about such
 * a member is unproven. */
#ifndef UW_CHECKER_REST_INTENTS_H
#define UW_CHECKER_REST_INTENTS_H

#include "checker/rest/construction.h"

/* Those of one record type that forget a member. */
typedef UW_VECTOR(uw_construction) uw_constructions;

typedef struct uw_intent {
  uint64_t (*members)(const uw_constructions *all, const uw_construction *made);
  const char *needs; /* it completes "this needs" */
} uw_intent;

enum { UW_INTENT_COUNT = 6 };

extern const uw_intent uw_intents[UW_INTENT_COUNT];

/* The members that the program computes when it needs them, as opposed to those
 * that a caller sets if it sees fit. Only a read that `expects` a first value
 * shows that such a member is forgotten. */
uint64_t uw_computed_members(const uw_members *members);

#endif
