/* The creator holds the lock until it has filled the job. */
#define _GNU_SOURCE
#include "case.h"
#include <pthread.h>

struct job {
  pthread_mutex_t lock;
  int id;
};
static void *work(void *arg) {
  struct job *job = arg;
  pthread_mutex_lock(&job->lock);
  sink(job->id); // uninit
  pthread_mutex_unlock(&job->lock);
  return 0;
}
int main(void) {
  struct job job;
  pthread_t thread;
  pthread_mutex_init(&job.lock, 0);
  pthread_mutex_lock(&job.lock);
  if (pthread_create(&thread, 0, work, &job))
    return 1;
#if !BUG
  job.id = 7;
#endif
  pthread_mutex_unlock(&job.lock);
  pthread_join(thread, 0);
  return 0;
}
