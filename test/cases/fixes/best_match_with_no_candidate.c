/* A search for the closest clock divider records its choice only on
 * improvement, and every candidate may be rejected. */
#include "case.h"
#include <errno.h>
#include <limits.h>

struct divider {
  unsigned m, n;
};

static int find_divider(unsigned parent, unsigned rate, struct divider *best) {
  unsigned best_error = UINT_MAX;
  for (unsigned m = 1; m <= 4; m++) {
    for (unsigned n = 1; n <= 4; n++) {
      unsigned actual = parent * m / n;
      if (actual > rate)
        continue;
      if (rate - actual < best_error) {
        best_error = rate - actual;
        best->m = m;
        best->n = n;
      }
    }
  }
#if !BUG
  if (best_error == UINT_MAX)
    return -EINVAL;
#endif
  return 0;
}

int main(void) {
  struct divider d;
  if (find_divider(240, 50 * input(), &d))
    return 1;
  sink(d.m << 8 | d.n); // uninit
  return 0;
}
