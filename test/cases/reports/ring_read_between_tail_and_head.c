/* A ring's slots start unwritten, and only those between tail and head are
 * read. */
#include "case.h"

struct ring {
  unsigned head, tail;
  int slot[4];
};

static void push(struct ring *r, int value) {
  if (r->head - r->tail < 4)
    r->slot[r->head++ % 4] = value;
}

static void drain(struct ring *r) {
#if BUG
  while (r->tail <= r->head)
#else
  while (r->tail != r->head)
#endif
    sink(r->slot[r->tail++ % 4]); // uninit
}

int main(void) {
  struct ring r;
  r.head = r.tail = 0;
  for (int n = input(); n > 0; n--)
    push(&r, n);
  drain(&r);
  return 0;
}
