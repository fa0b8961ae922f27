/* An option that main sets once guards both the write and the read. */
#include "case.h"

static int verbosity;

static void work(void) { sink(input()); }

static void step(void) {
  int before;
  if (verbosity > 1)
    before = input();
  work();
#if BUG
  if (verbosity)
#else
  if (verbosity > 2)
#endif
    sink(before); // uninit
}

int main(void) {
  verbosity = input();
  step();
  return 0;
}
