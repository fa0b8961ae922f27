#include "heap.h"

void heap_push(struct heap *h, int v) {
  if (h->size == 8)
    return;
  int i = h->size++;
  while (i > 0 && h->item[(i - 1) / 2] > v) {
    h->item[i] = h->item[(i - 1) / 2];
    i = (i - 1) / 2;
  }
  h->item[i] = v;
}

int heap_top(const struct heap *h) {
  return h->item[0]; // uninit
}
