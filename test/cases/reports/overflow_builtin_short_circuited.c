/* A size is computed in the second half of a condition that may be cut short.
 */
#include "case.h"

static int reserve(unsigned count, unsigned each, int trusted) {
  unsigned bytes;
#if BUG
  if (!trusted && __builtin_mul_overflow(count, each, &bytes))
    return -1;
#else
  if (__builtin_mul_overflow(count, each, &bytes) && !trusted)
    return -1;
#endif
  if (bytes > 4096) // uninit
    return -2;
  return 0;
}

int main(void) {
  unsigned count = input();
  int trusted = input() & 1;
  int status = reserve(count, 2048, trusted);
  sink(status);
  return 0;
}
