#include "bus.h"

static int mapped_read(int reg, unsigned *value) {
  *value = 0x40 + reg;
  return 0;
}

static int serial_read(int reg, unsigned *value) {
  int sent = reg < 3 ? 2 : 0;
  if (sent != 2)
#if BUG
    return sent;
#else
    return -5;
#endif
  *value = 0x80 + reg;
  return 0;
}

static const struct bus_ops mapped = {mapped_read}, wire = {serial_read};

const struct bus_ops *bus_select(int serial) {
  return serial ? &wire : &mapped;
}
