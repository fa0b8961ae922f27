/* Only an n-by-n corner of a fixed matrix is filled, and only it is read. */
#include "case.h"

enum { MAX = 8 };

static void make_basis(int basis[MAX][MAX], int n) {
  for (int row = 0; row < n; row++)
#if BUG
    for (int column = 0; column <= row; column++)
#else
    for (int column = 0; column < n; column++)
#endif
      basis[row][column] = row * column + 1;
}

int main(void) {
  int basis[MAX][MAX];
  int n = 1 << (input() & 3);
  make_basis(basis, n);
  for (int column = 0; column < n; column++)
    for (int row = 0; row < n; row++)
      sink(basis[row][column]); // uninit
  return 0;
}
