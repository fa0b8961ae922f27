/* When two booleans differ and the first is false, the second is true. */
#include "case.h"

static void reconcile(int had, int has) {
  int before, after;
  if (had)
    before = input();
  if (has)
    after = input();
#if BUG
  if (had && has)
#else
  if (!had == !has)
#endif
    return;
  if (had)
    sink(-before);
  else
    sink(after); // uninit
}

int main(void) {
  int had = input() & 1;
  int has = input() & 1;
  reconcile(had, has);
  return 0;
}
