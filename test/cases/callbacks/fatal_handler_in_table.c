/* The error handler is called through a table, and none of them returns. */
#include "case.h"
#include <stdlib.h>

struct errors {
  void (*fail)(int code);
};

static void fail_by_exit(int code) { exit(code); }

static void fail_loudly(int code) {
  sink(code);
#if !BUG
  _Exit(code);
#endif
}

static int components(const struct errors *errors, int space) {
  int count;
  if (space == 1)
    count = 1;
  else if (space == 2)
    count = 3;
  else
    errors->fail(1);
  return count; // uninit
}

int main(void) {
  struct errors errors = {input() ? fail_by_exit : fail_loudly};
  sink(components(&errors, input())); // uninit
  return 0;
}
