// A call that seldom fails does so only where its caller tests for it.
//
// RUN: %check | %expect
#include <stdio.h>
#include <time.h>

long untested(void) {
  struct timespec now;
  clock_gettime(CLOCK_MONOTONIC, &now);
  return now.tv_sec;
}

long tested(void) {
  struct timespec now;
  if (clock_gettime(CLOCK_MONOTONIC, &now) < 0)
    perror("clock_gettime");
  // CHECK: :[[@LINE+1]]:{{[0-9]+}}: warning: 'now.tv_sec' {{.*}}-maybe]
  return now.tv_sec;
}
