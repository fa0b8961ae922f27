/* An object is handed to a thread, which queues it for a later reader. */
#include "case.h"
#include <pthread.h>
#include <stdlib.h>

struct task {
  int id, retries;
};
static struct task *done[2];

static void *work(void *data) {
  struct task *task = data;
  done[task->id] = task;
  return NULL;
}

static void run(int id) {
  pthread_t thread;
  struct task *task = malloc(sizeof *task);
  if (!task)
    abort();
  task->id = id;
#if !BUG
  task->retries = 0;
#endif
  if (pthread_create(&thread, NULL, work, task) || pthread_join(thread, NULL))
    abort();
}

int main(void) {
  run(0);
  run(1);
  sink(done[input() % 2]->retries); // uninit
  return 0;
}
