/* The thread waits, and then stores through a global pointer; the join comes
 * before the read. */
#define _GNU_SOURCE
#include "case.h"
#include <pthread.h>
#include <semaphore.h>

static sem_t ready;
static int *slot;
static void *work(void *arg) {
  sem_wait(&ready);
  if (!BUG)
    *slot = 1;
  return 0;
}
int main(void) {
  pthread_t thread;
  sem_init(&ready, 0, 0);
  if (pthread_create(&thread, 0, work, 0))
    return 1;
  int answer;
  slot = &answer;
  sem_post(&ready);
  pthread_join(thread, 0);
  sink(answer); // uninit
  return 0;
}
