/* Regions: which bytes of memory an access may reach, wherever it is in the
 * program and whenever it runs. A slice needs them where code.h has no variable
 * for the memory, or more than one. */
#ifndef UW_PROBLEMS_SLICE_REGIONS_H
#define UW_PROBLEMS_SLICE_REGIONS_H

#include "problems/slice/classes.h"
#include "supergraph/code.h"

/* A range of offsets in a class of pointers. */
typedef struct uw_region {
  uint32_t class; /* UW_NONE for no memory at all */
  int64_t start, end;
} uw_region;

typedef struct uw_regions {
  const uw_code *code;
  uw_classes classes;
  uint32_t *first_pointer; /* by procedure */
} uw_regions;

uw_regions uw_find_regions(uw_arena *arena, const uw_code *code);

/* The variable must be no temporary. */
uw_region uw_region_of_variable(uw_regions *regions, uint32_t variable);
uw_region uw_region_of_stray(uw_regions *regions, uint32_t procedure,
                             const uw_stray *stray);

/* The class of an operand, or UW_NONE; and that of a procedure's address. */
uint32_t uw_class_of_operand(uw_regions *regions, uint32_t procedure,
                             uw_ref operand);
uint32_t uw_class_of_procedure(uw_regions *regions, uint32_t procedure);

/* Whether a callee that fits a call is in the class of the call's pointer. */
bool uw_may_invoke(uw_regions *regions, const uw_call_site *site,
                   uint32_t callee);

static inline bool uw_regions_overlap(uw_region a, uw_region b) {
  return a.class == b.class && a.start < b.end && b.start < a.end;
}

#endif
