/* A local array is filled through a cursor struct and then read directly. */
#include "case.h"

struct cursor {
  unsigned char *at, *end;
};

static int put16(struct cursor *c, unsigned value) {
  if (c->end - c->at < 2)
    return -1;
  *c->at++ = value >> 8;
  *c->at++ = value;
  return 0;
}

static void emit(int with_code) {
  unsigned char packet[8];
  struct cursor c = {packet, packet + sizeof packet};
  if (put16(&c, 0x0102))
    return;
  if (with_code && put16(&c, 77))
    return;
#if BUG
  long size = 4;
#else
  long size = c.at - packet;
#endif
  for (long i = 0; i < size; i++)
    sink(packet[i]); // uninit
}

int main(void) {
  emit(input());
  return 0;
}
