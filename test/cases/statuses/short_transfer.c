/* A bus read returns how much it moved, and a short one is no success. */
#include "case.h"

static int bus_transfer(unsigned char *value) {
  int moved = input() - 1;
  if (moved <= 0)
    return moved;
  *value = 0x5a;
  return 1;
}

static int read_register(unsigned char *value) {
  int moved = bus_transfer(value);
  if (moved < 0)
    return moved;
#if !BUG
  if (moved != 1)
    return -5;
#endif
  return 0;
}

int main(void) {
  unsigned char chip;
  if (read_register(&chip) < 0)
    return 1;
  sink(chip); // uninit
  return 0;
}
