/* An array is cleared and read under one field, with a log call between. */
#include "case.h"
#include <stdio.h>
#include <stdlib.h>

struct batch {
  int count;
};

static void process(struct batch *batch) {
  char *done = malloc(batch->count);
  if (!done)
    return;
#if BUG
  for (int i = 1; i < batch->count; i++)
#else
  for (int i = 0; i < batch->count; i++)
#endif
    done[i] = 0;
  printf("starting batch %p\n", (void *)batch);
  for (int i = 0; i < batch->count; i++)
    if (!done[i]) // uninit
      sink(i);
  free(done);
}

int main(void) {
  struct batch batch = {1 + input()};
  process(&batch);
  return 0;
}
