/* What a function does to its roots: its pointer parameters, numbered first,
 * and then its locals. */
#ifndef UW_ANALYSIS_SCREEN_ACCESSES_H
#define UW_ANALYSIS_SCREEN_ACCESSES_H

#include "analysis/survey.h"

/* A declaration, beside the uw_span_flag values. */
enum { UW_SPAN_DECLARE = 8 };

typedef struct uw_access {
  uint32_t inst, root;
  uw_span span;
} uw_access;

typedef struct uw_root {
  bool lost;
  uint32_t last_mention; /* the last instruction that uses a pointer to it */
} uw_root;

typedef struct uw_accesses {
  uint32_t root_count;
  uint32_t unknown_writes; /* of locals, by functions with no body or model */
  uw_root *roots;
  UW_VECTOR(uw_access) list; /* in the order that they happen in each block */
} uw_accesses;

/* Lists more uses and fewer kills than can happen, never the reverse. */
void uw_list_accesses(uw_arena *arena, const uw_survey *survey, uint32_t entity,
                      uw_accesses *accesses);

#endif
