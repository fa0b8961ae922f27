/* A direction is normalized and later used under the same floating-point test.
 */
#include "case.h"

static void move(double dx, double speed) {
  double unit;
  double length = dx < 0 ? -dx : dx;
  if (length > 0.5)
    unit = dx / length;
  sink((long)speed);
#if BUG
  if (length >= 0.0)
#else
  if (length > 0.5)
#endif
    sink((long)(unit * speed)); // uninit
}

int main(void) {
  double dx = input() - 1;
  move(dx, 3.0);
  return 0;
}
