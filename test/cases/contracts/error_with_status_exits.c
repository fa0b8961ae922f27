/* GNU error() returns when its status is 0, and not otherwise. */
#include "case.h"
#include <error.h>

int main(void) {
  int base;
  int letter = input();
  if (letter == 1)
    base = 8;
  else if (letter == 2)
    base = 16;
  else
    error(BUG ? 0 : 1, 0, "invalid radix");
  sink(base); // uninit
  return 0;
}
