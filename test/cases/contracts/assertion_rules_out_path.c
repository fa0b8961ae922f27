/* An assertion leaves only the cases that the chain handles. */
#include "case.h"
#include <assert.h>
#include <signal.h>
#include <unistd.h>

static void leave(int number) { _exit(number); }

static int alignment(int size) {
  int mask;
  assert(size == 1 || size == 2 || (BUG && size == 3));
  if (size == 1)
    mask = 0;
  else if (size == 2)
    mask = 1;
  return mask; // uninit
}

int main(void) {
  signal(SIGABRT, leave);
  sink(alignment(input())); // uninit
  return 0;
}
