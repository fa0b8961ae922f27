/* A constant error hook never returns. */
#include "case.h"
#include <stdlib.h>

static void quit(int code) {
  sink(code);
  exit(1);
}

static void warn(int code) { sink(code); }

static const struct {
  void (*fatal)(int);
  void (*warning)(int);
} hooks = {quit, warn};

int main(void) {
  int bytes;
  int depth = input();
  if (depth == 1)
    bytes = 1;
  else if (depth == 2)
    bytes = 2;
  else {
    hooks.warning(depth);
#if !BUG
    hooks.fatal(depth);
#endif
  }
  sink(bytes); // uninit
  return 0;
}
