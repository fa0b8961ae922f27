/* The output is valid unless the returned pointer encodes an error. */
#include "case.h"

#define ERR_PTR(code) ((void *)(long)(code))
#define IS_ERR(pointer) ((unsigned long)(pointer) >= (unsigned long)-4095)

struct node {
  int id;
};
static struct node root = {1};

static struct node *lookup(int key, int *depth) {
  if (key == 0)
    return ERR_PTR(-2);
  if (key == 1)
    return ERR_PTR(-13);
  *depth = key;
  return &root;
}

int main(void) {
  int depth;
  struct node *node = lookup(input(), &depth);
#if BUG
  if (!node)
#else
  if (IS_ERR(node))
#endif
    return 1;
  sink(depth); // uninit
  return 0;
}
