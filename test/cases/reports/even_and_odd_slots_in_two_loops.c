/* One loop writes the real parts and another the imaginary parts. */
#include "case.h"
#include <stdlib.h>

static void pack(float *z, int n, int phase) {
  for (int i = 0; i < n; i++)
    z[2 * i] = i;
#if BUG
  for (int i = 1; i < n; i += 2)
#else
  for (int i = 1; i < 2 * n; i += 2)
#endif
    z[i] = phase;
}

int main(void) {
  int n = input() + 1;
  float *z = malloc(2 * n * sizeof *z);
  if (!z)
    return 1;
  pack(z, n, input());
  for (int i = 0; i < 2 * n; i++)
    if (z[i] > 1) // uninit
      sink(i);
  free(z);
  return 0;
}
