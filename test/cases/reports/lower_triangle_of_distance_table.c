/* Only the upper triangle is computed, so lookups must order their indices. */
#include "case.h"

enum { N = 4 };

static void distances(int d[N][N], const int *pos) {
  for (int i = 0; i < N; i++)
    for (int j = i; j < N; j++)
      d[i][j] = pos[j] - pos[i];
}

int main(void) {
  static const int pos[N] = {0, 3, 7, 12};
  int d[N][N];
  distances(d, pos);
  int a = input() & 3, b = input() & 3;
#if !BUG
  if (a > b) {
    int t = a;
    a = b;
    b = t;
  }
#endif
  sink(d[a][b]); // uninit
  return 0;
}
