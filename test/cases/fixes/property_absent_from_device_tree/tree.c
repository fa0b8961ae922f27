#include "tree.h"
#include <errno.h>
#include <stddef.h>
#include <string.h>

static const struct property *find(const struct node *node, const char *name) {
  for (int i = 0; i < node->count; i++)
    if (!strcmp(node->list[i].name, name))
      return &node->list[i];
  return NULL;
}

int node_read_u32(const struct node *node, const char *name, unsigned *out) {
  const struct property *p = find(node, name);
  if (!p)
    return -ENOENT;
  if (p->length != 4)
    return -EOVERFLOW;
  *out = p->value;
  return 0;
}
