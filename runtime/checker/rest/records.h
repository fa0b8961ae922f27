/* The struct types of a program, and the functions that name their members. */
#ifndef UW_CHECKER_REST_RECORDS_H
#define UW_CHECKER_REST_RECORDS_H

#include "supergraph/objects/atlas.h"

typedef struct uw_record {
  uint32_t key; /* as in uw_field */
  int64_t size;
  uint32_t field_count; /* of the distinct members that any code names */
  uw_ids first_sizes;   /* of those at its start, one within the other */
  uw_ids functions;     /* callees first */
} uw_record;

typedef struct uw_records {
  UW_VECTOR(uw_record) all;
  /* By uw_inst.key: the size of the smallest record as which some function
   * finds an object in memory, and stores to that member. */
  uw_map stored_as;
  uw_map by_key; /* its index, plus one */
} uw_records;

uw_records uw_find_records(uw_arena *arena, const uw_calls *calls);

/* The member whose address an instruction takes, or NULL. */
const uw_field *uw_field_at(const uw_body *body, const uw_inst *inst);

/* A pointer, as a member and a distance from that member's start. */
typedef struct uw_naming {
  const uw_field *field; /* NULL if no member is named */
  int64_t past;
  bool indexed;  /* the distance varies */
  bool embedded; /* the record lies in another one, and not in an array */
  uw_ref holder; /* the pointer to which the member's offset is added */
} uw_naming;

/* Looks through offsets and indexes for the nearest member of `record`, or of
 * any record for 0. */
uw_naming uw_name_pointer(const uw_body *body, uw_ref pointer, uint32_t record);

#endif
