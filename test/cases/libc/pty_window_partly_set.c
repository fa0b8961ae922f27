/* A new pseudo-terminal gets a window whose width was never set. */
#include "case.h"
#include <pty.h>
#include <stddef.h>

#ifdef __has_feature
#if __has_feature(memory_sanitizer) /* Stands in for libc, which applies the   \
                                       size. */
static int fake_openpty(int *outer, int *inner, const struct winsize *w) {
  sink(w->ws_row + w->ws_col);
  *outer = 5, *inner = 6;
  return 0;
}
#define openpty(m, s, name, t, w) fake_openpty(m, s, w)
#endif
#endif

int main(void) {
  int outer, inner;
  struct winsize size;
  size.ws_row = 24;
  size.ws_xpixel = size.ws_ypixel = 0;
#if !BUG
  size.ws_col = 80;
#endif
  if (openpty(&outer, &inner, NULL, NULL, &size) == 0) // uninit
    sink(outer + inner);
  return 0;
}
