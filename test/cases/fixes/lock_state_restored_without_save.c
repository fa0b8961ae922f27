/* Interrupt state is saved under one condition and restored under a wider one.
 */
#include "case.h"

struct port {
  int panicking, in_handler, held;
};

static unsigned long irq_state = 0x200;
static void lock_save(struct port *p, unsigned long *flags) {
  *flags = irq_state;
  irq_state = 0;
  p->held = 1;
}

static int try_lock_save(struct port *p, unsigned long *flags) {
  if (p->held)
    return 0;
  lock_save(p, flags);
  return 1;
}

static void unlock_restore(struct port *p, unsigned long flags) {
  p->held = 0;
  if (flags & 0x200)
    irq_state = flags;
}

static void console_write(struct port *p, const char *text) {
  unsigned long flags;
  int locked = 1;
  if (p->in_handler)
    locked = 0;
  else if (p->panicking)
#if BUG
    try_lock_save(p, &flags);
#else
    locked = try_lock_save(p, &flags);
#endif
  else
    lock_save(p, &flags);
  while (*text)
    sink(*text++);
  if (locked)
    unlock_restore(p, flags); // uninit
}

int main(void) {
  struct port p = {input(), input(), input()};
  console_write(&p, "halt");
  return 0;
}
