/* The places where an object of some record type begins unwritten. */
#ifndef UW_CHECKER_REST_ORIGINS_H
#define UW_CHECKER_REST_ORIGINS_H

#include "checker/rest/records.h"

typedef struct uw_rest_origin {
  uint32_t record; /* its index */
  uint32_t function;
  uint32_t inst; /* the allocation, or the copy of a local to other memory */
  uint32_t call; /* that allocates, if `inst` only fetches the block */
  uw_ref local;  /* that is copied, or UW_REF_UNKNOWN */
  bool is_array;
  bool is_slot; /* an element that is counted before its caller fills it */
} uw_rest_origin;

typedef UW_VECTOR(uw_rest_origin) uw_rest_origins;

/* By record. Left out are those whose function names every member. */
uw_rest_origins uw_find_origins(uw_arena *arena, uw_atlas *atlas,
                                const uw_records *records);

/* Replaces `aliases` by a pointer's place, and those that it goes on to. */
void uw_list_aliases(uw_arena *arena, uw_places *places, uw_ref pointer,
                     uw_ids *aliases);

#endif
