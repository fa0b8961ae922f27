/* A constructor sets two bit-fields of three. */
#include "case.h"
#include <stdlib.h>

struct cell {
  int slot;
  unsigned valid : 1, dirty : 1, pinned : 1;
};
static struct cell *cells[2];

static void load(int slot) {
  struct cell *cell = malloc(sizeof *cell);
  if (!cell)
    abort();
  cell->slot = slot;
  cell->valid = 1;
  cell->dirty = 0;
#if !BUG
  cell->pinned = 0;
#endif
  cells[slot] = cell;
}

int main(void) {
  load(0);
  load(1);
  const struct cell *cell = cells[input() % 2];
  sink(cell->valid && !cell->dirty);
  if (cell->pinned) // uninit
    sink(1);
  return 0;
}
