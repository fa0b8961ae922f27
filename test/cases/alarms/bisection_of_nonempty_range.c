/* A bisection probes at least once, because empty tables are turned away. */
#include "case.h"

static const int keys[] = {2, 3, 5, 7, 11, 13};

static int insertion_point(int count, int key) {
  int low = 0, high = count - 1, middle, order;
#if BUG
  if (count < 0)
#else
  if (count < 1)
#endif
    return 0;
  while (low <= high) {
    middle = (low + high) / 2;
    order = keys[middle] - key;
    if (order == 0)
      break;
    if (order < 0)
      low = middle + 1;
    else
      high = middle - 1;
  }
  sink(order >= 0 ? middle : middle + 1); // uninit
  return 1;
}

int main(void) {
  int count = 2 * (input() & 3);
  return insertion_point(count, 3 * input());
}
