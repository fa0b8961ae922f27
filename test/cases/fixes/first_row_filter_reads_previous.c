/* A row filter predicts from the row above, which does not exist for the first
 * row. */
#include "case.h"
#include <stdlib.h>

enum { WIDTH = 4, FILTER_UP = 2 };

static void unfilter(unsigned char *row, const unsigned char *above,
                     int filter) {
  for (int x = 0; x < WIDTH; x++) {
    int delta = x * 7;
    if (filter != FILTER_UP)
      row[x] = delta;
    else if (above[x] + delta > 255) // uninit
      row[x] = 255;
    else
      row[x] = above[x] + delta;
  }
}

int main(void) {
  unsigned char *rows = malloc(2 * WIDTH);
  if (!rows)
    return 1;
  unsigned char *row = rows, *above = rows + WIDTH;
  for (int y = 0; y < 3; y++) {
    int filter = input();
#if !BUG
    if (y == 0 && filter == FILTER_UP)
      filter = 0;
#endif
    unfilter(row, above, filter);
    sink(row[0]);
    unsigned char *done = row;
    row = above;
    above = done;
  }
  free(rows);
  return 0;
}
