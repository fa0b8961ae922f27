/* An interpreter jumps through a label table, and its entry loads the
 * accumulator. */
#include "case.h"

static void run(const unsigned char *pc) {
  static void *const handlers[] = {&&load, &&print, &&halt};
  int accumulator;
#if BUG
  goto *handlers[*pc++];
#endif
load:
  accumulator = input();
  goto *handlers[*pc++];
print:
  sink(accumulator); // uninit
  goto *handlers[*pc++];
halt:
  return;
}

int main(void) {
  static const unsigned char program[] = {0, 1, 0, 1, 2};
  run(program + (input() & 1));
  return 0;
}
