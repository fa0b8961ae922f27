/* The first pass of a refinement loop sets a tolerance for the later ones. */
#include "case.h"

static int refine(double width, int limit) {
  double tolerance;
  int pass;
#if BUG
  for (pass = 0; pass <= limit; pass++) {
#else
  for (pass = 1; pass <= limit; pass++) {
#endif
    width /= 2;
    if (pass == 1) {
      tolerance = width * 0.1;
      continue;
    }
    if (width < tolerance) // uninit
      break;
  }
  return pass;
}

int main(void) {
  double width = 1.0 + input();
  sink(refine(width, 5 * input()));
  return 0;
}
