/* Every caller of a static helper asks for at least one try. */
#include "case.h"

static int wait_ready(int tries) {
  int state;
  while (tries-- > 0) {
    state = input();
    if (state == 1)
      break;
  }
  return state; // uninit
}

int main(void) {
  sink(wait_ready(2));
  sink(wait_ready(BUG ? 0 : 1)); // uninit
  return 0;
}
