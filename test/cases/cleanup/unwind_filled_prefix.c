/* After a failure, only the slots filled so far are released. */
#include "case.h"

enum { QUEUES = 3 };

static int open_queue(int *queue) {
  if (input() == 0)
    return -1;
  *queue = 8;
  return 0;
}

int main(void) {
  int queues[QUEUES];
  int i;
  for (i = 0; i < QUEUES; i++)
    if (open_queue(&queues[i]))
      goto unwind;
  return 0;
unwind:
#if BUG
  for (i = 0; i < QUEUES; i++)
#else
  while (--i >= 0)
#endif
    sink(queues[i]); // uninit
  return 1;
}
