/* A table of ints is cleared with its element count as the byte count. */
#include "case.h"
#include <stdlib.h>
#include <string.h>

struct matcher {
  int size;
  int *head;
};

static int matcher_init(struct matcher *m, int bits) {
  m->size = 1 << bits;
  m->head = malloc(m->size * sizeof(int));
  if (!m->head)
    return -1;
#if BUG
  memset(m->head, 0xff, m->size);
#else
  memset(m->head, 0xff, m->size * sizeof(int));
#endif
  return 0;
}

int main(void) {
  struct matcher m;
  if (matcher_init(&m, 4))
    return 1;
  int hash = (input() * 5) & (m.size - 1);
  if (m.head[hash] >= 0) // uninit
    sink(hash);
  free(m.head);
  return 0;
}
