/* An accessor in another file tests the same field that decided whether to fill
 * a record. */
#include "case.h"
#include "inode.h"

static void show(const struct inode *node) {
  struct device device;
  inode_device(node, &device);
  sink(node->mode);
#if BUG
  if (node->mode != 0)
#else
  if (inode_is_device(node))
#endif
    sink(device.major); // uninit
}

int main(void) {
  struct inode node = {input(), 0x0801};
  show(&node);
  return 0;
}
