/* Branch hints wrap both tests of one status. */
#include "case.h"

#define likely(x) __builtin_expect(!!(x), 1)
#define unlikely(x) __builtin_expect(!!(x), 0)

static int reserve(int size, int *slot) {
  if (unlikely(size == 0))
    return 1;
  if (likely(size < 3)) {
    *slot = size * 8;
    return 0;
  }
  return -12;
}

int main(void) {
  int slot;
  int rc = reserve(input(), &slot);
#if BUG
  if (unlikely(rc < 0))
#else
  if (unlikely(rc))
#endif
    return 1;
  sink(slot); // uninit
  return 0;
}
