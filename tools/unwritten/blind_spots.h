/* Tells the user what a check could not see or decide. */
#ifndef UW_TOOLS_BLIND_SPOTS_H
#define UW_TOOLS_BLIND_SPOTS_H

#include "inputs.h"

#include <stdio.h>

/* The list of --blind-spots. */
void uw_print_blind_spots(FILE *out, const uw_inputs *inputs,
                          const uw_findings *findings);

/* Its totals, as the end of a summary's line. */
void uw_sum_up_blind_spots(FILE *out, const uw_findings *findings);

#endif
