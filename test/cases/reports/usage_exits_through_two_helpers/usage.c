#include "usage.h"
#include <stdio.h>
#include <stdlib.h>

static void finish(int status) {
  fflush(stdout);
  exit(status);
}

void usage(int status) {
  fputs("usage: pack [-1|-9]\n", status ? stderr : stdout);
#if BUG
  if (status)
    finish(status);
#else
  finish(status);
#endif
}
