/* The start time is taken only if there is a timeout to measure against. */
#include "case.h"
#include <sys/time.h>

static long elapsed_since(const struct timeval *start) {
  struct timeval now;
  gettimeofday(&now, 0);
  return now.tv_sec - start->tv_sec; // uninit
}

static int wait_for(int timeout) {
  struct timeval start;
  if (timeout > 0)
    gettimeofday(&start, 0);
  for (int turn = 0; turn < 2; turn++) {
    if (input())
      return 1;
    if (timeout >= (BUG ? 0 : 1) && elapsed_since(&start) > timeout) // uninit
      break;
  }
  return 0;
}

int main(void) { return wait_for(input()); }
