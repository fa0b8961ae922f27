/* The switched value comes from a helper that returns few constants. */
#include "case.h"

enum shape { POINT, LINE, AREA };

static enum shape classify(int vertices) {
  if (vertices <= 1)
    return POINT;
  return BUG && vertices > 2 ? AREA : LINE;
}

int main(void) {
  int dimension;
  switch (classify(input())) {
  case POINT:
    dimension = 0;
    break;
  case LINE:
    dimension = 1;
    break;
  default:
    break;
  }
  sink(dimension); // uninit
  return 0;
}
