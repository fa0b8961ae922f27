/* A failure jumps to the rung of the ladder that undoes what was done. */
#include "case.h"
#include <stdlib.h>

static int probe(void) {
  char *ring, *table;
  int status = -12;
  ring = malloc(16);
  if (!ring)
    goto out;
  if (input() == 0)
#if BUG
    goto free_table;
#else
    goto free_ring;
#endif
  table = malloc(32);
  if (!table)
    goto free_ring;
  if (input() == 0)
    goto free_table;
  status = 0;
free_table:
  free(table); // uninit
free_ring:
  free(ring);
out:
  return status;
}

int main(void) { return probe() != 0; }
