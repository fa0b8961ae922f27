/* A switch on an unsigned remainder lists every possible sector. */
#include "case.h"

static void shade(unsigned hue) {
  int red;
#if BUG
  switch (hue / 60) {
#else
  switch (hue / 60 % 6) {
#endif
  case 0:
  case 5:
    red = 255;
    break;
  case 1:
  case 4:
    red = 128;
    break;
  case 2:
  case 3:
    red = 0;
    break;
  }
  sink(red); // uninit
}

int main(void) {
  shade(120 * input());
  return 0;
}
