#include "bus.h"
#include "case.h"
#include <errno.h>

int bus_read(int reg, unsigned char *data, int size) {
  if (input() == 0)
    return -EIO;
  for (int i = 0; i < size; i++)
    data[i] = reg + i;
  return size;
}
