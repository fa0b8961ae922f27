#include "queue.h"

static int waiting;

void queue_post(int count) { waiting += count; }

int queue_drain(struct event *events, int capacity) {
  int n = 0;
  if (capacity <= 0)
    return -1;
  while (waiting > 0 && n < capacity) {
    events[n].code = waiting--;
    events[n].source = 1;
    n++;
  }
  return n;
}
