/* A nonzero area means that both nested loops run. */
#include "case.h"

static int last_pixel(unsigned width, unsigned height) {
  int value;
#if BUG
  if (width + height == 0)
#else
  if (width * height == 0)
#endif
    return -1;
  for (unsigned y = 0; y < height; y++)
    for (unsigned x = 0; x < width; x++)
      value = y * 16 + x;
  sink(value); // uninit
  return 0;
}

int main(void) {
  unsigned width = input();
  unsigned height = input();
  if (last_pixel(width, height) < 0)
    return 1;
  return 0;
}
