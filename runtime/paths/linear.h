/* Bounds on a sum that follow from linear inequalities, by Fourier-Motzkin
 * elimination. Rows are rounded to integers as they are made. */
#ifndef UW_PATHS_LINEAR_H
#define UW_PATHS_LINEAR_H

#include "paths/term.h"

/* The sum of each factor times its column is at most `bound`. */
typedef struct uw_row {
  int64_t factors[UW_MOST_PARTS + 1];
  int64_t bound;
  uint64_t why;
} uw_row;

/* Column 0 is the sum to bound, and column i + 1 is atoms[i]. */
typedef struct uw_system {
  uint32_t atom_count, row_count;
  uw_term_id atoms[UW_MOST_PARTS];
  uw_row rows[UW_MOST_ROWS];
  bool dropped; /* a row or an atom found no room */
} uw_system;

/* Makes an empty system, which is to bound `goal`. */
void uw_system_init(uw_system *system, const uw_sum *goal);

void uw_system_add(uw_system *system, const uw_sum *sum, int64_t low,
                   int64_t high, uint64_t why);

/* Narrows the bounds, and adds the reasons to `why`. If the system has no
 * solution, `low` ends above `high`. */
void uw_system_solve(uw_system *system, int64_t *low, int64_t *high,
                     uint64_t *why);

#endif
