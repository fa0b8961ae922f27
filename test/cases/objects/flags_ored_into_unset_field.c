/* A builder only ever ORs bits into a field, which someone must clear first. */
#include "case.h"

struct descriptor {
  unsigned address;
  unsigned flags;
};

static void describe(struct descriptor *descriptor, int last) {
  descriptor->address = 0x1000;
#if !BUG
  descriptor->flags = 0;
#endif
  if (last)
    descriptor->flags |= 4; // uninit
  descriptor->flags |= 1;   // uninit
}

int main(void) {
  struct descriptor descriptor;
  describe(&descriptor, input());
  sink(descriptor.address);
  sink(descriptor.flags); // uninit
  return 0;
}
