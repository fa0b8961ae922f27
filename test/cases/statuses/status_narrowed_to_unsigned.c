/* A negative status kept in an unsigned variable is never below zero. */
#include "case.h"

static int get_irq(int *trigger) {
  if (input() == 0)
    return -6;
  *trigger = 4;
  return 17;
}

int main(void) {
  int trigger;
#if BUG
  unsigned irq = get_irq(&trigger);
#else
  long irq = get_irq(&trigger);
#endif
  if (irq <= 0)
    return 1;
  sink(trigger); // uninit
  return 0;
}
