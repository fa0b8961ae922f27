#include "bus.h"
#include "case.h"

int bus_read(int address, unsigned *value) {
  if (input() == 0)
    return -110;
  *value = address + 0x30;
  return 0;
}
