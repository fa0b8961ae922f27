/* Which ways a branch can go while a forgotten member is unwritten. */
#ifndef UW_CHECKER_REST_GUARDS_H
#define UW_CHECKER_REST_GUARDS_H

#include "checker/rest/values.h"

/* Masks of forgotten members. */
typedef struct uw_way {
  uint64_t open;
  /* The way may be open, but it tests memory that is set along with these. */
  uint64_t doubted;
} uw_way;

/* Fills in one way for each successor of a block. */
void uw_find_ways(const uw_values *values, const uw_view *view, uint32_t block,
                  uw_way *ways);

/* The members with which a call may go to the function `callee`. */
uint64_t uw_way_to_callee(const uw_values *values, const uw_view *view,
                          uint32_t call, uint32_t callee);

#endif
