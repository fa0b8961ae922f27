/* The default calls a logger that ends the program at its highest level. */
#include "case.h"
#include <stdlib.h>

enum level { NOTICE, WARNING, FATAL };

static void report(enum level level, const char *message) {
  sink(message[0]);
  if (level >= FATAL)
    exit(1);
}

int main(void) {
  int shift;
  switch (input()) {
  case 1:
    shift = 10;
    break;
  case 2:
    shift = 20;
    break;
  default:
    report(BUG ? WARNING : FATAL, "unknown unit");
  }
  sink(1L << shift); // uninit
  return 0;
}
