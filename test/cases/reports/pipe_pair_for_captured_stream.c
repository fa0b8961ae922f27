/* A descriptor pair is made and closed under conditions that overlap by
 * mode. */
#include "case.h"
#include <unistd.h>

enum mode { INHERIT, DISCARD, CAPTURE, TEE };

static int spawn(enum mode mode) {
  int fds[2];
  if (mode == CAPTURE || mode == TEE) {
    if (pipe(fds) < 0)
      return -1;
  }
  sink(mode);
#if BUG
  if (mode >= DISCARD)
#else
  if (mode >= CAPTURE)
#endif
  {
    close(fds[1]); // uninit
    close(fds[0]);
  }
  return 0;
}

int main(void) {
  enum mode mode = input() & 3;
  return spawn(mode) != 0;
}
