/* Entries that cannot be examined stay in the list without a sort key, and the
 * comparator reads it. */
#include "case.h"
#include <stddef.h>
#include <stdlib.h>

struct entry {
  int id;
  long modified;
};

static int examine(int id, long *modified) {
  if (input() == 0)
    return -1;
  *modified = 900 - id;
  return 0;
}

static int by_age(const void *left, const void *right) {
  const struct entry *a = left, *b = right;
  if (a->modified != b->modified) // uninit
    return a->modified < b->modified ? -1 : 1;
  return a->id - b->id;
}

int main(void) {
  struct entry list[3];
  size_t count = 0;
  for (int id = 0; id < 3; id++) {
    list[count].id = id;
    if (examine(id, &list[count].modified) < 0) {
      sink(id);
#if !BUG
      continue;
#endif
    }
    count++;
  }
  qsort(list, count, sizeof *list, by_age);
  if (count)
    sink(list[0].id);
  return 0;
}
