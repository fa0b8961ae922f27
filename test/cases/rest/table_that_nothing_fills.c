/* A table of the program's own size is read at an index from its data. */
#include "case.h"
#include <stdlib.h>
#include <string.h>

struct grid {
  int size, spot;
};

int probe(const struct grid *grid) {
  int *heights = BUG ? malloc(grid->size * sizeof *heights)
                     : calloc(grid->size, sizeof *heights);
  if (!heights)
    abort();
  sink(heights[grid->spot]); // uninit
  free(heights);
  return 0;
}

static int (*volatile ask)(const struct grid *) = probe;

int main(void) {
  struct grid grid = {4, input()};
  sink(ask(&grid));
  return 0;
}
