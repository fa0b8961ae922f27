/* A statement-expression macro assigns its argument only when it yields
 * zero. */
#include "case.h"

#define FETCH(x, p)                                                            \
  ({                                                                           \
    int err_ = -14;                                                            \
    if (p) {                                                                   \
      (x) = *(p);                                                              \
      err_ = 0;                                                                \
    }                                                                          \
    err_;                                                                      \
  })

static int set_window(const int *rows, const int *cols) {
  int r, c;
#if BUG
  if (FETCH(r, rows) && FETCH(c, cols))
#else
  if (FETCH(r, rows) || FETCH(c, cols))
#endif
    return -14;
  sink(r + c); // uninit
  return 0;
}

int main(void) {
  int rows = 24, cols = 80;
  const int *rp = input() ? &rows : 0;
  const int *cp = input() ? &cols : 0;
  return set_window(rp, cp) != 0;
}
