/* Three statuses are merged with |=, and tested once. */
#include "case.h"

static int read_axis(int *value) {
  if (input() == 0)
    return -1;
  *value = 9;
  return 0;
}

int main(void) {
  int x, y, z;
  int error = read_axis(&x);
#if BUG
  error = read_axis(&y);
#else
  error |= read_axis(&y);
#endif
  error |= read_axis(&z);
  if (error)
    return 1;
  sink(x); // uninit
  sink(y + z);
  return 0;
}
