/* The functions that can get at objects of one record type, and by what way. */
#ifndef UW_CHECKER_REST_SCOPE_H
#define UW_CHECKER_REST_SCOPE_H

#include "checker/rest/origins.h"

typedef struct uw_reach {
  uint32_t function;
  uint32_t direct;  /* a uw_param_bit for each parameter that points at one */
  uint32_t holders; /* and for each that leads to one through memory */
  bool by_global;
  bool is_source; /* it comes by one with no help from its callers */
  bool names_it;  /* or one of its members, or makes one */
  bool is_cut;    /* its callers are left out */
  bool queued;
} uw_reach;

typedef struct uw_scope {
  uw_arena *arena;
  uw_atlas *atlas;
  const uw_record *record;
  UW_VECTOR(uw_reach) reaches;
  uint32_t most_suppliers;
  uw_map made;        /* the calls that return a new object */
  uw_map by_function; /* its index, plus one */
} uw_scope;

/* Takes in the functions that name the record's members, and their callers as
 * far as those supply the object. Returns false if there are too many, so that
 * the last ones count as roots. */
bool uw_find_scope(uw_scope *scope, const uw_rest_origin *first,
                   const uw_rest_origin *end);

static inline bool uw_makes_record(const uw_scope *scope, uw_site call) {
  return uw_map_get(&scope->made, uw_site_key(call));
}

/* NULL for a function that is not in the scope. */
const uw_reach *uw_reach_of(const uw_scope *scope, uint32_t function);

/* Whether a function's calls are all out of sight, or say nothing of what it
 * gets. */
bool uw_is_root(const uw_calls *calls, uint32_t function);

#endif
