/* A polling loop has no condition, and each way out should follow the
 * assignment. */
#include "case.h"

static int wait_ready(void) {
  int status, tries = 0;
  for (;;) {
#if BUG
    if (input() == 3)
      break;
#endif
    status = input();
    if (status != 0)
      break;
#if !BUG
    if (input() == 3)
      break;
#endif
    if (++tries > 5)
      return -1;
  }
  return status; // uninit
}

int main(void) {
  sink(wait_ready()); // uninit
  return 0;
}
