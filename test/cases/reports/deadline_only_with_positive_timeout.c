/* A deadline is computed for a positive timeout, which later shrinks but stays
 * guarded. */
#include "case.h"
#include <time.h>

static int wait_for(int timeout) {
  struct timespec start;
  if (timeout > 0 && clock_gettime(CLOCK_MONOTONIC, &start) != 0)
    return -1;
  for (int round = 0; round < 3; round++) {
    if (input() == 0)
      return 1;
    if (timeout == 0)
      return 0;
#if !BUG
    if (timeout < 0)
      continue;
#endif
    sink(start.tv_sec); // uninit
    timeout--;
  }
  return 0;
}

int main(void) {
  sink(wait_for(input() - 1));
  return 0;
}
