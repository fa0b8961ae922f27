/* A check macro with a constant false condition ends the default case. */
#include "case.h"
#include <stdlib.h>

static void check_failed(const char *what, int line) {
  sink(what[0] + line);
  exit(2);
}

#define CHECK(c) ((c) ? (void)0 : check_failed(#c, __LINE__))

static int sample_size(int format) {
  int size;
  switch (format) {
  case 0:
    size = 1;
    break;
  case 1:
    size = 2;
    break;
  case 2:
    size = 4;
    break;
  default:
#if BUG
    CHECK("unknown format");
#else
    CHECK(!"unknown format");
#endif
  }
  return size; // uninit
}

int main(void) {
  sink(sample_size(input()));
  return 0;
}
