/* Branch hints wrap both the status test and the flag test. */
#include "case.h"

#define likely(x) __builtin_expect(!!(x), 1)
#define unlikely(x) __builtin_expect(!!(x), 0)

static int translate(unsigned address, unsigned *page) {
  if (unlikely(address == 0))
    return -14;
  *page = address << 12;
  return 0;
}

int main(void) {
  unsigned page;
  int cached = input();
  if (likely(!cached)) {
    int error = translate(input(), &page);
    if (unlikely(BUG ? error > 0 : error < 0))
      return 1;
  }
  if (unlikely(cached))
    return 0;
  sink(page); // uninit
  return 0;
}
