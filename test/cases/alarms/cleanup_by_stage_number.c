/* One cleanup label releases resources according to the stage reached. */
#include "case.h"
#include <stdlib.h>

static int start_service(void) {
  char *queue, *cache;
  int stage = 0;
  if (input() == 1)
    goto out;
  queue = malloc(32);
  stage++;
#if BUG
  stage++;
#endif
  if (input() == 1)
    goto out;
  cache = malloc(64);
#if !BUG
  stage++;
#endif
  sink(stage);
out:
  switch (stage) {
  case 2:
    free(cache); // uninit
  /* fall through */
  case 1:
    free(queue);
  }
  return stage == 2 ? 0 : -1;
}

int main(void) { return start_service(); }
