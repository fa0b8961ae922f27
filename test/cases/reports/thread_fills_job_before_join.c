/* A worker thread writes the job's result, which is read after the join. */
#include "case.h"
#include <pthread.h>
#include <stddef.h>

struct job {
  int argument, result;
};

static void *work(void *data) {
  struct job *job = data;
  job->result = job->argument * 2;
  return NULL;
}

static int run(int threaded) {
  struct job job;
  pthread_t thread;
  job.argument = 21;
  if (threaded && pthread_create(&thread, NULL, work, &job) == 0)
    pthread_join(thread, NULL);
#if !BUG
  else
    work(&job);
#endif
  return job.result; // uninit
}

int main(void) {
  sink(run(input() & 1));
  return 0;
}
