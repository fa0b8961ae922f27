/* A partly written event is copied twice before one of its fields is read. */
#include "case.h"

struct event {
  int type;
  int key;
  int x, y;
};
struct queue {
  struct event slot;
  int full;
};

static void post(struct queue *queue, struct event event) {
  queue->slot = event;
  queue->full = 1;
}

static int fetch(struct queue *queue, struct event *event) {
  if (!queue->full)
    return 0;
  *event = queue->slot;
  queue->full = 0;
  return 1;
}

int main(void) {
  struct queue queue;
  struct event pressed, got;
  queue.full = 0;
  pressed.type = 1;
  pressed.key = 'q';
  if (input())
    post(&queue, pressed);
  if (fetch(&queue, &got))
    sink(BUG ? got.x : got.key); // uninit
  return 0;
}
