/* A decoder accepts a frame before the header that gives its dimensions. */
#include "case.h"
#include <stdlib.h>

enum { HEADER, FRAME, PADDING, STOP };

struct decoder {
  int have_header, frames, width, height;
};

static struct decoder *decoder_new(void) {
  struct decoder *d = malloc(sizeof *d);
  if (d)
    d->have_header = d->frames = 0;
  return d;
}

static int decode_unit(struct decoder *d, int type) {
  switch (type) {
  case HEADER:
    d->width = 64;
    d->height = 48;
    d->have_header = 1;
    return 0;
  case FRAME:
#if !BUG
    if (!d->have_header)
      return -1;
#endif
    sink(d->width * d->height); // uninit
    d->frames++;
    return 0;
  case PADDING:
    return 0;
  default:
    return -1;
  }
}

int main(void) {
  struct decoder *d = decoder_new();
  if (!d)
    return 1;
  for (int i = 0; i < 4; i++)
    if (decode_unit(d, input()) < 0)
      break;
  sink(d->frames);
  free(d);
  return 0;
}
