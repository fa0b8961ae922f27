/* Interrupt state is saved and restored under the same derived condition. */
#include "case.h"

enum { NO_LOCK = 1, POLLED = 2 };

static unsigned long interrupts_off(void) { return input(); }
static void interrupts_restore(unsigned long state) { sink((long)state); }

static void submit(unsigned mode) {
  unsigned long state;
  const int locked = !(mode & (NO_LOCK | POLLED));
  if (locked)
    state = interrupts_off();
  for (int i = 0; i < 3; i++)
    sink(i);
#if BUG
  if (!(mode & NO_LOCK))
#else
  if (!(mode & (NO_LOCK | POLLED)))
#endif
    interrupts_restore(state); // uninit
}

int main(void) {
  submit(input());
  return 0;
}
