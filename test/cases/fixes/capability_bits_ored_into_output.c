/* A query ORs its bits into an output word that neither side has cleared. */
#include "case.h"
#include <errno.h>

enum { CAP_PAUSE = 1, CAP_FAST = 2, CAP_DUPLEX = 4 };

struct link {
  int speed;
  unsigned caps;
};

static int query_link(struct link *l) {
  int status = input();
  if (status == 0)
    return -EIO;
  l->speed = status > 1 ? 1000 : 100;
#if BUG
  l->caps |= CAP_DUPLEX; // uninit
#else
  l->caps = CAP_DUPLEX;
#endif
  if (status > 1)
    l->caps |= CAP_FAST;
  if (status > 2)
    l->caps |= CAP_PAUSE;
  return 0;
}

int main(void) {
  struct link l;
  if (query_link(&l))
    return 1;
  if (l.caps & CAP_PAUSE) // uninit
    sink(l.speed);
  return 0;
}
