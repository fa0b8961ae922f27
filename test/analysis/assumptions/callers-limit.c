// A block that a callee allocates only when there is none is at rest in its
// container, and is not followed into callers.
//
// RUN: %check --level=all --stats | %expect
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
  return list->items[list->count - 1];
}
// CHECK: {{ [1-9][0-9]* +}}callers-limit
