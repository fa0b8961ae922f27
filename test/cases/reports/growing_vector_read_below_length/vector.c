#include "vector.h"
#include <stdlib.h>

int vector_push(struct vector *v, int value) {
  if (v->length == v->capacity) {
    int capacity = v->capacity ? 2 * v->capacity : 2;
    int *item = realloc(v->item, capacity * sizeof *item);
    if (!item)
      return -1;
    v->item = item;
    v->capacity = capacity;
  }
  v->item[v->length++] = value;
  return 0;
}
