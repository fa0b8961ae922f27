/* A loop computes a costly value on first need and remembers that in a flag. */
#include "case.h"
#include <stdbool.h>

static long costly(void) { return 40 + input(); }

static void filter(int rows) {
  long threshold;
  bool known = false;
  for (int row = 0; row < rows; row++) {
    int kind = input();
    if (kind == 0)
      continue;
    if (!known) {
#if BUG
      known = true;
      if (kind == 1)
        continue;
#else
      if (kind == 1)
        continue;
      known = true;
#endif
      threshold = costly();
    }
    if (row < threshold) // uninit
      sink(row);
  }
}

int main(void) {
  filter(3);
  return 0;
}
