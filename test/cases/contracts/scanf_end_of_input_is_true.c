/* sscanf returns EOF for an empty string, which a truth test lets through. */
#include "case.h"
#include <stdio.h>

static int parse_number(const char *text, int *number) {
#if BUG
  return sscanf(text, "%d", number) ? 0 : -1;
#else
  return sscanf(text, "%d", number) == 1 ? 0 : -1;
#endif
}

int main(void) {
  int number;
  if (parse_number(input() ? "12" : "", &number) == 0)
    sink(number); // uninit
  return 0;
}
