/* A value is fetched under a mask of two flags and used under one of them. */
#include "case.h"

enum { WANT_OWNER = 1, WANT_GROUP = 2 };

static int lookup_ids(void) { return 1000 + input(); }

static void describe(unsigned want) {
  int ids;
#if BUG
  if (want & WANT_OWNER)
#else
  if (want & (WANT_OWNER | WANT_GROUP))
#endif
    ids = lookup_ids();
  sink(want);
  if (want & WANT_GROUP)
    sink(ids); // uninit
}

int main(void) {
  describe(input());
  return 0;
}
