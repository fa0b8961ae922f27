struct property {
  const char *name;
  int length;
  unsigned value;
};

struct node {
  const struct property *list;
  int count;
};

int node_read_u32(const struct node *node, const char *name, unsigned *out);
