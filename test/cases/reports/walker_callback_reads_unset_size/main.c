/* A directory walker hands its callback a record whose size is set only for
 * files. */
#include "case.h"
#include "walk.h"

static void add_size(const struct entry *e, void *data) {
  long *total = data;
#if !BUG
  if (e->kind != REGULAR)
    return;
#endif
  if (e->size > 0) // uninit
    *total += e->size;
}

int main(void) {
  long total = 0;
  walk(2, add_size, &total);
  sink(total);
  return 0;
}
