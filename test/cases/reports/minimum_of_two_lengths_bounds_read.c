/* Two partly filled arrays are compared up to the smaller length. */
#include "case.h"

static int collect(int *out) {
  int n = input() & 3;
  for (int i = 0; i < n; i++)
    out[i] = i * 3;
  return n;
}

int main(void) {
  int a[4], b[4];
  int na = collect(a);
  int nb = collect(b);
#if BUG
  int common = na > nb ? na : nb;
#else
  int common = na < nb ? na : nb;
#endif
  for (int i = 0; i < common; i++)
    if (a[i] != b[i]) // uninit
      return 1;
  sink(na - nb);
  return 0;
}
