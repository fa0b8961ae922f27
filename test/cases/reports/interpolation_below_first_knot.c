/* A curve lookup finds no segment for a value below its first knot. */
#include "case.h"

static const int knot[4] = {10, 20, 40, 80};

static int interpolate(int x) {
  int segment;
  if (x >= knot[3])
    return 300;
#if !BUG
  if (x < knot[0])
    return 0;
#endif
  for (int i = 0; i < 3; i++)
    if (x >= knot[i] && x < knot[i + 1]) {
      segment = i;
      break;
    }
  return segment * 100 + x - knot[segment]; // uninit
}

int main(void) {
  for (int i = 0; i < 2; i++)
    sink(interpolate(input() * 30));
  return 0;
}
