#include "queue.h"
#include <stdlib.h>

struct item {
  struct item *next;
  struct event event;
};

static struct item *head;
int queue_put(const struct event *e) {
  struct item *item = malloc(sizeof *item);
  if (!item)
    return -1;
  item->event = *e;
  item->next = head;
  head = item;
  return 0;
}

int queue_get(struct event *e) {
  struct item *item = head;
  if (!item)
    return 0;
  head = item->next;
  *e = item->event;
  free(item);
  return 1;
}
