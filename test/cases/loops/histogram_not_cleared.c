/* Counters are incremented at unknown indexes, so all must start cleared. */
#include "case.h"
#include <string.h>

static void count_lengths(unsigned *counts) {
  for (int i = 0; i < 3; i++)
    counts[input() & 7]++; // uninit
}

int main(void) {
  unsigned counts[8];
#if !BUG
  memset(counts, 0, sizeof counts);
#endif
  count_lengths(counts); // uninit
  for (int length = 0; length < 8; length++)
    sink(counts[length]); // uninit
  return 0;
}
