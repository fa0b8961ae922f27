#include "matrix.h"
#include <stdlib.h>

int **matrix_new(int rows, int cols) {
  if (rows < 1 || cols < 1)
    return NULL;
  int **m = malloc(rows * sizeof *m);
  int *block = malloc(rows * cols * sizeof *block);
  if (!m || !block) {
    free(m);
    free(block);
    return NULL;
  }
  for (int r = 0; r < rows; r++)
    m[r] = block + r * cols;
#if BUG
  for (int i = 0; i < rows; i++)
#else
  for (int i = 0; i < rows * cols; i++)
#endif
    block[i] = 1;
  return m;
}

void matrix_free(int **m) {
  free(m[0]);
  free(m);
}
