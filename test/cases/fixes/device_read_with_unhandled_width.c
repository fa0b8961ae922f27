/* An emulated register read fills its result for the access widths it knows and
 * reports success for the rest. */
#include "case.h"
#include <stdint.h>
#include <string.h>

struct device {
  uint8_t regs[16];
};

static int device_read(const struct device *d, unsigned at, unsigned size,
                       uint64_t *data) {
  if (at + size > sizeof d->regs)
    return -1;
  switch (size) {
  case 1:
    *data = d->regs[at];
    break;
  case 2:
    *data = d->regs[at] | d->regs[at + 1] << 8;
    break;
  case 4: {
    uint32_t word;
    memcpy(&word, d->regs + at, 4);
    *data = word;
    break;
  }
#if !BUG
  default:
    return -1;
#endif
  }
  return 0;
}

int main(void) {
  static struct device d = {{1, 2, 3, 4}};
  uint64_t value;
  unsigned size = 1u << input();
  if (device_read(&d, 4 * input(), size, &value) < 0)
    return 1;
  sink(value); // uninit
  return 0;
}
