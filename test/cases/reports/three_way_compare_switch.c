/* A switch covers the three results of a sign helper. */
#include "case.h"

static int compare(int a, int b) {
#if BUG
  return a - b;
#else
  return (a > b) - (a < b);
#endif
}

int main(void) {
  int step;
  int a = input();
  int b = input();
  switch (compare(a, b)) {
  case -1:
    step = 4;
    break;
  case 0:
    step = 0;
    break;
  case 1:
    step = -4;
    break;
  }
  sink(step); // uninit
  return 0;
}
