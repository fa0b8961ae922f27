/* A large struct with an unset member is passed by value through a function
 * pointer. */
#include "case.h"

struct box {
  long left, top, width, height;
};
struct painter {
  void (*draw)(struct box);
};

static void outline(struct box b) {
  sink(b.left + b.top + b.width);
  sink(b.height); // uninit
}

static void show(const struct painter *p, const struct box *b) { p->draw(*b); }

int main(void) {
  struct painter p = {outline};
  struct box b;
  b.left = b.top = 0;
  b.width = input();
#if !BUG
  b.height = 1;
#endif
  show(&p, &b);
  return 0;
}
