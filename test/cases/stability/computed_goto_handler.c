/* The bug lies wholly inside one handler. With a switch it is found. */
#include "case.h"
static int get(int *p) {
  if (input() == 0)
    return -1;
  *p = 1;
  return 0;
}
int run(const unsigned char *pc) {
  static void *const labels[] = {&&load, &&halt};
  goto *labels[*pc++];
load : {
  int t;
  if (get(&t) && !BUG)
    return 1;
  sink(t); // uninit
  goto *labels[*pc++];
}
halt:
  return 0;
}
int main(void) {
  unsigned char code[] = {input() & 1, 1};
  sink((long)code);
  return run(code);
}
