// A new thread may be waiting for what its creator goes on to write.
//
// RUN: %check | count 0
// RUN: %check --level=all | %expect
#include <pthread.h>

static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
void sink(int);

static void *work(void *id) {
  pthread_mutex_lock(&lock);
  // CHECK: :[[@LINE+1]]:{{[0-9]+}}: warning: {{.*}}-unproven]
  sink(*(int *)id);
  pthread_mutex_unlock(&lock);
  return 0;
}

void run(void) {
  pthread_t thread;
  int id;
  pthread_mutex_lock(&lock);
  if (pthread_create(&thread, 0, work, &id))
    return;
  id = 7;
  pthread_mutex_unlock(&lock);
  pthread_join(thread, 0);
}
// CHECK: note: unproven: this needs the new thread to read before its creator
