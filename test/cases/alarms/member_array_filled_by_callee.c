/* A callee fills an array member of a struct whose other fields stay unset. */
#include "case.h"

struct interface {
  int index;
  unsigned char address[6];
  int mtu;
};

static void read_address(unsigned char *out, unsigned size) {
  while (size--)
    *out++ = 0x20 + size;
}

int main(void) {
  struct interface link;
  link.index = input();
#if BUG
  read_address(link.address, sizeof link.index);
#else
  read_address(link.address, sizeof link.address);
#endif
  if (link.index)
    sink(link.address[5]); // uninit
  return 0;
}
