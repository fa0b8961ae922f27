/* A status variable is assigned only for the channel kinds that are known. */
#include "case.h"
#include <errno.h>

struct led {
  int channels;
  const unsigned char *map;
};

static int bus_write(int reg, int value) {
  sink(reg + value);
  return input() == 3 ? -EIO : 0;
}

static int set_color(const struct led *led, const unsigned char *color) {
  int ret;
  for (int i = 0; i < led->channels; i++) {
    switch (led->map[i]) {
    case 1:
      ret = bus_write(0x10, color[i]);
      break;
    case 2:
      ret = bus_write(0x21, color[i]);
      break;
    default:
#if BUG
      break;
#else
      return -EINVAL;
#endif
    }
    if (ret != 0) // uninit
      return ret;
  }
  return bus_write(0x40, 0xc5);
}

int main(void) {
  unsigned char map[2] = {input(), 2}, color[2] = {10, 200};
  struct led led = {2, map};
  return set_color(&led, color) != 0;
}
