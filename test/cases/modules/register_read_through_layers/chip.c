#include "bus.h"

int chip_read_field(int address, unsigned mask, unsigned *field) {
  unsigned raw;
  int status = bus_read(address, &raw);
  if (BUG ? status == -5 : status < 0)
    return status;
  *field = raw & mask; // uninit
  return 0;
}
