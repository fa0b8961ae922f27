/* A row expander writes three of the four bytes of each opaque pixel. */
#include "case.h"
#include <stdlib.h>

static void expand(unsigned char *dst, const unsigned char *src, int width,
                   int channels) {
  for (int x = 0; x < width; x++) {
    dst[0] = *src++;
    dst[1] = *src++;
    dst[2] = *src++;
    if (channels == 4)
      dst[3] = *src++;
#if !BUG
    else
      dst[3] = 255;
#endif
    dst += 4;
  }
}

int main(void) {
  static const unsigned char src[16] = {1, 2, 3, 4, 5};
  int width = input() + 1;
  unsigned char *row = malloc(width * 4);
  if (!row)
    return 1;
  expand(row, src, width, input() ? 4 : 3);
  for (int x = 0; x < width; x++)
    if (row[4 * x + 3] != 255) // uninit
      sink(x);
  free(row);
  return 0;
}
