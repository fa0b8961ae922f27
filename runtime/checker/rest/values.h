/* What the other members of an object may hold while a forgotten one is still
 * unwritten. Each value has the mask of the forgotten members that it can go
 * with. Masks only grow, and their join is the union. */
#ifndef UW_CHECKER_REST_VALUES_H
#define UW_CHECKER_REST_VALUES_H

#include "checker/rest/members.h"

/* A number, or the address of an entity. */
typedef struct uw_held {
  bool known;
  int64_t number;
} uw_held;

typedef struct uw_member_value {
  int64_t number;
  uint64_t mask;
  bool is_first; /* the constructor stores it */
} uw_member_value;

typedef struct uw_member_values {
  UW_VECTOR(uw_member_value) known;
  uint64_t any;  /* the mask of a value that is not known */
  uint64_t tied; /* the members that some store of it comes with */
  uint64_t near; /* those that the same function may store */
} uw_member_values;

typedef struct uw_values {
  uw_members *members;
  uw_member_values *of; /* by member */
  bool grew;
} uw_values;

uw_held uw_held_in(const uw_body *body, uw_ref value);
int64_t uw_address_number(uint32_t entity);

/* The operand that a set stores, without casts and a bit-field's neighbours. */
uw_ref uw_stored_operand(const uw_view *view, const uw_touch *set);

void uw_add_value(uw_values *values, const uw_touch *set, uw_held held,
                  uint64_t mask, bool is_first);

/* Fills in `tied`, once the first values are known. A store that puts one of
 * those back, as a reset does, ties nothing. Nor does one of an unknown value,
 * if the first is unknown too. */
void uw_tie_values(uw_values *values);

#endif
