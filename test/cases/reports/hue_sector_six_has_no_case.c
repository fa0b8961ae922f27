/* A colour conversion has six sectors, and a hue of 360 falls in a seventh. */
#include "case.h"

static void paint(int hue, int value) {
  int red;
#if BUG
  int sector = hue / 60;
#else
  int sector = hue / 60 % 6;
#endif
  switch (sector) {
  case 0:
  case 5:
    red = value;
    break;
  case 1:
  case 4:
    red = value / 2;
    break;
  case 2:
  case 3:
    red = 0;
    break;
  }
  sink(red); // uninit
}

int main(void) {
  paint((input() & 3) * 120, 200);
  return 0;
}
