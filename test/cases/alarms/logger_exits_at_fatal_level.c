/* A variadic logger exits when its level is fatal, as it is in the default. */
#include "case.h"
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

enum level { INFO, ERROR, FATAL };

static void report(enum level level, const char *format, ...) {
  va_list args;
  va_start(args, format);
  vfprintf(stderr, format, args);
  va_end(args);
  if (level >= FATAL)
    exit(1);
}

int main(void) {
  int width, depth = input();
  switch (depth) {
  case 1:
    width = 8;
    break;
  case 2:
    width = 16;
    break;
  default:
#if BUG
    report(ERROR, "bad depth %d\n", depth);
#else
    report(FATAL, "bad depth %d\n", depth);
#endif
  }
  sink(width); // uninit
  return 0;
}
