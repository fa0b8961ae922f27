// A returned errno is not zero, unlike any other global.
//
// RUN: %check --level=all | %expect
#include <errno.h>

extern int status;
int input(void);

static int get(int *out, int use_errno) {
  if (input()) {
    if (use_errno)
      return errno;
    return status;
  }
  *out = 1;
  return 0;
}

int with_errno(void) {
  int x;
  return get(&x, 1) ? -1 : x;
}

int with_status(void) {
  int y;
  // CHECK: :[[@LINE+1]]:{{[0-9]+}}: warning: 'y'
  return get(&y, 0) ? -1 : y;
}
