/* A %n after a literal is not reached if the literal fails, though the count is
 * full. */
#define _GNU_SOURCE
#include "case.h"
#include <stdio.h>

int main(void) {
  int value, used;
#if !BUG
  used = 0;
#endif
  if (sscanf(input() ? "12," : "12;", "%d,%n", &value, &used) != 1)
    return 1;
  sink(used); // uninit
  return 0;
}
