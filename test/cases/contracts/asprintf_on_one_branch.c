/* The string is made on one branch, and freed on the way out of both. */

#define _GNU_SOURCE
#include "case.h"
#include <stdio.h>
#include <stdlib.h>

int main(void) {
  char *label;
  int length = -1;
  if (input())
    length = asprintf(&label, "item %d", input());
  if (length >= 0)
    sink(label[0]);
  if (BUG || length >= 0)
    free(label); // uninit
  return 0;
}
