/* A receive path checks the length against the common header and then reads a
 * field of the longer one. */
#include "case.h"
#include "packet.h"
#include <stdlib.h>

static int handle(const struct packet *p) {
  if (p->length < 2)
    return -1;
  if (p->data[0] != TYPE_DATA)
    return 0;
#if !BUG
  if (p->length < 4)
    return -1;
#endif
  sink(p->data[2] << 8 | p->data[3]); // uninit
  return 0;
}

int main(void) {
  struct packet *p = packet_receive();
  if (!p)
    return 1;
  int ret = handle(p);
  free(p);
  return ret != 0;
}
