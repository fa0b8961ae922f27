struct inode {
  int mode, number;
};

struct device {
  int major, minor;
};

int inode_is_device(const struct inode *node);
void inode_device(const struct inode *node, struct device *out);
