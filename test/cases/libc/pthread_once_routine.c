/* pthread_once runs its routine */
#define _GNU_SOURCE
#include "case.h"
#include <pthread.h>

static int *slot;
static void set(void) {
  if (!BUG)
    *slot = 1;
}
int main(void) {
  static pthread_once_t once = PTHREAD_ONCE_INIT;
  int v;
  slot = &v;
  pthread_once(&once, set);
  sink(v); // uninit
  return 0;
}
