#ifndef MATRIX_H
#define MATRIX_H

int **matrix_new(int rows, int cols);
void matrix_free(int **m);

#endif
