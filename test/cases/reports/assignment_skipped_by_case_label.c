/* A variable is given its value inside one case and used by a later one. */
#include "case.h"
#include <errno.h>

enum { SET_SPEED, GET_SPEED, RESET };

static int speeds[2] = {9600, 300};

static int control(int command, int port) {
  int *speed;
#if !BUG
  speed = &speeds[port];
#endif
  switch (command) {
  case SET_SPEED:
#if BUG
    speed = &speeds[port];
#endif
    *speed = 19200;
  /* fall through */
  case GET_SPEED:
    return *speed; // uninit
  case RESET:
    speeds[port] = 0;
    return 0;
  default:
    return -EINVAL;
  }
}

int main(void) {
  sink(control(input(), input() & 1));
  return 0;
}
