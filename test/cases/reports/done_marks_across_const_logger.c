/* A heap array is cleared and read under one bound, with a call given the
 * bound's owner in between. */
#include "case.h"
#include <stdlib.h>

struct plan {
  int count, verbose;
};

static void trace(const struct plan *p) {
  if (p->verbose)
    sink(p->count);
}

static int run(const struct plan *p) {
  char *done = malloc(p->count);
  if (!done)
    return -1;
#if BUG
  for (int i = 1; i < p->count; i++)
#else
  for (int i = 0; i < p->count; i++)
#endif
    done[i] = 0;
  trace(p);
  for (int i = 0; i < p->count; i++)
    if (!done[i]) // uninit
      sink(i);
  free(done);
  return 0;
}

int main(void) {
  struct plan p;
  p.count = input() + 1;
  p.verbose = input();
  return run(&p);
}
