#include "support/parallel.h"

#include <pthread.h>
#include <sched.h>
#include <stdatomic.h>

typedef struct loop {
  uw_task *run;
  void *context;
  size_t count;
  atomic_size_t next;
  atomic_uint workers;
  atomic_bool failed;
} loop;

static void *work(void *argument) {
  loop *shared = argument;
  unsigned worker = atomic_fetch_add(&shared->workers, 1);
  while (!atomic_load(&shared->failed)) {
    size_t task = atomic_fetch_add(&shared->next, 1);
    if (task >= shared->count)
      break;
    if (!shared->run(shared->context, task, worker))
      atomic_store(&shared->failed, true);
  }
  return NULL;
}

bool uw_parallel(unsigned threads, size_t count, uw_task *run, void *context) {
  loop shared = {.run = run, .context = context, .count = count};
  pthread_t others[UW_MAX_THREADS];
  unsigned started = 0;
  while (started + 1 < threads && started + 1 < count &&
         started + 1 < UW_MAX_THREADS &&
         pthread_create(&others[started], NULL, work, &shared) == 0)
    started++;
  work(&shared);
  while (started)
    pthread_join(others[--started], NULL);
  return !atomic_load(&shared.failed);
}

unsigned uw_processors(void) {
  cpu_set_t allowed;
  if (sched_getaffinity(0, sizeof allowed, &allowed) != 0)
    return 1;
  int count = CPU_COUNT(&allowed);
  return count > UW_MAX_THREADS ? UW_MAX_THREADS : (unsigned)count;
}
