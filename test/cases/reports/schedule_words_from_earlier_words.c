/* A message schedule computes each later word from earlier ones. */
#include "case.h"
#include <stdint.h>

static void expand(const uint32_t *block) {
  uint32_t w[20];
  int t;
  for (t = 0; t < 8; t++)
    w[t] = block[t];
#if BUG
  t++;
#endif
  for (; t < 20; t++) {
    if (w[t - 1] & 1) // uninit
      w[t] = w[t - 3] ^ w[t - 8];
    else
      w[t] = w[t - 2] + w[t - 8];
  }
  sink(w[19]);
}

int main(void) {
  uint32_t block[8];
  uint32_t seed = input();
  for (int i = 0; i < 8; i++)
    block[i] = seed + i;
  expand(block);
  return 0;
}
