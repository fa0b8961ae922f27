/* A call of a function that has a model, while it is being run. */
#ifndef UW_ANALYSIS_QUALIFY_LIBRARY_CALL_H
#define UW_ANALYSIS_QUALIFY_LIBRARY_CALL_H

#include "analysis/qualify/query.h"

enum { UW_MOST_CONVERSIONS = 32 };

typedef struct uw_library_call {
  uw_query *q;
  const uw_inst *inst;
  const uw_model *model;
  uint32_t argument_count;
  uw_term_id result;
  const uw_effect *format; /* its printf or scanf effect, or NULL */
  int conversion_count;    /* negative if the format is not known */
  uw_conversion conversions[UW_MOST_CONVERSIONS];
} uw_library_call;

/* The term for a number of bytes, or 0 if it has no limit. */
uw_term_id uw_effect_size(const uw_library_call *c, const uw_state *s,
                          uw_size size);

/* Where an effect begins, or 0 if that is a null pointer. */
uw_term_id uw_effect_address(const uw_library_call *c, uw_state *s,
                             const uw_effect *effect);

void uw_check_reads(const uw_library_call *c, uw_state *s);

#endif
