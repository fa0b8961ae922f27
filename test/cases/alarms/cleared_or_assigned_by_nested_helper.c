/* A helper fills a point on both paths, though its status differs. */
#include "case.h"
#include <string.h>

struct point {
  int x, y;
};

static void clear_point(struct point *p) {
#if BUG
  memset(p, 0, sizeof p->x);
#else
  memset(p, 0, sizeof *p);
#endif
}

static int locate(struct point *p, int known) {
  if (known) {
    p->x = 30;
    p->y = 40;
    return 1;
  }
  clear_point(p);
  return 0;
}

int main(void) {
  struct point p;
  locate(&p, input());
  sink(p.y); // uninit
  return 0;
}
