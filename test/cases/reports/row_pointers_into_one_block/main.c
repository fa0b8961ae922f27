/* A matrix is filled through its flat block and read through row pointers. */
#include "case.h"
#include "matrix.h"

int main(void) {
  int n = input() + 1;
  int **m = matrix_new(n, 3);
  if (!m)
    return 1;
  sink(m[n - 1][2]); // uninit
  matrix_free(m);
  return 0;
}
