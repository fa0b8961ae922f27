/* After a failure, only the buffers that were allocated are freed. */
#include "case.h"
#include <stdlib.h>

static void *try_allocate(void) { return input() == 1 ? NULL : malloc(16); }

static int with_buffers(void) {
  void *buffers[4];
  int i, status = 0;
  for (i = 0; i < 4; i++) {
    void *buffer = try_allocate();
    if (!buffer) {
      status = -1;
      goto unwind;
    }
    buffers[i] = buffer;
  }
  sink(i);
unwind:
#if BUG
  i = 4;
#endif
  while (i-- > 0)
    free(buffers[i]); // uninit
  return status;
}

int main(void) { return with_buffers(); }
