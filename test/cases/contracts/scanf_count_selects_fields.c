/* The count of conversions says how many of the outputs are there. */
#include "case.h"
#include <stdio.h>

int main(void) {
  static const char *const versions[] = {"1.2.3", "1.2", "1", "x"};
  int major, minor, patch;
  int count = sscanf(versions[input() & 3], "%d.%d.%d", &major, &minor, &patch);
  switch (count) {
  case 1:
    minor = 0;
#if BUG
    break;
#endif
    /* fall through */
  case 2:
    patch = 0;
    break;
  case 3:
    break;
  default:
    return 1;
  }
  sink(major + minor);
  sink(patch); // uninit
  return 0;
}
