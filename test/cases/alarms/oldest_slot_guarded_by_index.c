/* The best time so far is compared only once the best index is not -1. */
#include "case.h"

struct slot {
  int busy;
  long stamp;
};
static struct slot slots[8];

static int oldest_idle(int count) {
  int best = -1;
  long best_stamp;
  for (int i = 0; i < count; i++) {
    if (slots[i].busy)
      continue;
#if BUG
    if (i == 0 || slots[i].stamp < best_stamp) { // uninit
#else
    if (best < 0 || slots[i].stamp < best_stamp) {
#endif
      best = i;
      best_stamp = slots[i].stamp;
    }
  }
  return best;
}

int main(void) {
  for (int i = 0; i < 8; i++) {
    slots[i].busy = input() == 1;
    slots[i].stamp = 100 - i;
  }
  sink(oldest_idle(8));
  return 0;
}
