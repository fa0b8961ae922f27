#ifndef HEAP_H
#define HEAP_H

struct heap {
  int size;
  int item[8];
};

void heap_push(struct heap *h, int v);
int heap_top(const struct heap *h);

#endif
