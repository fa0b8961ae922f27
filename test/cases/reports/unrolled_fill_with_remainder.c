/* A loop unrolled by four and a remainder loop together fill the array. */
#include "case.h"

static void scale(int *out, int n, int k) {
  int i = 0;
  for (; i + 4 <= n; i += 4) {
    out[i] = k;
    out[i + 1] = 2 * k;
    out[i + 2] = 3 * k;
    out[i + 3] = 4 * k;
  }
#if BUG
  if (i < n)
    out[i] = k;
#else
  for (; i < n; i++)
    out[i] = k;
#endif
}

int main(void) {
  int out[12];
  int n = 3 + 2 * (input() & 3);
  scale(out, n, input());
  for (int i = 0; i < n; i++)
    sink(out[i]); // uninit
  return 0;
}
