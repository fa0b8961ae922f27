#include "inode.h"

int inode_is_device(const struct inode *node) {
  return node->mode == 2 || node->mode == 3;
}

void inode_device(const struct inode *node, struct device *out) {
  if (!inode_is_device(node))
    return;
  out->major = node->number >> 8;
  out->minor = node->number & 255;
}
