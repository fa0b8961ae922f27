/* Interrupt state is saved and restored under the same field of a device. */
#include "case.h"

struct device {
  int shared, pending, served;
};
static unsigned long interrupt_state = 1;

static unsigned long lock_and_save(void) {
  unsigned long old = interrupt_state;
  interrupt_state = 0;
  return old;
}

static void restore(unsigned long saved) {
  interrupt_state = saved;
  sink(saved);
}

static void serve(struct device *dev) {
  unsigned long saved;
#if BUG
  if (dev->shared && dev->pending)
#else
  if (dev->shared)
#endif
    saved = lock_and_save();
  while (dev->pending > 0) {
    dev->pending--;
    dev->served++;
  }
  if (dev->shared)
    restore(saved); // uninit
}

int main(void) {
  struct device dev = {0};
  dev.shared = input();
  dev.pending = input();
  serve(&dev);
  return 0;
}
