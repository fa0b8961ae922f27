/* A picture's component names a quantization table that no segment defined. */
#include "case.h"
#include <stdlib.h>

struct decoder {
  unsigned short table[4][8];
  unsigned defined;
};

static void define_table(struct decoder *d, int id) {
  for (int i = 0; i < 8; i++)
    d->table[id][i] = 1 + i;
  d->defined |= 1u << id;
}

static int decode_block(const struct decoder *d, int id) {
#if !BUG
  if (!(d->defined & 1u << id))
    return -1;
#endif
  for (int i = 0; i < 8; i++)
    sink(d->table[id][i] * 3); // uninit
  return 0;
}

int main(void) {
  struct decoder *d = malloc(sizeof *d);
  if (!d)
    return 1;
  d->defined = 0;
  define_table(d, input() & 3);
  sink(decode_block(d, input() & 3));
  free(d);
  return 0;
}
