/* A solver returns how many roots it stored, and the caller takes one
 * regardless. */
#include "case.h"
#include <math.h>

static int solve(double a, double b, double c, double root[2]) {
  double disc = b * b - 4 * a * c;
  if (disc < 0)
    return 0;
  if (disc == 0) {
    root[0] = -b / (2 * a);
    return 1;
  }
  root[0] = (-b - sqrt(disc)) / (2 * a);
  root[1] = (-b + sqrt(disc)) / (2 * a);
  return 2;
}

int main(void) {
  double t[2];
  int n = solve(1, input(), 1, t);
#if BUG
  if (n == 2 && t[1] < -9)
#else
  if (n == 0 || (n == 2 && t[1] < -9))
#endif
    return 0;
  if (t[0] > 0) // uninit
    sink(1);
  return 0;
}
