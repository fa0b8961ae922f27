/* A boolean taken from a floating comparison guards terms used inside a
 * loop. */
#include "case.h"
#include <math.h>

static void place(double angle, int points) {
  double shear;
  int rotated = fabs(angle) > 1e-6;
  if (rotated)
    shear = angle - angle * angle * angle / 6;
  for (int i = 0; i < points; i++) {
#if BUG
    if (angle >= 0)
#else
    if (rotated)
#endif
      sink((long)(i * shear)); // uninit
    else
      sink(i);
  }
}

int main(void) {
  double angle = input() * 0.25;
  place(angle, input() + 1);
  return 0;
}
