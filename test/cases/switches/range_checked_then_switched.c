/* A range check leaves only the values that the switch handles. */
#include "case.h"

static int bytes_per_pixel(int format) {
  int bytes;
  if (format < 1 || format > (BUG ? 3 : 2))
    return -1;
  switch (format) {
  case 1:
    bytes = 1;
    break;
  case 2:
    bytes = 3;
    break;
  }
  return bytes; // uninit
}

int main(void) {
  sink(bytes_per_pixel(input())); // uninit
  return 0;
}
