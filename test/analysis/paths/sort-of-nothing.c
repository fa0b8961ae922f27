// A comparator is not called on an array that may be empty.
//
// RUN: %check | count 0
#include <stdlib.h>

static int compare(const void *a, const void *b) {
  return *(const int *)a - *(const int *)b;
}

void sort_positive(const int *numbers, size_t count) {
  int kept[16];
  size_t used = 0;
  for (size_t i = 0; i < count && used < 16; i++)
    if (numbers[i] > 0)
      kept[used++] = numbers[i];
  qsort(kept, used, sizeof *kept, compare);
}
