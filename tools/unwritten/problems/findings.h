/* Sends a solution's warnings along the checker's path to a report. */
#ifndef UW_TOOLS_PROBLEMS_FINDINGS_H
#define UW_TOOLS_PROBLEMS_FINDINGS_H

#include "../inputs.h"

#include "unwritten/analysis.h"

/* `given` are the command line's options. Sets `error` if and only if it
 * returns UW_STATUS_FAILED. */
uw_status uw_report_solution(const uw_options *given, uw_inputs *inputs,
                             uwa_solution *solution, uw_error *error);

#endif
