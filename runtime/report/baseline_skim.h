/* Every compile of a build reads the baseline, and few of its entries can be
 * about any one file. */
#ifndef UW_REPORT_BASELINE_SKIM_H
#define UW_REPORT_BASELINE_SKIM_H

#include "report/internal.h"
#include "support/file.h"

/* The text of a baseline, less entries for functions in which the report has no
 * finding. What is not laid out as we write it stays, for the parser to judge.
 */
uw_bytes uw_skim_baseline(uw_report *report, uw_bytes text);

#endif
