/* The solvers, one a file, and the solution that hides which one ran. */
#ifndef IFDS_SOLVER_H
#define IFDS_SOLVER_H

#include "ifds/plan.h"

/* What a solver works with. */
typedef struct ifds_job {
  uw_arena results;
  uw_arena scratch; /* freed when the solver is done */
  ifds_options options;
  bool open_entries; /* any fact may hold at an entry, not just its seeds */
  uint64_t steps;
  ifds_status failure; /* what taking the arenas' escape means */
} ifds_job;

/* Runs `work` with the job's arenas guarded, and frees the scratch arena. */
typedef void ifds_work(void *context);
ifds_status ifds_job_run(ifds_job *job, ifds_work *work, void *context);

/* Abandons the work. */
_Noreturn void ifds_job_fail(ifds_job *job, ifds_status status);

/* Each node's facts, or null where it is not reached. */
typedef uint64_t **ifds_values;

/* These put their values in `arena`, which is one of the job's. */
ifds_values ifds_tabulate(ifds_job *job, uw_arena *arena,
                          const ifds_plan *plan);
ifds_values ifds_solve_naively(ifds_job *job, uw_arena *arena,
                               const ifds_plan *plan);
ifds_values ifds_solve_functionally(ifds_job *job, uw_arena *arena,
                                    const ifds_plan *plan);
ifds_values ifds_solve_call_strings(ifds_job *job, uw_arena *arena,
                                    const ifds_plan *plan);

/* Joins the values of a derived plan, whose node n is a copy of `plan`'s node
 * originals[n], or of none. */
ifds_values ifds_join_copies(uw_arena *arena, const ifds_plan *plan,
                             const uw_ids *originals, ifds_values copies);

struct ifds_solution {
  ifds_job job;
  ifds_status status;
  const ifds_plan *plan;
  ifds_values values; /* null when solving on demand */
  bool negated;       /* the plan is the dual problem */
  bool has_paths;
  struct ifds_demand *demand; /* made by the first query that needs it */
};

/* Makes a solution whose plan and values `fill` sets. */
typedef void ifds_filler(ifds_solution *solution, const void *problem);
ifds_status ifds_solution_new(ifds_filler *fill, const void *problem,
                              ifds_solution **solution);

#endif
