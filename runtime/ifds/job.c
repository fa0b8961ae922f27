/* The one place where a solver's failure becomes a status. */
#include "ifds/solver.h"

ifds_status ifds_job_run(ifds_job *job, ifds_work *work, void *context) {
  jmp_buf escape;
  job->results.escape = job->scratch.escape = &escape;
  job->failure = IFDS_OUT_OF_MEMORY;
  if (!setjmp(escape)) {
    work(context);
    job->failure = IFDS_OK;
  }
  job->results.escape = job->scratch.escape = NULL;
  uw_arena_free(&job->scratch);
  return job->failure;
}

void ifds_job_fail(ifds_job *job, ifds_status status) {
  job->failure = status;
  uw_out_of_memory(&job->scratch);
}
