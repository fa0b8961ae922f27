/* A counter says how far setup came, and a switch falls through the undoing. */
#include "case.h"

static int acquire(int *handle) {
  if (input() == 0)
    return -1;
  *handle = 5;
  return 0;
}

int main(void) {
  int bus, irq, stage = 0;
  if (acquire(&bus))
    goto undo;
  stage = BUG ? 2 : 1;
  if (acquire(&irq))
    goto undo;
  stage = 2;
  sink(0);
undo:
  switch (stage) {
  case 2:
    sink(irq); // uninit
    /* fall through */
  case 1:
    sink(bus);
    break;
  default:
    break;
  }
  return 0;
}
