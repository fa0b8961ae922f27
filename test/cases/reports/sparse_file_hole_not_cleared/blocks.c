#include "blocks.h"
#include <string.h>

static const int extent[3] = {1, 0, 2};
static unsigned char disk[3][32];

int read_block(int logical, unsigned char *buf, int size) {
  if (logical < 0 || logical > 2 || size > 32)
    return -1;
  int physical = extent[logical];
  if (!physical) {
#if !BUG
    memset(buf, 0, size);
#endif
    return size;
  }
  memcpy(buf, disk[physical], size);
  return size;
}
