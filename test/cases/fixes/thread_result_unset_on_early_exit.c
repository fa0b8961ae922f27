/* A worker thread returns early without storing the result that its parent
 * reads after the join. */
#include "case.h"
#include <pthread.h>
#include <stddef.h>

struct task {
  int items, error;
  long total;
};

static void *worker(void *data) {
  struct task *t = data;
  long total = 0;
  if (t->items == 0) {
#if BUG
    return NULL;
#else
    goto done;
#endif
  }
  for (int i = 0; i < t->items; i++)
    total += i;
#if !BUG
done:
#endif
  t->total = total;
  return NULL;
}

int main(void) {
  struct task t;
  pthread_t thread;
  t.items = input();
  t.error = 0;
  if (pthread_create(&thread, NULL, worker, &t))
    return 1;
  pthread_join(thread, NULL);
  if (!t.error)
    sink(t.total); // uninit
  return 0;
}
