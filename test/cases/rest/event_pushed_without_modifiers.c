/* An event with one member unset is copied to the end of a queue, and read when
 * the queue is drained. */
#include "case.h"

struct event {
  int key, modifiers;
};
struct queue {
  int count;
  struct event slots[8];
};

static void press(struct queue *q, int key) {
  struct event e;
  e.key = key;
#if !BUG
  e.modifiers = 0;
#endif
  if (q->count < 8)
    q->slots[q->count++] = e;
}

int main(void) {
  struct queue q = {0};
  press(&q, input());
  for (int i = 0; i < q.count; i++)
    sink(q.slots[i].modifiers); // uninit
  return 0;
}
