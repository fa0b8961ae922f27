/* A missing target is tolerated, and its mode is then compared all the same. */
#include "case.h"
#include <errno.h>

struct node {
  int mode, links;
};

static int lookup(int name, struct node *n) {
  if (name == 0)
    return -ENOENT;
  if (name == 1)
    return -EACCES;
  n->mode = name;
  n->links = 1;
  return 0;
}

static int move(int from, int to) {
  struct node src, dst;
  int err = lookup(from, &src);
  if (err)
    return err;
  err = lookup(to, &dst);
  if (err && err != -ENOENT)
    return err;
#if BUG
  if (dst.mode != src.mode) // uninit
#else
  if (!err && dst.mode != src.mode)
#endif
    return -EISDIR;
  return 0;
}

int main(void) {
  int from = input();
  sink(move(from, input()));
  return 0;
}
