/* The end pointer of strtol points into its string, so a store through it
 * writes the array. */
#define _GNU_SOURCE
#include "case.h"
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

int main(void) {
  char *end;
  char text[8];
  text[0] = '1';
  text[1] = 0;
  strtol(text, &end, 10);
#if !BUG
  end[1] = 'x';
#endif
  sink(text[2]); // uninit
  return 0;
}
