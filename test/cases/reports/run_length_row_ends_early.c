/* A run-length row stops at an end marker, and the whole row is converted. */
#include "case.h"
#include <stdlib.h>
#include <string.h>

enum { WIDTH = 8 };

static int unpack_row(unsigned char *row) {
  int x = 0;
  while (x < WIDTH) {
    int run = input();
    if (run == 0)
      break;
    if (run > WIDTH - x)
      run = WIDTH - x;
    memset(row + x, 0x80, run);
    x += run;
  }
  return x;
}

static int load_row(void) {
  unsigned char *row = malloc(WIDTH);
  if (!row)
    return -1;
  int got = unpack_row(row);
#if BUG
  if (got == 0) {
#else
  if (got != WIDTH) {
#endif
    free(row);
    return -1;
  }
  for (int x = 0; x < WIDTH; x++)
    sink(row[x]); // uninit
  free(row);
  return 0;
}

int main(void) {
  sink(load_row());
  return 0;
}
