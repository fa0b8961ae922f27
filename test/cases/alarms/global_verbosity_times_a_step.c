/* A start time is taken and reported under two tests of a global level. */
#include "case.h"
#include <stdio.h>
#include <time.h>

int verbosity;

static void step(void) {
  clock_t started;
  if (verbosity > 1)
    started = clock();
  puts("working");
#if BUG
  if (verbosity > 0)
#else
  if (verbosity > 2)
#endif
    sink(clock() - started); // uninit
}

int main(void) {
  verbosity = input();
  step();
  return 0;
}
