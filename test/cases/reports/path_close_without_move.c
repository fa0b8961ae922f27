/* An outline that starts with a close command reads a start point that no
 * move has set. */
#include "case.h"

enum { MOVE, LINE, CLOSE };

struct pen {
  int open, start, at;
};

static int draw(struct pen *p, int op, int x) {
  switch (op) {
  case MOVE:
    p->start = p->at = x;
    p->open = 1;
    return 0;
  case LINE:
    if (!p->open)
      return -1;
    sink(x - p->at);
    p->at = x;
    return 0;
  case CLOSE:
#if !BUG
    if (!p->open)
      return -1;
#endif
    sink(p->start); // uninit
    p->open = 0;
    return 0;
  default:
    return -1;
  }
}

int main(void) {
  struct pen p;
  p.open = 0;
  for (int i = 0; i < 3; i++)
    if (draw(&p, input(), i * 10))
      return 1;
  return 0;
}
