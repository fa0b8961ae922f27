/* Values gathered for each set bit are read only when the mask is nonzero. */
#include "case.h"

static int lowest_lane(unsigned mask) {
  int lanes[4], n = 0;
#if BUG
  if (mask > 15)
#else
  if (mask == 0 || mask > 15)
#endif
    return -1;
  for (int bit = 0; bit < 4; bit++)
    if (mask & (1u << bit))
      lanes[n++] = bit;
  sink(lanes[0]); // uninit
  return n;
}

int main(void) {
  unsigned low = input();
  unsigned high = input();
  sink(lowest_lane(low | high << 2));
  return 0;
}
