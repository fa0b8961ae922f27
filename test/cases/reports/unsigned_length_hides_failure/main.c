/* A negative error is stored in an unsigned length and passes the size test. */
#include "bus.h"
#include "case.h"

static int link_is_up(void) {
  unsigned char reply[2];
#if BUG
  unsigned got = bus_read(1, reply, sizeof reply);
#else
  int got = bus_read(1, reply, sizeof reply);
#endif
  if (got < 2)
    return 0;
  return reply[1] & 4; // uninit
}

int main(void) {
  sink(link_is_up()); // uninit
  return 0;
}
