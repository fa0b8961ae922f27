/* A register read treats any non-negative transfer length as success, though a
 * short transfer fills only part of the reply. */
#include "case.h"
#include <errno.h>
#include <stdint.h>

static int control_in(int reg, uint8_t *data, int size) {
  int got = input() - 1;
  if (got < 0)
    return -EIO;
  if (got > size)
    got = size;
  for (int i = 0; i < got; i++)
    data[i] = reg + i;
  return got;
}

static int read_register(int reg, uint8_t *data, int size) {
  int ret = control_in(reg, data, size);
#if !BUG
  if (ret >= 0 && ret < size)
    ret = -ENODATA;
#endif
  return ret;
}

static int link_is_up(void) {
  uint8_t status[2];
  int ret = read_register(4, status, sizeof status);
  if (ret < 0)
    return ret;
  if (status[1] & 4) // uninit
    return 1;
  return 0;
}

int main(void) {
  sink(link_is_up());
  return 0;
}
