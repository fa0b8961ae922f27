/* A table of optional slots grows with realloc, and the destructor visits the
 * slots that were skipped. */
#include "case.h"
#include <stddef.h>
#include <stdlib.h>

struct extras {
  size_t size;
  void *slot[];
};

static int extras_set(struct extras **where, size_t index, void *value) {
  struct extras *e = *where;
  size_t old = e ? e->size : 0;
  if (index >= old) {
    e = realloc(e, sizeof *e + (index + 1) * sizeof e->slot[0]);
    if (!e)
      return -1;
#if !BUG
    for (size_t i = old; i <= index; i++)
      e->slot[i] = NULL;
#endif
    e->size = index + 1;
    *where = e;
  }
  e->slot[index] = value;
  return 0;
}

static void extras_free(struct extras *e) {
  for (size_t i = 0; e && i < e->size; i++)
    if (e->slot[i]) // uninit
      sink(i);
  free(e);
}

int main(void) {
  static int profile;
  struct extras *e = NULL;
  int ret = extras_set(&e, input(), &profile);
  extras_free(e);
  return ret;
}
