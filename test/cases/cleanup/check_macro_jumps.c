/* A macro stores each status and jumps to the exit, which logs a length. */
#include "case.h"

#define CHECK(call)                                                            \
  do {                                                                         \
    if ((status = (call)) != 0)                                                \
      goto cleanup;                                                            \
  } while (0)

static int load_key(void) { return input() ? 0 : -0x3d; }

static int encode(unsigned *length) {
  if (input() == 0)
    return -0x2a;
  *length = 48;
  return 0;
}

int main(void) {
  int status;
  unsigned length;
  CHECK(load_key());
  CHECK(encode(&length));
  CHECK(load_key());
cleanup:
  if (BUG ? status != -0x2a : status == 0)
    sink(length); // uninit
  return status != 0;
}
