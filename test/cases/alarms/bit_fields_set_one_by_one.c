/* Bit-fields are set one at a time; a spare one in the same byte never is. */
#include "case.h"

struct control {
  unsigned enabled : 1, mode : 2, priority : 3, spare : 2;
};

static void program(const struct control *c) {
  sink(c->mode);
  if (c->enabled)
    sink(c->priority); // uninit
}

int main(void) {
  struct control c;
  c.enabled = input() != 0;
  c.mode = input();
#if BUG
  if (c.mode)
#else
  if (c.enabled)
#endif
    c.priority = 5;
  program(&c);
  return 0;
}
