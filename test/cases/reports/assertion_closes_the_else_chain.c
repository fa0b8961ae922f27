/* A chain of tests ends in an assertion that cannot be passed. */
#include "case.h"
#include <assert.h>

static void set_format(int bits) {
  int shift;
  if (bits == 8)
    shift = 0;
  else if (bits == 16)
    shift = 1;
  else if (bits == 32)
    shift = 2;
  else
#if BUG
    assert("unsupported sample size");
#else
    assert(!"unsupported sample size");
#endif
  sink(shift); // uninit
}

int main(void) {
  int code = input();
#if !BUG
  if (code == 3)
    return 1;
#endif
  set_format(8 << code);
  return 0;
}
