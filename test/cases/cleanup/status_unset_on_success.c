/* The function's own status is assigned on every way to the exit but one. */
#include "case.h"

static int flush(int dirty, int read_only) {
  int status;
  sink(1);
  if (read_only) {
    status = -30;
    goto unlock;
  }
  if (!dirty) {
#if !BUG
    status = 0;
#endif
    goto unlock;
  }
  status = input() ? 0 : -5;
unlock:
  sink(0);
  return status; // uninit
}

int main(void) {
  sink(flush(input(), input())); // uninit
  return 0;
}
