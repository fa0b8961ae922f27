/* Each sample is inserted into the sorted prefix of an array that starts
 * unwritten. */
#include "case.h"

static void median(int n) {
  int sorted[4];
  for (int i = 0; i < n; i++) {
    int sample = input();
#if BUG
    int j = i + 1 < n ? i + 1 : i;
#else
    int j = i;
#endif
    while (j > 0 && sorted[j - 1] > sample) { // uninit
      sorted[j] = sorted[j - 1];
      j--;
    }
    sorted[j] = sample;
  }
  sink(sorted[n / 2]);
}

int main(void) {
  median(1 + (input() & 3));
  return 0;
}
