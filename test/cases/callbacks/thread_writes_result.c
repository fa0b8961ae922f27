/* A thread's result is there once it has been created and joined. */
#include "case.h"
#include <pthread.h>

struct job {
  int argument;
  int result;
};

static void *work(void *cookie) {
  struct job *job = cookie;
  if (!BUG || job->argument)
    job->result = job->argument * 2;
  return NULL;
}

int main(void) {
  pthread_t thread;
  struct job job;
  job.argument = input();
  if (pthread_create(&thread, NULL, work, &job))
    return 1;
  pthread_join(thread, NULL);
  sink(job.result); // uninit
  return 0;
}
