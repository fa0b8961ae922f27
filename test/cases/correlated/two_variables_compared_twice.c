/* The guard is a comparison of two unknowns, spelled both ways round. */
#include "case.h"

static void resize(int wanted, int capacity) {
  int extra;
  if (wanted > capacity)
    extra = wanted - capacity;
  sink(wanted);
#if BUG
  if (capacity <= wanted)
#else
  if (capacity < wanted)
#endif
    sink(extra); // uninit
}

int main(void) {
  resize(input(), input());
  return 0;
}
