/* The set is guarded by a comparison and the use by the sign of the
 * difference. */
#include "case.h"

static void resize(int have, int want) {
  int fill;
  int delta = want - have;
  if (want > have)
    fill = input() + 1;
  sink(have);
#if BUG
  if (delta >= 0)
#else
  if (delta > 0)
#endif
    sink(fill); // uninit
}

int main(void) {
  int have = input() & 3;
  int want = input() & 3;
  resize(have, want);
  resize(want, 8);
  return 0;
}
