/* A palette chunk fills only the entries it lists, and pixels may index past
 * them. */
#include "case.h"
#include <stdint.h>
#include <stdlib.h>

struct image {
  unsigned colors;
  uint32_t palette[4];
};

static int read_palette(struct image *im) {
  unsigned count = input();
  if (count == 0 || count > 4)
    return -1;
  for (unsigned i = 0; i < count; i++)
    im->palette[i] = 0x404040 * i;
  im->colors = count;
  return 0;
}

static int expand_row(const struct image *im, unsigned width) {
  while (width--) {
    unsigned index = input() & 3;
#if !BUG
    if (index >= im->colors)
      return -1;
#endif
    sink(im->palette[index]); // uninit
  }
  return 0;
}

int main(void) {
  struct image *im = malloc(sizeof *im);
  if (!im)
    return 1;
  int ret = read_palette(im);
  if (ret == 0)
    ret = expand_row(im, 2);
  free(im);
  return ret != 0;
}
