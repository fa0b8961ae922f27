/* Two rows change places each turn, so the first must start out written. */
#include "case.h"
#include <string.h>

int main(void) {
  int rows[2][4];
  int *above = rows[0], *current = rows[1];
#if !BUG
  memset(above, 0, sizeof rows[0]);
#endif
  for (int y = 0; y < 3; y++) {
    for (int x = 0; x < 4; x++)
      current[x] = above[x] + y; // uninit
    sink(current[0]);            // uninit
    int *swap = above;
    above = current;
    current = swap;
  }
  return 0;
}
