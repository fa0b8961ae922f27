/* The first candidate always beats the starting cost, so a mode is always
 * chosen. */
#include "case.h"
#include <limits.h>

static int cost_of(int mode) { return (input() & 3) * 100 + mode; }

static int choose_mode(void) {
  int best;
#if BUG
  int lowest = UCHAR_MAX;
#else
  int lowest = INT_MAX;
#endif
  for (int mode = 0; mode < 3; mode++) {
    int cost = cost_of(mode);
    if (cost < lowest) {
      lowest = cost;
      best = mode;
    }
  }
  return best; // uninit
}

int main(void) {
  sink(choose_mode());
  return 0;
}
