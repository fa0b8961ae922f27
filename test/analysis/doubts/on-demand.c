// A block that a callee allocates only when there is none is not the one that a
// count of elements speaks of.
//
// RUN: %check --level=all | %expect
#include <stdlib.h>

struct list {
  int count, *items;
};

static void reserve(struct list *list, size_t size) {
  if (!list->items)
    list->items = malloc(size);
}

int last(struct list *list, size_t size) {
  reserve(list, size);
  if (!list->count)
    return 0;
  // CHECK: :[[@LINE+1]]:{{[0-9]+}}: warning: {{.*}}-unproven]
  return list->items[list->count - 1];
}
