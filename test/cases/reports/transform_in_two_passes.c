/* A separable transform fills a scratch block by rows and reads it by columns.
 */
#include "case.h"

static void transform(const int *in, int n) {
  int scratch[4][4];
  for (int r = 0; r < n; r++)
#if BUG
    for (int c = r; c < n; c++)
#else
    for (int c = 0; c < n; c++)
#endif
      scratch[r][c] = in[r] * (c + 1);
  for (int c = 0; c < n; c++)
    for (int r = 0; r < n; r++)
      sink(scratch[r][c]); // uninit
}

int main(void) {
  static const int samples[4] = {3, 1, 4, 1};
  transform(samples, 1 + (input() & 3));
  return 0;
}
