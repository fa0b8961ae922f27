// A thread's start function runs where the thread is created.
//
// RUN: %check --level=all | %expect
#include <pthread.h>

struct job {
  int result, forgotten;
};

static void *run(void *argument) {
  struct job *job = argument;
  job->result = 1;
  return 0;
}

int start(void) {
  pthread_t thread;
  struct job job;
  pthread_create(&thread, 0, run, &job);
  if (job.result)
    // CHECK: :[[@LINE+1]]:{{[0-9]+}}: warning: 'job.forgotten'
    return job.forgotten;
  return 0;
}
