/* Each element is computed from the one before, starting from a seed. */
#include "case.h"

int main(void) {
  int offsets[6];
#if !BUG
  offsets[0] = 0;
#endif
  for (int i = 1; i < 6; i++)
    offsets[i] = offsets[i - 1] + i; // uninit
  sink(offsets[5]);                  // uninit
  return 0;
}
