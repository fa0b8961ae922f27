/* `check --since=REV`: the same program is checked as that revision had it, and
 * its findings become a baseline in memory. */
#ifndef UW_TOOLS_SINCE_H
#define UW_TOOLS_SINCE_H

#include "history.h"
#include "inputs.h"

/* All zeros to start with. */
typedef struct uw_since {
  uw_arena arena;
  uw_history history;
  uw_revision revision;
  uw_inputs inputs;
  uw_findings findings;
  int descriptor;       /* of the baseline */
  const char *baseline; /* its path; NULL if there was nothing to check */
} uw_since;

/* Asks Git, which is quick, so that a slip is told before any work. */
bool uw_since_begin(uw_since *since, const uw_command_line *line,
                    uw_error *error);

/* Checks the revision. `present` are the inputs of the working tree. */
bool uw_since_check(uw_since *since, const uw_command_line *line,
                    const uw_inputs *present, uw_error *error);

void uw_since_end(uw_since *since);

#endif
