/* A bit reader fetches two bytes at a time and relies on cleared padding
 * after the data. */
#include "case.h"
#include <stdlib.h>
#include <string.h>

enum { PADDING = 4 };

static unsigned peek16(const unsigned char *p, int bit) {
  unsigned hi = p[bit / 8];
  if (p[bit / 8 + 1] & 0x80) // uninit
    hi |= 0x100;
  return hi;
}

int main(void) {
  int size = input() + 1;
  unsigned char *data = malloc(size + PADDING);
  if (!data)
    return 1;
  for (int i = 0; i < size; i++)
    data[i] = 0x40 + i;
#if !BUG
  memset(data + size, 0, PADDING);
#endif
  for (int bit = 0; bit < size * 8; bit += 8)
    sink(peek16(data, bit));
  free(data);
  return 0;
}
